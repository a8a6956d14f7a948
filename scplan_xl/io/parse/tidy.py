"""Turns the input into tidy tables, which read back as the same case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress

from ...data.grid import Grid, Padded, is_blank
from ...data.names import as_name
from ...data.rows import Findings, Row
from ...data.schema.declare import Column, Type
from ...data.schema.settings import SETTINGS
from ...data.sheet_names import input_sheet
from ...data.values import BadValue
from ...data.values.period_names import PeriodNames
from .columns import match_column
from .headers import header_row
from .raw_table import RawTable, find_table
from .sheets import may_be_user_sheet
from .tables import read_with_layout

_RETYPED = (Type.NUMBER, Type.WHOLE, Type.DATE)


def tidy_tables(grids: Mapping[str, Grid]) -> Iterator[tuple[str, list[object], list[list[object]]]]:
    """Yields each input sheet's name, headers and rows, in the workbook's units and without titles, totals or notes."""
    tables, layout = read_with_layout(grids, Findings())
    periods = {row.get("Period"): _cell(row, "Period") for row in tables["Periods"]}
    for title, grid in grids.items():
        sheet = input_sheet(title)
        if sheet is None:
            continue
        if table := layout.get(sheet.name) or find_table(sheet, title, grid, None, Findings()):
            yield sheet.name, *_tidy(table, tables[sheet.name], periods)
        elif not sheet.asks and not may_be_user_sheet(sheet, grid, PeriodNames()) and (top := header_row(sheet, grid)):
            yield sheet.name, [cell for cell in grid[top] if not is_blank(cell)], []


def _tidy(table: RawTable, rows: list[Row], periods: Mapping[str, object]) -> tuple[list[object], list[list[object]]]:
    top = table.grid.get(table.header.row, [])
    headers: dict[int, object] = {index: cell for index, cell in enumerate(top) if not is_blank(cell)}
    if not table.sheet.asks:  # whose numbers are not converted
        headers |= {index: name for name, index in table.header.columns.items()}
    headers |= {index: periods.get(name, name) for name, index in table.header.periods.items()}
    body = {number: dict(enumerate(cells)) for number, cells in table.rows.items()}
    for row in rows:
        for name, index in row.columns.items():
            if name in row:
                body[row.number][index] = _typed(row, table.sheet.by_name[name], periods)
    # Without the empty Period and Quantity that a wide table may have, as their units no longer apply.
    kept = (*table.columns, *(i for i, text in headers.items() if not _unused(table, as_name(text))))
    order = sorted(set(kept))
    return [headers[index] for index in order], [[cells.get(index) for index in order] for cells in body.values()]


def _unused(table: RawTable, header: str) -> bool:
    match = match_column(header, table.sheet.columns)
    return bool(match and match[0].name not in table.header.columns)


def _typed(row: Row, column: Column, periods: Mapping[str, object]) -> object:
    if column.name == "Value" and (setting := SETTINGS.get(row.get("Setting"))) and setting.type in _RETYPED:
        with suppress(BadValue):
            return row.parse("Value", setting)
    if column.type in _RETYPED or column.name == "Setting":
        return row[column.name]
    if column.type is Type.NAME and (column.refers == "Periods" or column.name == "Period"):
        return periods.get(row[column.name], row[column.name])
    cell = row.raw(column.name)
    return as_name(cell) if isinstance(cell, Padded) else cell


def _cell(row: Row, column: str) -> object:
    """Returns the raw cell, or its parsed name if it would mean something else without its format or date system."""
    cell = row.raw(column)
    return cell if as_name(cell) == row.get(column) and not isinstance(cell, Padded) else row.get(column)
