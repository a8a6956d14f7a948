"""Shifts the rest of a plan into the next workbook, where it is only a proposal until the verifier accepts it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...data.case import Case
from ...data.plan.tables import TABLES, Plan
from ...data.plan.totals import totals
from ...data.timing import Timing, snap
from ...features.batches.records import Batch
from ...features.campaigns.records import Changeover
from ...features.prices.records import Price
from ...features.production.records import Make, Run
from ...features.recipes.records import Use
from ...features.stock.records import Level
from .state import TRACE, RollState


def rest_of(state: RollState, case: Case) -> Plan:
    """Returns the rest of the plan for the next workbook's `case`. Raises LookupError if that lacks a row for it."""
    shift = _Shift(state, case)
    tables: dict[str, Any] = {}
    for kind, table in TABLES.items():
        rows = [moved for row in getattr(state.plan, table) for moved in shift.moved(row)]
        if kind._fields[-1] == "quantity":  # origins that nobody cares about any more are added up
            rows = [kind(*key, quantity) for key, quantity in totals((row[:-1], row[-1]) for row in rows).items()]
        tables[table] = tuple(rows)
    modes = {name: str(case.lines[name].initial_mode) for name in state.plan.opening_modes}
    plan = Plan(modes, **tables)
    batches = [moved for row in state.plan.batches for moved in shift.moved(row)]
    return replace(plan, batches=tuple(_on_free_units(case, batches)))


class _Shift:
    def __init__(self, state: RollState, case: Case) -> None:
        self._state, self._old, self._new = state, state.case, case
        names = case.calendar.names
        positions = {
            (row.market, names[row.period]): at for at, row in enumerate(case.demand) if not row.opening_backlog
        }
        backlog = (at for at, row in enumerate(case.demand) if row.opening_backlog)
        self._demand = dict(zip(state.backlog, backlog, strict=False))
        for at, row in enumerate(state.case.demand):
            if row.period >= state.count and (key := (row.market, state.case.calendar.names[row.period])) in positions:
                self._demand[at] = positions[key]
        self._begun = {timed.change for line in state.changeovers.values() for timed in line if state.has_begun(timed)}

    def moved(self, row: Any) -> Iterator[Any]:
        """Yields the part of a plan's row that is still to come, if there is any."""
        if not (share := self._share(row)):
            return
        changes = {field: self._field(row, field) for field in row._fields}
        if share < 1:
            if (left := row[-1] * share) <= TRACE:
                return
            changes[row._fields[-1]] = left
        yield row._replace(**changes)

    def _share(self, row: Any) -> float:
        state = self._state
        if isinstance(row, Changeover):
            return row not in self._begun
        if isinstance(row, Run) and row.time:
            return state.time_to_come(row) / row.time
        if isinstance(row, Batch):
            return self._old.lines[row.line].steps[row.slice].start >= state.now
        if "slice" in row._fields:  # any other work on a line
            return state.still_to_make(row.line, row.slice)
        if isinstance(row, Use):
            return row.when >= state.count if isinstance(row.when, int) else state.later(*row.when[:2])
        if isinstance(row, Price):
            return self._old.demand[row.demand].period >= state.count
        if "step" in row._fields:
            # A time scale whose steps are now the periods has been dropped.
            counted = not isinstance(row, Level) or self._new.stock[row.site, row.product].scale
            return bool(counted and self._old.stock_steps(row.site, row.product).edges[row.step + 1] > state.now)
        return bool(row.leaves >= state.now if "leaves" in row._fields else row.period >= state.count)

    def _field(self, row: Any, field: str) -> object:
        state, value = self._state, getattr(row, field)
        if isinstance(row, Make) and field == "period" and row.line:
            return self._new.lines[row.line].steps[self._step(row.line, row.slice)].period
        if field == "period" or (field == "when" and isinstance(value, int)):
            return value - state.count
        if field == "when":
            return Timing(max(0.0, snap(value.start - state.now)), snap(value.end - state.now), value.just_before)
        if field in ("slice", "last_slice"):
            return self._step(row.line, value)
        if field == "step":
            return value - sum(end <= state.now for end in self._old.stock_steps(row.site, row.product).edges[1:])
        if field == "origin":
            product = row.product if "product" in row._fields else self._old.demand[row.demand].product
            return value if product in self._new.tracked_products else None
        return snap(value - state.now) if field == "leaves" else self._demand[value] if field == "demand" else value

    def _step(self, line: str | None, index: int) -> int:
        steps = self._old.lines[line].steps if line else ()
        return index - (sum(step.end <= self._state.now for step in steps) if line else self._state.count)


def _on_free_units(case: Case, batches: list[Batch]) -> Iterator[Batch]:
    free_from = {batch.line: case.lines[batch.line].free_from for batch in batches}
    for batch in sorted(batches, key=lambda batch: batch.slice):
        units, start = free_from[batch.line], case.lines[batch.line].steps[batch.slice].start
        machine = min(range(len(units)), key=lambda unit: max(units[unit], start))
        units[machine] = snap(start + case.tasks[batch.line, batch.task].duration)
        yield batch._replace(machine=machine)
