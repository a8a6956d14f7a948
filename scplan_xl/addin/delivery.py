"""Gets a task's sheets into the workbook, or else into a file, so that a plan is never lost."""

from __future__ import annotations

import tempfile
import time
from contextlib import suppress
from pathlib import Path

from ..data.sheet_names import input_sheet
from ..io import frames
from ..io.live.native import Protected
from ..io.live.suspend import Busy
from ..io.live.write import write_book
from ..io.template import author_workbook
from ..io.xlsx.files import write_new
from ..io.xlsx.read import read_grids
from ..io.xlsx.save import with_results
from ..report.layout import PROBLEMS
from .excel import LOG, log
from .notice import leave_notice, take_notice
from .paths import addin_file, documents
from .running import Request
from .tasks import ButtonTask, TaskOutput

PAUSE = 1.0  # seconds between tries, of which
COPY_AFTER = 10  # this many pass before a copy is saved, in case Excel never answers
MOST_TRIES = 1800
_MOST_FAILURES = 3


class _Undeliverable(Exception):
    """The results cannot be written to the workbook. The message says why."""


def deliver(request: Request, task: ButtonTask, output: TaskOutput) -> str:
    """Writes the sheets, retrying while Excel is busy, and returns the message for the user."""
    copy: Path | None = None
    failures = 0
    try:
        for attempt in range(MOST_TRIES):
            try:
                message = _write(request, task, output)
            except Busy:
                pass
            except (_Undeliverable, Protected):
                raise
            except Exception as error:
                log.exception("The results could not be written")
                if (failures := failures + 1) == _MOST_FAILURES:
                    unfinished = f'Its result sheets may be unfinished. The details are in "{addin_file(LOG)}".'
                    raise _Undeliverable(f"Excel refused to write to the workbook. {unfinished}") from error
            else:
                if copy:
                    _withdraw(copy)
                return message
            if attempt == COPY_AFTER:
                copy = _rescue(request, output, "Excel was busy.")
            time.sleep(PAUSE)
        raise _Undeliverable("Excel stayed busy.")
    except (_Undeliverable, Protected) as cause:
        copy = copy or _rescue(request, output, str(cause))
        if copy:
            return _rescued(output, str(cause), copy)
        return f"{output.message}\n\nThe sheets could not be written. {cause}" if output.sheets else output.message


def _write(request: Request, task: ButtonTask, output: TaskOutput) -> str:
    try:
        book = request.target.book()
    except Exception as error:
        raise Busy from error
    if book is None:
        raise _Undeliverable(f'"{request.target.name}" was closed or renamed.')
    notes = write_book(book, output.sheets, request.grids, remove=[PROBLEMS])
    return task.inspect(book, notes) if task.inspect else "\n\n".join([output.message, *notes])


def _rescue(request: Request, output: TaskOutput, cause: str) -> Path | None:
    """Saves the results with their inputs in a new file, and leaves a notice for the next click."""
    if not (output.sheets and output.worth_saving):
        return None
    source = Path(request.target.location)
    on_disk = "://" not in request.target.location and source.is_absolute()
    content, like = _package(request, output, source if on_disk else None)
    for folder in (*([source.parent] if on_disk else []), documents(), addin_file(""), Path(tempfile.gettempdir())):
        with suppress(OSError):
            copy = write_new(folder, like, content)
            leave_notice(_rescued(output, cause, copy))
            return copy
    return None


def _package(request: Request, output: TaskOutput, source: Path | None) -> tuple[bytes, Path]:
    """Returns a rescue file's content and the path to name it after. The saved workbook is its base if up to date."""
    with suppress(Exception):
        if source:
            saved = source.read_bytes()
            grids = read_grids(saved)
            if all(
                grids.get(title) == request.grids.get(title) for title in {*grids, *request.grids} if input_sheet(title)
            ):
                return with_results(saved, output.sheets, source, inputs=grids)[0], source
    like = (source or Path(request.target.name)).with_suffix(".xlsx")
    base = author_workbook(frames.input_tables(request.grids))
    return with_results(base, output.sheets, like)[0], like


def _rescued(output: TaskOutput, cause: str, copy: Path) -> str:
    return f'{output.message}\n\n{cause} The results are safe in "{copy}".'


def _withdraw(copy: Path) -> None:
    take_notice()
    with suppress(OSError):
        copy.unlink()
