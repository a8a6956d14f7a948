"""Brings a result sheet within what Excel accepts."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations, count

from ...report.layout import Area, Cell, Column, Sheet, Table
from .text import printable

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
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


def table_area(table: Table) -> Area:
    """Excel wants a body row even in an empty table."""
    return Area(table.row, table.column, table.row + max(len(table.rows), 1), table.column + len(table.columns) - 1)


def cell_area(cell: Cell) -> Area:
    return Area(cell.row, cell.column, cell.row, cell.column + cell.span - 1)


def areas(sheet: Sheet) -> list[Area]:
    return [*map(table_area, sheet.tables), *map(cell_area, sheet.cells)]


def overlap(one: Area, other: Area) -> bool:
    return (
        one.first_row <= other.last_row
        and other.first_row <= one.last_row
        and one.first_column <= other.last_column
        and other.first_column <= one.last_column
    )


def _fit_table(table: Table) -> Table | None:
    rows, columns = MAX_ROWS - table.row - 1, MAX_COLUMNS - table.column
    if rows < 1 or columns < 1 or not table.columns:
        return None
    return replace(table, columns=_distinct(table.columns[:columns]), rows=table.rows[:rows])


def _distinct(columns: list[Column]) -> list[Column]:
    """Headers must not be blank, and must differ in more than letter case."""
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
    """Excel calls such a file damaged. Only a mistake in the report's layout leads here."""
    tables = [table_area(table) for table in sheet.tables]
    merged = [cell_area(cell) for cell in sheet.cells if cell.span > 1]
    if any(overlap(*pair) for pair in combinations(tables, 2)) or any(
        overlap(table, merge) for table in tables for merge in merged
    ):
        raise ValueError(f'A table on the result sheet "{sheet.name}" overlaps another table or merged cells.')
