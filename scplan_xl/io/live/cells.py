"""Writes a result sheet's values and formulas, in blocks."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...data.grid import ErrorValue
from ...report.layout import Area, Formula, Sheet, Value
from ..areas import address, around, overlap, size, table_area
from ..xlsx.cells import MAX_TEXT, CellLookup, stored_value, values_of_type
from ..xlsx.text import clip
from .blocks import rectangles, slices
from .native import Native, Rows

_LONGEST_IN_BLOCK = 8000  # Excel refuses a block that holds longer text


def write_values(worksheet: Any, sheet: Sheet, date1904: bool) -> None:
    """Writes the sheet's values. A formula's cell gets its result, which stays if Excel refuses the formula."""
    cells = CellLookup(sheet)
    for area in _blocks(sheet):
        for part in slices(area):
            rows = [[_entry(value, date1904) for value in row] for row in cells.rows(part)]
            long = [
                (Area(row, column, row, column), text)
                for row, texts in enumerate(rows, part.first_row)
                for column, text in enumerate(texts, part.first_column)
                if isinstance(text, str) and len(text) > _LONGEST_IN_BLOCK
            ]
            for place, _ in long:
                rows[place.first_row - part.first_row][place.first_column - part.first_column] = ""
            worksheet.range(address(part)).raw_value = rows
            for place, text in long:
                worksheet.range(address(place)).raw_value = text


def write_formulas(native: Native, worksheet: Any, sheet: Sheet, date1904: bool) -> bool:
    """Writes the sheet's formulas. Returns False if Excel refused some, whose cells then keep their values."""
    cells = CellLookup(sheet)
    understood = True
    for area in rectangles(Area(row, column, row, column) for row, column, _ in values_of_type(sheet, Formula)):
        for part in slices(area):
            block = worksheet.range(address(part))
            formulas: Rows = cells.rows(part)
            try:
                native.set_formulas(block, [["=" + formula.text for formula in row] for row in formulas])
                failed = any(isinstance(value, ErrorValue) for row in native.values(block) for value in row)
            except Exception:
                failed = True
            if failed:
                block.raw_value = [[_entry(formula, date1904) for formula in row] for row in formulas]
                understood = False
    return understood


def _entry(value: Value, date1904: bool) -> str | float:
    """Returns what to enter for a value. A hidden apostrophe keeps Excel from parsing "=A1", "007" and "1-2"."""
    content = stored_value(value, date1904)
    if isinstance(content, str):
        return "'" + clip(content, MAX_TEXT - 1)
    return "" if content is None else content


def _blocks(sheet: Sheet) -> list[Area]:
    """Returns the areas to write in one call each. None touches a table's edge, as the table would grow over it."""
    tables = [table_area(table) for table in sheet.tables]
    loose = [Area(cell.row, cell.column, cell.row, cell.column) for cell in sheet.cells if cell.value is not None]
    if not loose:
        return tables
    whole = around(loose)
    edges = (replace(area, last_row=area.last_row + 1, last_column=area.last_column + 1) for area in tables)
    if size(whole) > 100 * len(loose) or any(overlap(whole, edge) for edge in edges):
        return [*tables, *rectangles(loose)]
    return [*tables, whole]
