"""Warns of numbers whose size is more often a slip than meant, or more than a solver can take."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter
from statistics import median_low

from ...problems import Problem
from ..rows import Row, Tables
from ..schema.declare import Column
from ..schema.sheets import SHEETS

# Solvers work to about seven digits on numbers of sixteen.
_WIDEST = 1e9
_PERCENT = 5  # a low price may well sell two or three times the usual Quantity


def magnitude_warnings(tables: Tables) -> Iterator[Problem]:
    """Warns of the cell furthest from the rest, for each kind of number whose sizes lie too far apart."""
    by_unit: dict[str, list[tuple[float, Row, Column]]] = defaultdict(list)
    for name, rows in tables.items():
        for column in _filled_columns(name, rows):
            if column.unit.startswith(("quantity", "money", "time")):
                # A figure per time is compared with those per period, as a limit of 1e12 has few peers of its own.
                kind = column.unit.removesuffix(" per time").removesuffix(" and time")
                by_unit[kind] += [(abs(size), row, column) for row in rows if (size := row.values.get(column.name))]
    for cells in filter(None, by_unit.values()):
        least, most = min(cells, key=itemgetter(0)), max(cells, key=itemgetter(0))
        if most[0] < _WIDEST * least[0]:
            continue
        usual = median_low(size for size, _, _ in cells)
        (_, row, column), (_, other_row, other) = (
            (most, least) if most[0] / usual >= usual / least[0] else (least, most)
        )
        remedy = "Use a number nearer the others, or another unit for this product."
        if row is most[1] and column.blank == "no limit":
            remedy = "For no limit, leave the cell blank."
        message = (
            f"{column.name} is {row[column.name]:g}, while {other_row.sheet}!{other_row.cell(other.name)} is "
            f"{other_row[other.name]:g}. Numbers so far apart can make the solver slow or wrong. {remedy}"
        )
        yield row.problem(column.name, message)


def percent_warnings(tables: Tables, settings: Row) -> Iterator[Problem]:
    """Warns of each column's first fraction that looks like a percentage. Loans' rates are checked elsewhere."""
    if settings.get("Gap", 0) >= 0.5:
        yield _percent(settings, "Gap")
    for name, rows in tables.items():
        for column in _filled_columns(name, rows):
            if column.unit == "fraction" and (name, column.name) != ("Loans", "Rate"):
                yield from [_percent(row, column.name) for row in rows if abs(row.get(column.name, 0)) >= _PERCENT][:1]


def _filled_columns(sheet: str, rows: list[Row]) -> list[Column]:
    filled = set[str]().union(*(row.values for row in rows))
    return [column for column in SHEETS[sheet].columns if column.name in filled]


def _percent(row: Row, column: str) -> Problem:
    number = row[column]
    return row.problem(column, f"{column} is {number:.0%}. For {number:g}%, type {number / 100:g}.")
