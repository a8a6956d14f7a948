"""Follows each product's stock or backlog, and each line's load, through the runs of a `rates` plan.

The verifier and the report read a plan through these. The planner has arithmetic of its own.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from ...features.production.records import Output
from ..calendar import Calendar
from ..case import Case
from .rates import RatePlan, Run
from .totals import totals

Pair = tuple[str, str]  # site, product

_ROUNDING = 1e-9  # of all that is wanted of a product; a large Backlog cost would make less than this count


class SurplusSegment(NamedTuple):
    """Covers a time within a period in which a product's surplus changes linearly and keeps its sign."""

    period: int
    start: float
    end: float
    making: float  # a rate
    opening: float  # stock, or backlog with a minus sign
    closing: float

    @property
    def stock_time(self) -> float:
        """Returns the integral of stock over time."""
        return max(0.0, self.opening + self.closing) / 2 * (self.end - self.start)

    @property
    def backlog_time(self) -> float:
        return max(0.0, -self.opening - self.closing) / 2 * (self.end - self.start)


class LoadSegment(NamedTuple):
    """Covers a time within a period in which a line's load is constant. `busy` and `available` count its units."""

    period: int
    start: float
    end: float
    busy: float
    available: float


class RunPart(NamedTuple):
    """Covers the part of a run that lies in one period."""

    run: Run
    period: int
    start: float
    end: float
    output: Output | None  # the Production row in force, if the run has one

    @property
    def quantity(self) -> float:
        return self.run.rate * (self.end - self.start)

    def cost(self, case: Case) -> float:
        steps = case.routings.get((self.run.site, self.run.product), ())
        return self.quantity * (sum(step.unit_cost for step in steps) + (self.output.unit_cost if self.output else 0))


def parts(case: Case, plan: RatePlan) -> Iterator[RunPart]:
    edges = case.calendar.boundaries
    for run in plan.runs:
        for period in range(bisect_right(edges, run.start) - 1, min(bisect_left(edges, run.end), len(edges) - 1)):
            output = case.outputs.get((run.line or "", run.mode or "", run.product, period))
            yield RunPart(run, period, max(run.start, edges[period]), min(run.end, edges[period + 1]), output)


def surpluses(case: Case, plan: RatePlan) -> dict[Pair, list[SurplusSegment]]:
    """Returns the surplus over the whole plan of each product that a site stocks, makes or has demand for."""
    calendar = case.calendar
    rates: dict[Pair, list[tuple[float, float, float]]] = {pair: [] for pair in case.stock}
    rates |= {(row.site, row.product): [] for row in case.demand}
    for run in plan.runs:
        rates.setdefault((run.site, run.product), []).append((run.start, run.end, run.rate))
    wanted = totals(((r.site, r.product, r.period), r.quantity) for r in case.demand if not r.opening_backlog)
    owed = totals(((row.site, row.product), row.quantity) for row in case.demand if row.opening_backlog)

    paths: dict[Pair, list[SurplusSegment]] = {pair: [] for pair in rates}
    for pair, path in paths.items():
        level = (sum(case.stock[pair].initial.values()) if pair in case.stock else 0.0) - owed[pair]
        noise = _ROUNDING * (abs(level) + sum(wanted[(*pair, period)] for period in calendar.periods))
        for period, start, end, making in _added_up(calendar, rates[pair]):
            opening = path[-1].closing if path else level
            level += (making - wanted[(*pair, period)] / calendar.lengths[period]) * (end - start)
            closing = level if abs(level) > noise else 0.0
            if opening * closing < 0:
                crossing = start + (end - start) * opening / (opening - closing)
                path.append(SurplusSegment(period, start, crossing, making, opening, 0.0))
                start, opening = crossing, 0.0
            path.append(SurplusSegment(period, start, end, making, opening, closing))
    return paths


def loads(case: Case, plan: RatePlan) -> dict[str, list[LoadSegment]]:
    """Returns each line's load over the whole plan. Downtime is spread evenly over its period."""
    work: dict[str, list[tuple[float, float, float]]] = defaultdict(list)
    for run, _, start, end, output in parts(case, plan):
        for step in case.routings.get((run.site, run.product), ()):
            work[step.line].append((start, end, run.rate * step.time))
        if output and output.rate:
            work[output.line].append((start, end, run.rate / output.rate))
    return {
        line: [
            LoadSegment(period, start, end, busy, case.capacity(line, period) / case.calendar.lengths[period])
            for period, start, end, busy in _added_up(case.calendar, work[line])
        ]
        for line in case.lines
    }


def _added_up(
    calendar: Calendar, spans: Iterable[tuple[float, float, float]]
) -> Iterator[tuple[int, float, float, float]]:
    """Sums amounts that each last from a start to an end. Yields period, start, end and sum for each interval."""
    starting: dict[float, list[tuple[float, float]]] = {time: [] for time in calendar.boundaries}
    for start, end, amount in spans:
        starting.setdefault(start, []).append((end, amount))
        starting.setdefault(end, [])
    lasting: list[tuple[float, float]] = []
    for start, end in pairwise(sorted(time for time in starting if time <= calendar.boundaries[-1])):
        lasting = [span for span in (*lasting, *starting[start]) if span[0] > start]
        yield bisect_right(calendar.boundaries, start) - 1, start, end, math.fsum(amount for _, amount in lasting)
