"""The monthly cycle: what has changed, whether an edited plan holds, and next month's workbook."""

from __future__ import annotations

import os
import re
import threading
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from .answers import Answer
from .api import Book, Saved, SaveError, load
from .case.grid import Grid
from .case.sheet_names import is_editable
from .cycle.changes import changed_inputs
from .cycle.edits import check_edits
from .cycle.edits.reading import read_edits
from .cycle.roll import Rolled, roll_case
from .interrupts import stopped_by_ctrl_c
from .problems import InvalidInput, Problem
from .report.changes import count_of, differences
from .report.record import typed_inputs
from .workbook.load import build_case
from .workbook.rewrite import authored, rewritten
from .workbook.xlsx.book import Book as Workbook
from .workbook.xlsx.files import write_atomically
from .workbook.xlsx.ownership import marked_tabs
from .workbook.xlsx.package import Package
from .workbook.xlsx.read import read_grids
from .workbook.xlsx.save import check_target, with_results

if TYPE_CHECKING:
    Input = Book | str | os.PathLike[str]

__all__ = ["changes", "check_plan", "roll"]

_FRESH = "The input is laid out anew, without your own sheets and formatting"


def changes(
    source: Input, *, on_progress: Callable[[str], None] | None = None, stop: threading.Event | None = None
) -> Answer:
    """The input cells that have changed since the workbook's plan was made. Raises InvalidInput. Writes nothing.

    It takes `on_progress` and `stop` like every question, but is done too soon to need them.
    """
    book = _book(source)
    return Answer(book, changed_inputs(book._case))


def check_plan(
    source: Input,
    *,
    adopt: bool = False,
    time_limit: float | None = None,
    solver: str | None = None,
    on_progress: Callable[[str], None] | None = None,
    stop: threading.Event | None = None,
) -> Answer:
    """Verifies and prices the plan as it stands on the result sheets. Raises InvalidInput. Writes nothing.

    With `adopt`, saving the answer makes the plan with the edits the workbook's plan.
    """
    book, tell = _book(source), on_progress or (lambda _: None)
    with nullcontext(stop) if stop else stopped_by_ctrl_c() as stopping:
        flags = {"time_limit": time_limit, "solver": solver}
        return Answer(book, check_edits(book._case, _with_results(book), adopt, stopping, tell, **flags))


def roll(source: Input, path: str | os.PathLike[str] | None = None, *, periods: int = 1, extend: bool = False) -> Saved:
    """Writes a new workbook that starts `periods` later, from the state in which the plan leaves things.

    With `extend`, as many periods are added at the end. Raises InvalidInput, and SaveError if `path` exists.
    """
    book = _book(source)
    rolled = roll_case(book._case, periods, extend)
    _refuse_unchecked_edits(book)
    target = _next_name(book._target(None), rolled, book._case.calendar.names[0]) if path is None else Path(path)
    package, notes = _package(book, rolled)
    check_target(package, target)
    groups = set(marked_tabs(Workbook(Package(package)).names).values())
    content, more = with_results(package, rolled.sheets, target, groups)
    _write_new(target, content)
    return Saved(target, (*rolled.notes, *notes, *more))


def _book(source: Input) -> Book:
    return source if isinstance(source, Book) else load(source)


def _with_results(book: Book) -> Mapping[str, Grid]:
    """The grids of an open workbook have the result sheets already."""
    has_them = any(grid for title, grid in book._grids.items() if is_editable(title))
    return book._grids if has_them or not book._read_from else read_grids(book._read_from, is_editable)


def _refuse_unchecked_edits(book: Book) -> None:
    case = book._case
    if (
        case.last_run
        and case.settings.planner == "periods"
        and (edits := read_edits(case, case.last_run, _with_results(book))[1])
    ):
        message = (
            f"The plan has {count_of(len(edits), 'edit')} by hand, which rolling would lose. Adopt them with "
            '"scplan verify --adopt" or the button Adopt edits, or optimize again to drop them.'
        )
        raise InvalidInput([Problem(edits[0].sheet, edits[0].cell, message)])


def _package(book: Book, rolled: Rolled) -> tuple[bytes, list[str]]:
    """The user's own workbook with the cells changed, if that reads back as it should."""
    before, wanted = book._case.inputs, typed_inputs(rolled.case)
    if book._read_from:
        with suppress(InvalidInput, LookupError):  # a sheet of an unforeseen form
            package, notes = rewritten(book._read_from, book._grids, before, rolled.rows)
            if not differences(wanted, typed_inputs(build_case(read_grids(package)))):
                return package, notes
    why = "as its cells could not be changed in place" if book._read_from else "as the workbook's file is out of reach"
    return authored(book._grids, before, wanted), [f"{_FRESH}, {why}."]


def _next_name(old: Path, rolled: Rolled, old_first: str) -> Path:
    """Plant.xlsx gives "Plant from Feb.xlsx", and that "Plant from Mar.xlsx"."""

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
