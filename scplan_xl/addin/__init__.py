"""Entry points that the macros call through xlwings."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from pathlib import Path

import xlwings as xw

from .. import api

_MOST_PROBLEMS_SHOWN = 8


def optimize() -> None:
    """Saves and plans the calling workbook, and opens the results, which go beside it while it is open."""
    book = xw.Book.caller()
    path = Path(book.fullname)
    if not path.is_file():
        book.app.alert("Save the workbook in a folder on this computer first, outside OneDrive.", title="scplan-xl")
        return
    book.save()
    book.app.alert(_plan(book, path), title="scplan-xl")


def _plan_names(path: Path) -> Iterator[Path]:
    return (path.with_stem(f"{path.stem} (plan {number})") for number in count(1))


def _plan(book: xw.Book, path: Path) -> str:
    try:
        result = api.optimize(path)
        if not result.verified:
            return result.message
        saved = result.save(next(name for name in _plan_names(path) if not name.exists()))
    except api.InvalidInput as error:
        lines = [str(problem) for problem in error.problems[:_MOST_PROBLEMS_SHOWN]]
        if more := len(error.problems) - len(lines):
            lines.append(f"There are {more} more; scplan check lists them all.")
        return "\n".join(lines)
    except api.SaveError as error:
        return str(error)
    book.app.books.open(str(saved.path))
    return f"{result.message}\nThe plan is in {saved.path.name}."
