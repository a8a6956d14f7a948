"""Batches cells into rectangles and lists of addresses, because every call to Excel is slow."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...report.layout import Area
from ..areas import around

_LONGEST_ADDRESS = 250  # Excel takes 255 characters
_CELLS_IN_CALL = 50_000  # few enough to be through before an Apple event times out


def stacked(areas: Iterable[Area]) -> list[Area]:
    """Joins areas that stand directly under one another."""
    joined: list[Area] = []
    for area in sorted(areas, key=lambda a: (a.first_column, a.last_column, a.first_row)):
        last = joined[-1] if joined else None
        if last and area == Area(last.last_row + 1, last.first_column, area.last_row, last.last_column):
            area = around([joined.pop(), area])
        joined.append(area)
    return joined


def rectangles(areas: Iterable[Area]) -> list[Area]:
    """Joins areas that stand side by side, and then those under one another."""
    return stacked(map(_turned, stacked(map(_turned, areas))))


def slices(area: Area) -> Iterator[Area]:
    """Splits an area into bands of whole rows, each small enough for one call to Excel."""
    step = max(1, _CELLS_IN_CALL // (area.last_column - area.first_column + 1))
    for top in range(area.first_row, area.last_row + 1, step):
        yield Area(top, area.first_column, min(top + step - 1, area.last_row), area.last_column)


def lists(addresses: Iterable[str], separator: str | None) -> Iterator[str]:
    """Joins addresses into lists as long as Excel accepts. Without a separator, yields each address alone."""
    listed = ""
    for one in addresses:
        if listed and separator and len(listed) + len(one) < _LONGEST_ADDRESS:
            listed += separator + one
        else:
            if listed:
                yield listed
            listed = one
    if listed:
        yield listed


def _turned(area: Area) -> Area:
    return Area(area.first_column, area.first_row, area.last_column, area.last_row)
