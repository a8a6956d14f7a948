"""Brings a result sheet within what Excel accepts."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations, count

from ...data.grid import MAX_COLUMNS, MAX_ROWS
from ...report.layout import Column, Sheet, Table
from ..areas import cell_area, overlap, table_area
from .text import printable

_HEADER_LENGTH = 248  # Excel's 255, less room for a number that tells equal headers apart


def fit(sheet: Sheet, notes: list[str]) -> Sheet:
    tables = [_fit_table(table) for table in sheet.tables]
    cells = [
        replace(cell, span=MAX_COLUMNS - cell.column) if cell.column + cell.span > MAX_COLUMNS else cell
        for cell in sheet.cells
        if cell.row < MAX_ROWS and cell.column < MAX_COLUMNS
    ]
    if len(cells) < len(sheet.cells) or any(
        area.last_row >= MAX_ROWS or area.last_column >= MAX_COLUMNS for area in map(table_area, sheet.tables)
    ):
        notes.append(
            f'The sheet "{sheet.name}" is cut short, because Excel holds at most {MAX_ROWS:,} rows and '
            f"{MAX_COLUMNS:,} columns. The Python API gives the whole plan."
        )
    fitted = replace(sheet, cells=cells, tables=[table for table in tables if table])
    _refuse_overlaps(fitted)
    return fitted


def _fit_table(table: Table) -> Table | None:
    rows, columns = MAX_ROWS - table.row - 1, MAX_COLUMNS - table.column
    if rows < 1 or columns < 1 or not table.columns:
        return None
    return replace(table, columns=_distinct(table.columns[:columns]), rows=table.rows[:rows])


def _distinct(columns: list[Column]) -> list[Column]:
    """Returns the columns with headers that Excel accepts: not blank, and different in more than letter case."""
    seen: set[str] = set()
    distinct = []
    for position, column in enumerate(columns, 1):
        header = stem = printable(column.header, _HEADER_LENGTH).strip() or f"Column {position}"
        numbers = count(2)
        while header.casefold() in seen:
            header = f"{stem} ({next(numbers)})"
        seen.add(header.casefold())
        distinct.append(replace(column, header=header))
    return distinct


def _refuse_overlaps(sheet: Sheet) -> None:
    """Raises ValueError for a layout in which a table overlaps another or a merge. Excel calls that damage."""
    tables = [table_area(table) for table in sheet.tables]
    merged = [cell_area(cell) for cell in sheet.cells if cell.span > 1]
    if any(overlap(*pair) for pair in combinations(tables, 2)) or any(
        overlap(table, merge) for table in tables for merge in merged
    ):
        raise ValueError(f'A table on the result sheet "{sheet.name}" overlaps another table or merged cells.')
