"""Writes next month's workbook."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from ..analysis.edits.reading import read_edits
from ..analysis.rolling.roll import Rolled, roll_case
from ..data.case import Case
from ..io.load import build_case
from ..io.rewrite import authored, rewritten
from ..io.xlsx.book import WorkbookPart
from ..io.xlsx.files import write_atomically
from ..io.xlsx.ownership import marked_tabs
from ..io.xlsx.package import Package
from ..io.xlsx.read import read_grids
from ..io.xlsx.save import Saved, SaveError, check_target, with_results
from ..problems import InvalidInput, Problem
from ..report.changes import count_of, differences
from ..report.record import typed_inputs
from .storage import PathLike, Storage

_FRESH = "The input is laid out anew, without your own sheets and formatting"


def roll_workbook(storage: Storage, case: Case, path: PathLike | None, periods: int, extend: bool) -> Saved:
    """Writes a new workbook that starts `periods` later. It never replaces a file."""
    rolled = roll_case(case, periods, extend)
    _refuse_unchecked_edits(storage, case)
    target = _next_name(storage.workbook_path(), rolled, case.calendar.names[0]) if path is None else Path(path)
    package, notes = _package(storage, case, rolled)
    check_target(package, target)
    groups = set(marked_tabs(WorkbookPart(Package(package)).names).values())
    content, more = with_results(package, rolled.sheets, target, groups)
    _write_new(target, content)
    return Saved(target, (*rolled.notes, *notes, *more))


def _refuse_unchecked_edits(storage: Storage, case: Case) -> None:
    if (
        case.last_run
        and case.settings.planner == "periods"
        and (edits := read_edits(case, case.last_run, storage.grids_with_results())[1])
    ):
        message = (
            f"The plan has {count_of(len(edits), 'edit')} by hand, which rolling would lose. Adopt them with "
            '"scplan verify --adopt" or the button Adopt edits, or optimize again to drop them.'
        )
        raise InvalidInput([Problem(edits[0].sheet, edits[0].cell, message)])


def _package(storage: Storage, case: Case, rolled: Rolled) -> tuple[bytes, list[str]]:
    """Returns the user's workbook with the rolled cells if that reads back correctly, or else a new one; and notes."""
    before, wanted = case.inputs, typed_inputs(rolled.case)
    if storage.content:
        with suppress(InvalidInput, LookupError):  # a sheet of an unforeseen form
            package, notes = rewritten(storage.content, storage.grids, before, rolled.rows)
            if not differences(wanted, typed_inputs(build_case(read_grids(package)))):
                return package, notes
    why = "as its cells could not be changed in place" if storage.content else "as the workbook's file is out of reach"
    return authored(storage.grids, before, wanted), [f"{_FRESH}, {why}."]


def _next_name(old: Path, rolled: Rolled, old_first: str) -> Path:
    """Returns a free name: "Plant from Feb.xlsx" follows Plant.xlsx, and "Plant from Mar.xlsx" follows that."""

    def starting(period: str) -> str:
        return " from " + re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", period)[:40].rstrip(". ")

    stem = re.sub(re.escape(starting(old_first)) + r"( \(\d+\))?$", "", old.stem) + starting(
        rolled.case.calendar.names[0]
    )
    paths = (old.with_name(f"{stem}{f' ({number})' if number > 1 else ''}{old.suffix}") for number in count(1))
    return next(path for path in paths if not os.path.lexists(path))


def _write_new(target: Path, content: bytes) -> None:
    try:
        target.touch(exist_ok=False)  # claims the name
        try:
            write_atomically(target, content)
        except BaseException:
            target.unlink(missing_ok=True)
            raise
    except FileExistsError:
        raise SaveError(f'"{target}" exists, and rolling never replaces a workbook. Give another name.') from None
    except OSError as error:
        raise SaveError(f'"{target}" could not be written ({error.strerror}). Choose another folder.') from error
