"""Lanes: the load on one row in one period is 0, or between Min and Max, and it lands within the horizon.

Freight is Unit cost × load, plus Fixed cost if anything leaves, and is paid in the period of departure.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...verify.periods.rule_set import Entry, Movement, RuleSet, expense
from ...verify.periods.wording import lane_name, number, period_name
from ...verify.tolerance import exceeds, falls_short, matters
from ...verify.verdict import Violation
from .records import Lane


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for lane, product, _, period, _ in plan.shipments:
        if (lane, period) not in case.lanes or lane.product not in (None, product):
            message = (
                f"The {lane_name(lane)} carries {product} in {period_name(case, period)}, but no Lanes row allows that."
            )
            yield Violation("lane-unlisted", message)


def _loads(case: Case, plan: Plan) -> Iterator[tuple[Lane, float]]:
    for key, load in totals(((row.lane, row.period), row.quantity) for row in plan.shipments).items():
        yield case.lanes[key], load


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    for lane, load in _loads(case, plan):
        if matters(load) and falls_short(load, lane.min):
            yield Violation("lane-min", f"{_carrying(case, lane, load)}, but Min is {number(lane.min)}.")
        if exceeds(load, lane.max):
            yield Violation("lane-max", f"{_carrying(case, lane, load)}, but Max is {number(lane.max)}.")
        if case.calendar.landing(lane.period, lane.time) is None:
            yield Violation("lane-horizon", f"{_carrying(case, lane, load)}, which would land after the last period.")


def _carrying(case: Case, lane: Lane, load: float) -> str:
    return f"The {lane_name(lane.key)} carries {number(load)} in {period_name(case, lane.period)}"


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for lane, product, origin, period, quantity in plan.shipments:
        landing = case.calendar.landing(period, case.lanes[lane, period].time)
        yield lane.source, product, origin, case.departure(case.lanes[lane, period], landing), -quantity
        if landing is not None:
            yield lane.destination, product, origin, landing, quantity


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for lane, load in _loads(case, plan):
        yield expense(Item.TRANSPORT, lane.fixed_cost + lane.unit_cost * load, lane.period)


RULE_SET = RuleSet(references=_references, rules=(_limits,), movements=_movements, entries=_entries)
