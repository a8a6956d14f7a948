"""Addresses and measures rectangles of cells, and finds those that a result sheet occupies."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..data.grid import MAX_ROWS, column_index, column_letters
from ..report.layout import Area, Cell, Sheet, Table

_AREA = re.compile(r"([A-Z]*)(\d*)(?::([A-Z]*)(\d*))?")


def address(area: Area) -> str:
    first = f"{column_letters(area.first_column)}{area.first_row + 1}"
    return first if size(area) == 1 else f"{first}:{column_letters(area.last_column)}{area.last_row + 1}"


def area_at(spelled: str) -> Area:
    """Returns the area at an address such as $A$1:$B$2, A:B or 1:2. Raises ValueError for a list of areas."""
    found = _AREA.fullmatch(spelled.replace("$", ""))
    if not found:
        raise ValueError(f"{spelled} is not one area")
    left, top, right, bottom = found.groups() if ":" in spelled else found.groups()[:2] * 2
    return Area(int(top or 1) - 1, column_index(left or "A"), int(bottom or MAX_ROWS) - 1, column_index(right or "XFD"))


def size(area: Area) -> int:
    return (area.last_row - area.first_row + 1) * (area.last_column - area.first_column + 1)


def around(areas: Iterable[Area]) -> Area:
    tops, lefts, bottoms, rights = zip(
        *((a.first_row, a.first_column, a.last_row, a.last_column) for a in areas), strict=True
    )
    return Area(min(tops), min(lefts), max(bottoms), max(rights))


def table_area(table: Table) -> Area:
    """Returns the area of a table with its header. Excel requires a body row even in an empty table."""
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
