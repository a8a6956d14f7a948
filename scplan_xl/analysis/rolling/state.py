"""Describes the state of a plan at the moment at which the next plan starts."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...data.case import Case
from ...data.plan.accounts import Accounts
from ...data.plan.deliveries import all_deliveries, at_prices
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.timing import snap
from ...features.campaigns.records import Changeover
from ...features.demand.records import Demand
from ...features.production.records import Line, Run

TRACE = 1e-7  # less than this of anything is a solver's noise


class TimedChangeover(NamedTuple):
    """Gives a changeover its start and end in calendar time."""

    change: Changeover
    start: float
    end: float


@dataclass(frozen=True)
class RollState:
    case: Case
    plan: Plan
    accounts: Accounts
    count: int  # of the periods that are over

    @property
    def now(self) -> float:
        return self.case.calendar.edges[self.count]

    def later(self, start: float, end: float) -> float:
        """Returns the share of a span of time, or of an instant, that is still to come."""
        if start >= end:
            return float(start >= self.now)
        return min(1.0, max(0.0, (end - self.now) / (end - start)))

    def still_to_make(self, line: str | None, step: int) -> float:
        """Returns the share of a step's work still to come. A discrete step counts as done once it has begun."""
        if line is None:
            return float(step >= self.count)
        start, end, *_ = self.case.lines[line].steps[step]
        scale = self.case.lines[line].scale
        return self.later(start, start if scale and scale.discrete else end)

    @cached_property
    def priced(self) -> list[Demand]:
        return at_prices(self.case, self.plan.prices)

    def price(self, position: int, period: int) -> float:
        return self.priced[self.case.markets.priced_by(self.priced, position, period)].price

    @cached_property
    def backlog(self) -> dict[int, float]:
        """Returns the quantities that are overdue and may still be delivered, by position in the demand."""
        got = totals((d.demand, d.quantity) for d in all_deliveries(self.case, self.plan) if d.period < self.count)
        return {
            position: row.quantity - got[position]
            for position, row in enumerate(self.priced)
            if row.period < self.count
            and self.count in self.case.delivery_periods(row)
            and row.quantity - got[position] > TRACE
        }

    @cached_property
    def changeovers(self) -> dict[str, list[TimedChangeover]]:
        """Returns each line's changeovers in the order of time."""
        times = {run[:3]: run.time for run in self.plan.runs}
        found = defaultdict(list)
        for change in sorted(self.plan.changeovers, key=lambda change: change.slice):
            line = self.case.lines[change.line]
            before = times.get((line.name, change.old, change.slice), 0.0)
            after = times.get((line.name, change.new, change.last_slice), 0.0)
            end = _clock(line, change.last_slice, line.steps[change.last_slice].working - after)
            found[line.name].append(TimedChangeover(change, _clock(line, change.slice, before), end))
        return found

    def has_begun(self, timed: TimedChangeover) -> bool:
        line, step = timed.change.line, timed.change.slice
        return not self.still_to_make(line, step) or timed.start < self.now

    def time_to_come(self, run: Run) -> float:
        """Returns how much of a run's time falls after the new start."""
        line = self.case.lines[run.line]
        start, end, *_ = line.steps[run.slice]
        if (share := self.still_to_make(run.line, run.slice)) in (0, 1) or line.kind != "campaign":
            return share * run.time
        for change, begins, ends in self.changeovers[run.line]:
            end = begins if (change.old, change.slice) == (run.mode, run.slice) else end
            start = ends if (change.new, change.last_slice) == (run.mode, run.slice) else start
        return self.later(start, end) * run.time


def _clock(line: Line, step: int, worked: float) -> float:
    """Returns the calendar time at which the line has `worked` so long in a step."""
    start, end, _, working = line.steps[step]
    start = min(end, max(start, line.free_from[0]))
    part = min(1.0, max(0.0, worked / working)) if working else 0.0
    return snap(line.hours.part_way(start, end, part) if line.hours else start + part * (end - start))
