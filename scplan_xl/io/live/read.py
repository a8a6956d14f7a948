"""Reads the input sheets of an open workbook, unsaved edits included, as the grids that the file reader gives."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any

from ...data.grid import Cells, Grid, Merge, check_size, formatted
from ...data.sheet_names import is_read
from ...data.values.dates import to_serial
from ...problems import InvalidInput, Problem
from ...report.layout import Area
from ..areas import address, area_at, around, size
from ..xlsx.sheet_reader import as_shown
from .blocks import slices
from .native import Native
from .platforms import native_for

_BLOATED = 200_000  # cells in a used range from which it pays to ask where the contents are
_NONE_FOUND = "-2146827284"  # Excel's error 1004, which xlwings knows only by its English text
_MOST_CELLS = 10_000_000
_MOST_PROBES = 400  # calls to find one column's formats, or one sheet's merged cells
_CLOCK = re.compile(r"(\[)?[a-z]{1,2}]?:[a-z]{2}(:[a-z]{2})?( AM/PM)?(;@)?", re.IGNORECASE)  # h:mm in any language


def read_book(book: Any, also: Callable[[str], bool] = lambda title: False) -> dict[str, Grid]:
    """Returns a grid for each sheet by title. Only input, the last run and those that `also` selects are filled."""
    native = native_for(book)
    date1904 = native.date1904()
    grids: dict[str, Grid] = {}
    for sheet in book.sheets:
        title = sheet.name
        grids[title] = _read(native, sheet, date1904) if is_read(title) or also(title) else {}
    return grids


def contents(sheet: Any) -> Area:
    """Returns the sheet's used range. A large one is cut after the last row that has a value or formula."""
    area = area_at(sheet.used_range.address)
    if size(area) <= _BLOATED or native_for(sheet.book).protected(sheet):
        return area
    last = area.first_row
    while last < area.last_row:  # again for the rest, as macOS cuts a long list of addresses short
        rest, found = sheet.range(address(replace(area, first_row=last + 1))), last
        for kind in ("constants", "formulas"):
            try:
                found = max([found, *(area_at(part.address).last_row for part in rest.get_special_cells(kind))])
            except Exception as error:
                if _NONE_FOUND not in str(error):
                    return area
        if found == last:
            break
        last = found
    return replace(area, last_row=last)


def _read(native: Native, sheet: Any, date1904: bool) -> Cells:
    area = contents(sheet)
    if size(area) > _MOST_CELLS:
        remedy = "Delete the rows and columns beyond your data, and save the workbook."
        raise InvalidInput([Problem(sheet.name, None, f"Excel counts {address(area)} as in use. {remedy}")])
    grid = Cells(date1904=date1904)
    for part in slices(area):
        for number, values in enumerate(native.values(sheet.range(address(part))), part.first_row + 1):
            while values and values[-1] is None:
                values.pop()
            if values:
                grid[number] = [*[None] * area.first_column, *values]
    check_size(sheet.name, len(grid), sum(map(len, grid.values())))
    if grid:
        width = max(map(len, grid.values()))
        for column in range(width):
            _apply_formats(sheet, grid, column)
        grid.merged = list(_merges(sheet, area))
        if len(grid) > 1:
            grid.hidden_rows = _hidden_rows(sheet, Area(0, 0, max(grid) - 1, width)) & grid.keys()
    return grid


def _apply_formats(sheet: Any, grid: Cells, column: int) -> None:
    """Applies a column's number formats to its values. Ranges with mixed formats report none, and are halved."""
    rows = [number for number, row in grid.items() if column < len(row) and isinstance(row[column], float | datetime)]
    waiting = [rows] if rows else []
    for _ in range(_MOST_PROBES):
        if not waiting:
            break
        rows = waiting.pop(0)
        code = sheet.range(address(Area(rows[0] - 1, column, rows[-1] - 1, column))).number_format
        if code:
            for number in rows:
                grid[number][column] = _as_formatted(grid[number][column], code, grid.date1904)
        elif len(rows) > 1:
            waiting += [rows[: len(rows) // 2], rows[len(rows) // 2 :]]


def _as_formatted(value: Any, code: str, date1904: bool) -> object:
    """Returns a value as its format shows it. The code is in Excel's language, so Excel decides what is a date."""
    clock = _CLOCK.fullmatch(code)
    if isinstance(value, datetime):
        date1904 = date1904 and value.year >= 1904
        value = to_serial(value, date1904)
    elif not clock:
        return formatted(value, code)
    return as_shown(value, "[h]:mm" if clock and clock[1] else "yyyy-mm-dd h:mm", date1904)


def _merges(sheet: Any, whole: Area) -> Iterator[Merge]:
    """Finds the merged ranges by bisection, as Excel tells only whether a range has any."""
    found: list[Area] = []
    waiting = [whole]
    for _ in range(10 * _MOST_PROBES):
        while waiting and any(around([known, waiting[-1]]) == known for known in found):
            waiting.pop()
        if not waiting:
            break
        area = waiting.pop()
        cells = sheet.range(address(area))
        if cells.merge_cells is False:
            continue
        if size(area) > 1:
            waiting += _halves(area)
        else:
            found.append(area_at(cells.merge_area.address))
    for area in sorted(found, key=lambda area: (area.first_row, area.first_column)):
        yield Merge(area.first_row + 1, area.first_column, area.last_row + 1, area.last_column)


def _halves(area: Area) -> list[Area]:
    if area.first_column < area.last_column:
        middle = (area.first_column + area.last_column) // 2
        return [replace(area, first_column=middle + 1), replace(area, last_column=middle)]
    middle = (area.first_row + area.last_row) // 2
    return [replace(area, first_row=middle + 1), replace(area, last_row=middle)]


def _hidden_rows(sheet: Any, area: Area) -> set[int]:
    with suppress(Exception):  # a protected sheet does not tell
        parts = [area_at(part.address) for part in sheet.range(address(area)).get_special_cells("visible")]
        shown = {row for part in parts for row in range(part.first_row, part.last_row + 1)}
        return {row + 1 for row in range(area.last_row + 1) if shown and row not in shown}
    return set()
