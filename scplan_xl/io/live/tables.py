"""Empties a result sheet for the next run without breaking the formulas that read its tables.

Deleting a table turns every reference to it into #REF!, and Excel follows a column's position when its header is
written over. So a table stays only while its old columns keep their places. Otherwise it is made anew, and the
formulas that named it are entered again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from ...report.layout import Area, Sheet
from ..areas import address, area_at, table_area
from ..xlsx.ownership import ExistingTable, Ownership
from ..xlsx.references import FormulaReferences
from .blocks import rectangles
from .native import Native
from .ownership import formulas


def reusable(old: Ownership, sheets: Sequence[Sheet]) -> list[ExistingTable]:
    wanted = {(sheet.name, table.name): table for sheet in sheets for table in sheet.tables}

    def stays(earlier: ExistingTable) -> bool:
        table = wanted.get((earlier.tab.title, earlier.name))
        if not table or [column.header for column in table.columns][: len(earlier.headers)] != earlier.headers:
            return False
        area = area_at(earlier.tab.element.tables[earlier.name].range.address)
        return (area.first_row, area.first_column) == (table.row, table.column)

    return list(filter(stays, old.tables))


@contextmanager
def reentering_formulas(native: Native, old: Ownership, rebuilt: Sequence[str], notes: list[str]) -> Iterator[None]:
    """Enters the user's formulas that name a table in `rebuilt` again on exit, even after an error.

    Raises Protected on entry if one of them is on a protected sheet.
    """

    def affected(formula: str) -> bool:
        return any(map(FormulaReferences((), [formula]).to_name, rebuilt))

    kept: list[tuple[str, str, Callable[[], None]]] = []
    if any(old.references.to_name(name) for name in rebuilt):
        for tab in old.users_tabs:
            found = [(address(area), text) for area, text in formulas(native, tab.element) if affected(text)]
            if found:
                native.require_unprotected(tab.element)
            for place, text in found:
                cell = tab.element.range(place)
                kept.append((f"{tab.title}!{place}", text, partial(setattr, cell, *_entry(cell, text))))
        for name in old.users_names:
            if affected(name.formula):
                kept.append((name.name, "=" + name.formula, native.redefinition(name.element)))
    try:
        yield
    finally:
        for place, text, enter in kept:
            try:
                enter()
            except Exception:
                notes.append(f"A result table has other columns now. Enter your formula in {place} again: {text}")


def _entry(cell: Any, text: str) -> tuple[str, str]:
    """Returns the xlwings property through which to enter a cell's formula unchanged, and the formula's text."""
    try:
        return ("formula_array", text) if cell.has_array else ("formula2", cell.formula2)
    except Exception:  # before dynamic arrays
        return "formula", text


def clear_sheet(native: Native, worksheet: Any, keep: Sequence[str]) -> None:
    """Clears a result sheet, except for the headers of the tables in `keep`: clearing those would delete the table."""
    for _ in range(len(worksheet.charts)):
        worksheet.charts[0].delete()
    headers = []
    for name in [table.name for table in worksheet.tables]:
        table = worksheet.tables[name]
        table.show_autofilter = False  # which brings back the rows that a filter hides
        if name in keep:
            table.show_totals = False
            headers.append(area_at(table.header_row_range.address))
        else:
            native.delete_table(table)
    native.reset_sizes(worksheet)
    for area in _without(area_at(worksheet.used_range.address), headers):
        worksheet.range(address(area)).clear()
    for area in headers:
        worksheet.range(address(area)).clear_formats()


def _without(whole: Area, headers: list[Area]) -> list[Area]:
    parts, top = [], whole.first_row
    for row in sorted({header.first_row for header in headers}):
        taken = {c for h in headers if h.first_row == row for c in range(h.first_column, h.last_column + 1)}
        free = [column for column in range(whole.first_column, whole.last_column + 1) if column not in taken]
        parts += rectangles(Area(row, column, row, column) for column in free)
        parts.append(Area(top, whole.first_column, row - 1, whole.last_column))
        top = row + 1
    parts.append(Area(top, whole.first_column, whole.last_row, whole.last_column))
    return [part for part in parts if part.first_row <= part.last_row]


def resize(worksheet: Any, sheet: Sheet, kept: Sequence[str]) -> None:
    for table in sheet.tables:
        if table.name in kept:
            worksheet.tables[table.name].resize(worksheet.range(address(table_area(table))))


def add_missing(worksheet: Any, sheet: Sheet, kept: Sequence[str]) -> None:
    """Creates the tables that were not kept. It runs after the cells are written, as they give the column names."""
    for table in sheet.tables:
        if table.name not in kept:
            worksheet.tables.add(
                worksheet.range(address(table_area(table))), table.name, table_style_name="TableStyleLight1"
            )
        worksheet.tables[table.name].show_autofilter = table.filters
