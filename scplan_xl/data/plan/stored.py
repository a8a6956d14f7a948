"""Packs a plan for the record of the last run: by names, and with each time counted from a named period."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from operator import attrgetter
from typing import Any

from ...features.transport.records import LaneKey
from ..calendar import Calendar
from ..case import Case
from ..timing import Timing, When, snap
from .outcome import AnyPlan
from .rates import RatePlan, Run
from .tables import TABLES, Plan

_NEAR = 1e-6  # of time


def packed(case: Case, plan: AnyPlan) -> dict[str, Any]:
    """Returns the plan as it is stored. That is empty for the `events` planner, whose plans are only compared."""
    if isinstance(plan, RatePlan):
        return {"rates": {"fields": Run._fields, "rows": plan.runs}}
    if not isinstance(plan, Plan):
        return {}
    names = _Names(case)
    tables = {
        table: {"fields": kind._fields, "rows": names.named(kind._fields, rows)}
        for kind, table in TABLES.items()
        if (rows := getattr(plan, table))
    }
    return {"opening_modes": dict(plan.opening_modes), **tables}


def unpacked(case: Case, stored: Mapping[str, Any]) -> Plan | RatePlan:
    """Returns the stored plan. Raises LookupError, TypeError or ValueError if it names what the case lacks."""

    def rows(table: str) -> list[dict[str, Any]]:
        found = stored.get(table, {"fields": (), "rows": ()})
        return [dict(zip(found["fields"], row, strict=True)) for row in found["rows"]]

    if "rates" in stored:
        return RatePlan(tuple(Run(**row) for row in rows("rates")))
    names = _Names(case)
    tables = {
        table: tuple(kind(**{field: names.value(row, field) for field in row}) for row in rows(table))
        for kind, table in TABLES.items()
    }
    return Plan(stored["opening_modes"], **tables)


class _Names:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._calendar = case.calendar

    @cached_property
    def _demand(self) -> list[tuple[object, ...]]:
        """Lists a stable key for each row of demand. Opening backlog has no period, and is numbered instead."""
        seen: Counter[object] = Counter()
        keys: list[tuple[object, ...]] = []
        for row in self._case.demand:
            seen[row.market] += row.opening_backlog
            keys.append((*row.market, seen[row.market] if row.opening_backlog else self._calendar.names[row.period]))
        return keys

    @cached_property
    def _positions(self) -> dict[tuple[object, ...], int]:
        return {key: position for position, key in enumerate(self._demand)}

    @cached_property
    def _line_ends(self) -> dict[str, list[float]]:
        return {name: [step.end for step in line.steps] for name, line in self._case.lines.items()}

    def _ends(self, row: Mapping[str, Any], field: str) -> list[float] | tuple[float, ...]:
        if field != "step":
            return self._line_ends[row["line"]] if row["line"] else self._calendar.edges[1:]
        steps: Calendar = self._case.stock_steps(row["site"], row["product"])
        return steps.edges[1:]

    def _moment(self, time: float) -> tuple[str, float]:
        period = self._calendar.ending(time)
        return self._calendar.names[period], snap(time - self._calendar.edges[period])

    def _time(self, moment: Any) -> float:
        return snap(self._calendar.edges[self._calendar.index[moment[0]]] + moment[1])

    def named(self, fields: Sequence[str], rows: Sequence[Any]) -> list[list[object]]:
        """Returns the rows as they are stored."""
        columns = (self._column(rows, field) for field in fields)
        return list(map(list, zip(*columns, strict=True)))

    def _column(self, rows: Sequence[Any], field: str) -> Iterable[object]:
        values = map(attrgetter(field), rows)
        if field == "period":
            return map(self._calendar.names.__getitem__, values)
        if field == "demand":
            return map(self._demand.__getitem__, values)
        if field in ("slice", "last_slice", "step"):
            moment = cache(self._moment)
            return (moment(self._ends(row._asdict(), field)[at]) for row, at in zip(rows, values, strict=True))
        if field == "leaves":
            return map(self._moment, values)
        return map(self._when, values) if field == "when" else values

    def _when(self, when: When) -> object:
        if isinstance(when, int):
            return self._calendar.names[when]
        return self._moment(when.start), self._moment(when.end), when.just_before

    def value(self, row: Mapping[str, Any], field: str) -> object:
        stored = row[field]
        if field == "period" or (field == "when" and isinstance(stored, str)):
            return self._calendar.index[stored]
        if field == "when":
            return Timing(self._time(stored[0]), self._time(stored[1]), stored[2])
        if field in ("slice", "last_slice", "step"):
            return bisect_left(self._ends(row, field), self._time(stored) - _NEAR)
        if field == "leaves":
            return self._time(stored)
        if field == "lane":
            return LaneKey(*stored)
        return self._positions[tuple(stored)] if field == "demand" else stored
