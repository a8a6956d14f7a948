"""Reads the input sheets of an .xlsx or .xlsm package."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import openpyxl

from ...case.grid import ErrorValue, Grid, Uncalculated
from ...case.headers import input_sheet
from ...problems import invalid

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # how both .xls and encrypted workbooks begin
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise invalid(f'There is no file "{path}". Check the name, or make one with "scplan new".') from None
    except OSError as error:
        raise invalid(f'"{path}" cannot be read: {error.strerror}. Name a workbook you can open.') from None


def read_grids(package: bytes) -> dict[str, Grid]:
    """Every sheet by title. Sheets that are not inputs are left empty."""
    if package.startswith(_COMPOUND_FILE):
        raise invalid("This is an old .xls file, or it has a password. Save it in Excel as .xlsx without a password.")
    try:
        with warnings.catch_warnings():
            # openpyxl warns of the features it would drop on saving, and it never saves here.
            warnings.simplefilter("ignore")
            return _read(package)
    except Exception as error:  # openpyxl raises a dozen kinds of error for a damaged package
        raise invalid(
            f"This file cannot be read as an Excel workbook ({error}). Open it in Excel and save it as .xlsx."
        ) from error


def _read(package: bytes) -> dict[str, Grid]:
    grids: dict[str, dict[int, list[object]]] = {}
    empty: dict[str, set[tuple[int, int]]] = {}
    with closing(_open(package, values=True)) as book:
        for sheet in book.worksheets:
            grid = grids[sheet.title] = {}
            for cell in _cells(sheet) if input_sheet(sheet.title) else ():
                if cell.value is not None:
                    value = ErrorValue(cell.value) if cell.data_type == "e" else cell.value
                    _put(grid, cell.row, cell.column, value)
                elif cell.data_type != "str":  # "str" marks a formula whose result is empty text
                    empty.setdefault(sheet.title, set()).add((cell.row, cell.column))
    if empty and _has_formulas(package):
        with closing(_open(package, values=False)) as book:
            for title, places in empty.items():
                for cell in _cells(book[title]):
                    if cell.data_type == "f" and (cell.row, cell.column) in places:
                        _put(grids[title], cell.row, cell.column, Uncalculated())
    return dict(grids)


def _open(package: bytes, values: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(package), read_only=True, data_only=values, keep_links=False)


def _cells(sheet: Any) -> Iterator[Any]:
    """The cells that the file holds."""
    sheet.reset_dimensions()  # some programs record a size that is too small
    return (cell for row in sheet.iter_rows() for cell in row if hasattr(cell, "row"))


def _put(grid: dict[int, list[object]], row: int, column: int, value: object) -> None:
    cells = grid.setdefault(row, [])
    cells.extend([None] * (column - len(cells)))
    cells[column - 1] = value


def _has_formulas(package: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return any(_FORMULA.search(archive.read(name)) for name in archive.namelist() if "sheet" in name.lower())
