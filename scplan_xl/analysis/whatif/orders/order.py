"""Adds an order as demand that must be met on time, and finds how much of it can be."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ....data.case import Case
from ....data.names import did_you_mean
from ....data.plan.events import EventPlan
from ....data.plan.outcome import Outcome
from ....data.plan.tables import Plan
from ....data.plan.totals import totals
from ....data.references import spelling
from ....data.rows import Row
from ....features.demand.records import Demand
from ....optimizing import optimize_case
from ....problems import InvalidInput
from ....report.figures.service import served
from ...infeasibility.least_change import least_change
from ...infeasibility.oracle import FeasibilityOracle, Feasible, OutOfTime, Relaxable, Relaxed
from ...plan_summary import PlanSummary
from ...source import CaseSource, CellChange
from ..planning import plan_source, refused, summarize

_FOR_QUANTITY = 0.5  # the most of the time limit that goes to finding how much can be delivered
NO_PART = "It cannot be taken in full. Time ran out before a part of it had a plan; a longer Time limit tells more."


class Delivered(NamedTuple):
    on_time: float
    late: float


@dataclass(frozen=True)
class OrderResult:
    """Sums up the plan with as much of an order as fits, or the base plan without an order."""

    summary: PlanSummary
    delivered: list[Delivered] = field(default_factory=list)  # by position in the demand of the unchanged case
    taken: list[float] | None = None  # by line of the order; None if it is not known
    most: bool = True  # proven: no more can be taken


def order_lines(source: CaseSource, case: Case, rows: Sequence[Row]) -> list[Demand]:
    """Reads each row of an order as if it stood in Demand. Raises InvalidInput."""
    lists = {"Site": case.sites, "Product": case.products, "Period": case.calendar.names}
    problems = [
        row.problem(
            column, f'There is no {column} "{row[column]}".{did_you_mean(row[column], names)} Correct the name.'
        )
        for row in rows
        for column, names in lists.items()
        if column in row and not spelling(row[column], names)
    ]
    if problems:
        raise InvalidInput(problems)
    lines, bare = [], _without_rules_on_demand(source)
    for row in rows:
        values = {name: value for name, value in row.values.items() if name != "Order"}
        demand = replace(row, values=values | {"Min": row["Quantity"]})
        # Alone on the sheet, because the same customer may already have demand in that period.
        alone = bare.with_rows("Demand", [demand]).case()
        lines += [line for line in alone.demand if not line.opening_backlog]
    return lines


def _without_rules_on_demand(source: CaseSource) -> CaseSource:
    """Drops locks and delivery windows, which need their demand, and Price points, which would override a Price."""
    sites = range(len(source.tables["Sites"]))
    cleared = (CellChange("Sites", site, column, None) for site in sites for column in ("Earliest", "Latest"))
    return source.changed(cleared).with_rows("Locks", ()).with_rows("Price points", ())


def with_order(case: Case, lines: Sequence[Demand], quantities: Sequence[float]) -> Case:
    demand, customers = list(case.demand), dict(case.customers)
    for line, quantity in zip(lines, quantities, strict=True):
        customer = line.customer
        if line.market in case.markets.quoted:  # or it would fetch that market's price and not its own
            customer = f"{customer or ''} (new order)"
            customers[customer] = case.customer(line.customer)
        if quantity:
            demand.append(replace(line, customer=customer, quantity=quantity, min=quantity))
    return replace(case, demand=tuple(demand), customers=customers)


def try_base(source: CaseSource, stop: threading.Event) -> OrderResult:
    summary, outcome = plan_source(source, stop)
    return OrderResult(summary, _delivered(source.case(), outcome) if outcome else [])


def try_order(source: CaseSource, lines: list[Demand], stop: threading.Event) -> OrderResult:
    began, case = time.time(), source.case()
    relaxables = [Relaxable(line.quantity, 0.0, whole=False) for line in lines]

    def build(relaxed: Relaxed) -> Case:
        return with_order(case, lines, [relaxed.get(relaxable, relaxable.value) for relaxable in relaxables])

    oracle = FeasibilityOracle(build, began + _FOR_QUANTITY * case.settings.time_limit, stop, lambda: None)
    taken, most = [line.quantity for line in lines], True
    try:
        if oracle.thorough({}) is Feasible.NO:
            way = least_change(oracle, relaxables)
            if way is None:
                return OrderResult(PlanSummary("no_plan", NO_PART))
            taken, most = [way.relaxed[relaxable] for relaxable in relaxables], way.least
    except OutOfTime:
        why = "You stopped the search" if stop.is_set() else "Time ran out"
        return OrderResult(PlanSummary("no_plan", f"{why} before it was clear how much can be delivered."))
    if not any(taken):
        return OrderResult(PlanSummary("infeasible", "No part of it can be delivered on time."), taken=taken, most=most)
    changed = with_order(case, lines, taken)
    try:
        outcome = optimize_case(changed, stop)
    except InvalidInput as error:
        return OrderResult(refused(error.problems))
    known = outcome.plan is not None or oracle.verified(dict(zip(relaxables, taken, strict=True)))
    delivered = _delivered(changed, outcome)[: len(case.demand)]
    return OrderResult(summarize(changed, outcome), delivered, taken if known else None, most)


def _delivered(case: Case, outcome: Outcome) -> list[Delivered]:
    if isinstance(outcome.plan, Plan):
        return [Delivered(row.on_time, row.late) for row in served(case, outcome.plan)]
    if isinstance(outcome.plan, EventPlan):
        sold = totals(item for delivery in outcome.plan.deliveries for item in delivery.sold.items())
        return [Delivered(sold[position], 0.0) for position in range(len(case.demand))]
    return []
