"""The button Next month. It needs no search, so it is done within the click."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from ..api.application import Application
from ..api.storage import Storage
from ..data.sheet_names import input_sheet, is_editable
from ..io.live.read import read_book
from ..io.xlsx.read import read_grids
from ..io.xlsx.save import SaveError
from .excel import Target
from .paths import documents


def next_month(book: Any) -> str:
    """Rolls the workbook forward and opens the new one. The user's own sheets come from the saved file, if any."""
    grids, target = read_book(book, is_editable), Target.of(book)
    path, package = Path(target.location), None
    if "://" not in target.location and path.is_absolute():
        with suppress(OSError):
            package = path.read_bytes()
    if package:
        saved = read_grids(package)
        if any(saved.get(title) != grids.get(title) for title in {*saved, *grids} if input_sheet(title)):
            return "The input has changes that are not saved. Save the workbook, and click Next month again."
    else:
        path = (documents() / target.name).with_suffix(".xlsx")
    try:
        new = Application(Storage(grids, path, package)).roll()
    except SaveError as error:
        return str(error)
    book.app.books.open(new.path)
    done = f'This is "{new.path}". Put in what really happened and your new forecast, and click Optimize.'
    return "\n\n".join([done, *new.notes])
