"""Checks what the other rules rely on: that a plan names only what the case offers, within the horizon."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...data.case import Case
from ...data.events.instants import horizon, period_at
from ...data.plan.events import EventPlan
from ..periods.wording import lane_name, number
from ..verdict import Violation


def check(case: Case, plan: EventPlan) -> Iterator[Violation]:
    if unknown := list(_unknown(case, plan)):
        yield from (Violation("event-unknown", f"The workbook offers no {what}.") for what in unknown)
        return
    end = horizon(case.calendar)
    for what, times, amounts in _events(case, plan):
        if not amounts or not all(0 < amount < math.inf for amount in amounts):
            yield Violation("event-amount", f"{what} needs positive, finite amounts.")
        for time in times:
            if period_at(case.calendar, time) is None:
                message = f"{what} begins or ends at time {number(time)}, but the plan runs from 0 to {number(end)}."
                yield Violation("event-horizon", message)


def _unknown(case: Case, plan: EventPlan) -> Iterator[str]:
    for run in plan.runs:
        for product in run.made:
            if (run.line, run.mode, product, 0) not in case.outputs:
                yield f"{product} from {run.line} in mode {run.mode}"
    for purchase in plan.purchases:
        if (purchase.site, purchase.product, purchase.supplier, 0) not in case.supply:
            yield f"such supply of {purchase.product} at {purchase.site}"
    for shipment in plan.shipments:
        if (shipment.lane, 0) not in case.lanes:
            yield lane_name(shipment.lane)
        for product in shipment.load:
            if product not in case.products or shipment.lane.product not in (None, product):
                yield f"room for {product} on the {lane_name(shipment.lane)}"
    for delivery in plan.deliveries:
        for position in delivery.sold:
            if position not in range(len(case.demand)) or case.demand[position].site != delivery.site:
                yield f"such demand at {delivery.site}"
    yield from (f"loan {draw.loan}" for draw in plan.draws if draw.loan not in case.loans)


def _events(case: Case, plan: EventPlan) -> Iterator[tuple[str, list[float], list[float]]]:
    """Yields each event's name for messages, with its times and amounts."""
    for run in plan.runs:
        yield f"The run of {run.line}", [run.start, run.end], list(run.made.values())
    for purchase in plan.purchases:
        yield f"A purchase of {purchase.product} at {purchase.site}", [purchase.time], [purchase.quantity]
    for lane, time, load in plan.shipments:
        yield f"The shipment on the {lane_name(lane)}", [time, time + case.lanes[lane, 0].time], list(load.values())
    for delivery in plan.deliveries:
        yield f"The delivery at {delivery.site}", [delivery.time], list(delivery.sold.values())
    for draw in plan.draws:
        yield f"A draw of {draw.loan}", [draw.time, draw.time + case.loans[draw.loan].term], [draw.amount]
