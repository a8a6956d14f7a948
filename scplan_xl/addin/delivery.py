"""Gets a task's sheets into the workbook, or else into a file, so that a plan is never lost."""

from __future__ import annotations

import tempfile
import time
from contextlib import suppress
from pathlib import Path

from ..case.sheet_names import input_sheet
from ..report.layout import PROBLEMS
from ..workbook import frames
from ..workbook.live.native import Protected
from ..workbook.live.suspend import Busy
from ..workbook.live.write import write_book
from ..workbook.template import author_workbook
from ..workbook.xlsx.files import write_new
from ..workbook.xlsx.read import read_grids
from ..workbook.xlsx.save import with_results
from .excel import LOG, log
from .notice import leave_notice, take_notice
from .places import documents, own
from .running import Job
from .tasks import Reply, Task

PAUSE = 1.0  # seconds between tries, of which
COPY_AFTER = 10  # this many pass before a copy is saved, in case Excel never answers
MOST_TRIES = 1800
_MOST_FAILURES = 3


class _Undeliverable(Exception):
    """Its text says why."""


def deliver(job: Job, task: Task, reply: Reply) -> str:
    """Gives the message for the user."""
    copy: Path | None = None
    failures = 0
    try:
        for attempt in range(MOST_TRIES):
            try:
                message = _write(job, task, reply)
            except Busy:
                pass
            except (_Undeliverable, Protected):
                raise
            except Exception as error:
                log.exception("The results could not be written")
                if (failures := failures + 1) == _MOST_FAILURES:
                    unfinished = f'Its result sheets may be unfinished. The details are in "{own(LOG)}".'
                    raise _Undeliverable(f"Excel refused to write to the workbook. {unfinished}") from error
            else:
                if copy:
                    _withdraw(copy)
                return message
            if attempt == COPY_AFTER:
                copy = _rescue(job, reply, "Excel was busy.")
            time.sleep(PAUSE)
        raise _Undeliverable("Excel stayed busy.")
    except (_Undeliverable, Protected) as cause:
        copy = copy or _rescue(job, reply, str(cause))
        if copy:
            return _rescued(reply, str(cause), copy)
        return f"{reply.message}\n\nThe sheets could not be written. {cause}" if reply.sheets else reply.message


def _write(job: Job, task: Task, reply: Reply) -> str:
    try:
        book = job.target.book()
    except Exception as error:
        raise Busy from error
    if book is None:
        raise _Undeliverable(f'"{job.target.name}" was closed or renamed.')
    notes = write_book(book, reply.sheets, job.grids, remove=[PROBLEMS])
    return task.inspect(book, notes) if task.inspect else "\n\n".join([reply.message, *notes])


def _rescue(job: Job, reply: Reply, cause: str) -> Path | None:
    """Saves the results with the inputs they were made from, in a new file, and leaves word for the next click."""
    if not (reply.sheets and reply.precious):
        return None
    source = Path(job.target.location)
    on_disk = "://" not in job.target.location and source.is_absolute()
    content, like = _package(job, reply, source if on_disk else None)
    for folder in (*([source.parent] if on_disk else []), documents(), own(""), Path(tempfile.gettempdir())):
        with suppress(OSError):
            copy = write_new(folder, like, content)
            leave_notice(_rescued(reply, cause, copy))
            return copy
    return None


def _package(job: Job, reply: Reply, source: Path | None) -> tuple[bytes, Path]:
    """The saved workbook is the base only if it holds the inputs that were planned, and not older ones."""
    with suppress(Exception):
        if source:
            saved = source.read_bytes()
            grids = read_grids(saved)
            if all(grids.get(title) == job.grids.get(title) for title in {*grids, *job.grids} if input_sheet(title)):
                return with_results(saved, reply.sheets, source, inputs=grids)[0], source
    like = (source or Path(job.target.name)).with_suffix(".xlsx")
    base = author_workbook(frames.input_tables(job.grids))
    return with_results(base, reply.sheets, like)[0], like


def _rescued(reply: Reply, cause: str, copy: Path) -> str:
    return f'{reply.message}\n\n{cause} The results are safe in "{copy}".'


def _withdraw(copy: Path) -> None:
    take_notice()
    with suppress(OSError):
        copy.unlink()
