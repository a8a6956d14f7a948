"""Provides the phrases that the verifier's messages share."""

from __future__ import annotations

from ...data.calendar import Calendar
from ...data.case import Case
from ...data.timing import Timing, When
from ...features.demand.records import Demand
from ...features.production.records import Line
from ...features.transport.records import LaneKey


def number(value: float) -> str:
    # Enough digits to show the smallest breach that counts.
    return f"{value:,.10g}"


def period_name(case: Case, period: int) -> str:
    return f"period {case.calendar.names[period]}"


def moment_name(case: Case, time: float) -> str:
    return f"{case.calendar.unit} {number(time)}"


def step_name(case: Case, steps: Calendar, step: int) -> str:
    return period_name(case, step) if steps is case.calendar else f"the step from {steps.unit} {steps.names[step]}"


def when_name(case: Case, when: When) -> str:
    if not isinstance(when, Timing):
        return f"in {period_name(case, when)}"
    start = moment_name(case, when.start)
    return f"at {start}" if when.start == when.end else f"from {start} to {number(when.end)}"


def slice_name(case: Case, line: Line, index: int) -> str:
    if line.scale:
        return step_name(case, line.scale.steps, index)
    period, within = divmod(index, line.slices)
    return period_name(case, period) if line.slices == 1 else f"slice {within + 1} of {period_name(case, period)}"


def goods_name(product: str, origin: str | None) -> str:
    return product if origin is None else f"{product} of origin {origin}"


def lane_name(lane: LaneKey) -> str:
    named = f" {lane.name}" if lane.name else ""
    carrying = f" for {lane.product}" if lane.product else ""
    return f"lane{named} from {lane.source} to {lane.destination}{carrying}"


def demand_name(case: Case, demand: Demand) -> str:
    if demand.opening_backlog:
        return f"opening backlog of {demand.product} at {demand.site}"
    whose = f" of {demand.customer}" if demand.customer else ""
    return f"demand{whose} for {demand.product} at {demand.site} in {period_name(case, demand.period)}"
