"""Finds the rows that a scenario's filters pick, and those that it has to add first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from ....data.names import as_name, fold
from ....data.references import spelling
from ....data.rows import Row
from ....data.schema.declare import Column, Sheet
from ...source import CaseSource
from .filters import NUMBERS, Filter, cell_value, listed_names


def _key(sheet: Sheet, row: Row) -> tuple[str, ...]:
    return tuple(fold(as_name(cell_value(row, sheet.by_name[name]) or "")) for name in sheet.key if name != "Period")


def _generals(sheet: Sheet, rows: list[Row]) -> dict[tuple[str, ...], int]:
    return {_key(sheet, row): at for at, row in enumerate(rows) if sheet.by_period and "Period" not in row}


def matching(source: CaseSource, sheet: Sheet, wanted: list[Filter]) -> dict[int, tuple[Row, int | None]]:
    """Returns the matching rows by position, each with the position of any row with no Period that it overrides."""
    rows = source.tables[sheet.name]
    generals = _generals(sheet, rows)
    found = {}
    for position, row in enumerate(rows):
        general = generals.get(_key(sheet, row)) if generals and "Period" in row else None
        full = row if general is None else row.over(rows[general])
        # "Period <> Mar" must not reach March through the row for every period.
        for_all = sheet.by_period and "Period" not in row and bool(_periods(source, wanted))
        if not for_all and all(one.matches(full) for one in wanted):
            found[position] = row, general
    return found


def _periods(source: CaseSource, wanted: list[Filter]) -> list[str]:
    """Lists the periods that the filters pick, or none if no filter is on Period."""
    on_period = [one for one in wanted if one.column.name == "Period"]
    names = listed_names("Periods", source.tables) if on_period else []
    return [name for name in names if all(one.holds(name) for one in on_period)]


def period_rows(source: CaseSource, sheet: Sheet, wanted: list[Filter]) -> Iterator[Row]:
    """Yields an overriding row for each picked period that so far follows a row with no Period."""
    rows, periods = source.tables[sheet.name], _periods(source, wanted)
    have = {(_key(sheet, row), spelling(row["Period"], periods)) for row in rows if periods and "Period" in row}
    for key, position in _generals(sheet, rows).items():
        general = rows[position]
        for period in periods:
            names = {name: general[name] for name in sheet.key if name in general}
            row = replace(general, values=names | {"Period": period})
            if (key, period) not in have and all(one.matches(row.over(general)) for one in wanted):
                yield row


def new_rows(source: CaseSource, sheet: Sheet, column: Column, wanted: list[Filter], rule: Row) -> Iterator[Row]:
    """Yields the missing rows for which the Value and the filters fill all required cells, as for new Downtime."""
    named = {c.column.name: _periods(source, wanted) if c.column.name == "Period" else c.named for c in wanted}
    required = {other.name for other in sheet.columns if other.required}
    if rule.get("Change") == "scale" or "Value" not in rule or required - named.keys() != {column.name}:
        return
    matched = [row for row, _ in matching(source, sheet, wanted).values()]
    one_figure = sum(other.type in NUMBERS for other in sheet.columns) == 1
    if (matched and not one_figure) or any(c.column.type in NUMBERS for c in wanted):
        return
    for values in product(*named.values()):
        cells = {name: value for name, value in zip(named, values, strict=True) if value is not None}
        if not any(all(_same(row.get(name), value) for name, value in cells.items()) for row in matched):
            yield Row(rule.sheet, rule.number, cells, {column.name: rule.columns["Value"]})


def _same(one: Any, other: Any) -> bool:
    return bool(spelling(one, [other]) if isinstance(one, str) and isinstance(other, str) else one == other)
