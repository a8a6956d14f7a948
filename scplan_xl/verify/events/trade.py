"""Checks purchases, shipments and deliveries, each against its own limits."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ...data.case import Case
from ...data.events.instants import leeway
from ...data.plan.events import EventPlan
from ...data.plan.totals import totals
from ..periods.wording import lane_name, number
from ..tolerance import exceeds, falls_short
from ..verdict import Violation


def _purchases(case: Case, plan: EventPlan) -> Iterator[Violation]:
    bought = totals(((row.site, row.product, row.supplier, 0), row.quantity) for row in plan.purchases)
    for key, offer in case.supply.items():
        if offer.period == 0 and (falls_short(bought[key], offer.min) or exceeds(bought[key], offer.max)):
            fact = f"{offer.site} buys {number(bought[key])} of {offer.product}"
            message = f"{fact}, but Min is {number(offer.min)} and Max is {number(offer.max)}."
            yield Violation("purchase-limits", message)


def _shipments(case: Case, plan: EventPlan) -> Iterator[Violation]:
    for key, shipments in Counter(shipment.lane for shipment in plan.shipments).items():
        if shipments > 1:
            yield Violation("shipment-once", f"The {lane_name(key)} carries {shipments} shipments, not at most one.")
    for shipment in plan.shipments:
        lane, load = case.lanes[shipment.lane, 0], sum(shipment.load.values())
        if falls_short(load, lane.min) or exceeds(load, lane.max):
            fact = f"The {lane_name(lane.key)} carries {number(load)}"
            yield Violation("shipment-limits", f"{fact}, but Min is {number(lane.min)} and Max is {number(lane.max)}.")


def _max_deliveries(case: Case, plan: EventPlan) -> Iterator[Violation]:
    senders = {key.source for key, _ in case.lanes}
    sent = Counter(shipment.lane.source for shipment in plan.shipments)
    received = Counter(shipment.lane.destination for shipment in plan.shipments)
    for name, site in case.sites.items():
        verb, shipments = ("sends", sent[name]) if name in senders else ("receives", received[name])
        if site.max_deliveries is not None and shipments > site.max_deliveries:
            message = f"{name} {verb} {shipments} shipments, but Max deliveries is {site.max_deliveries}."
            yield Violation("max-deliveries", message)


def _deliveries(case: Case, plan: EventPlan) -> Iterator[Violation]:
    for name, deliveries in Counter(delivery.site for delivery in plan.deliveries).items():
        if deliveries > 1:
            yield Violation("delivery-once", f"{name} takes {deliveries} deliveries, but a market takes all at once.")
    for name, time, _ in plan.deliveries:
        site = case.sites[name]
        if not site.earliest - leeway(case.calendar) <= time <= site.latest + leeway(case.calendar):
            message = (
                f"{name} takes delivery at time {number(time)}, "
                f"but Earliest is {number(site.earliest)} and Latest is {number(site.latest)}."
            )
            yield Violation("delivery-window", message)
    sold = totals(pair for delivery in plan.deliveries for pair in delivery.sold.items())
    for position, demand in enumerate(case.demand):
        all_due = case.settings.objective == "cost" and demand.shortage_cost is None
        least = demand.quantity if all_due else demand.min
        if falls_short(sold[position], least) or exceeds(sold[position], demand.quantity):
            message = (
                f"{demand.site} takes {number(sold[position])} of {demand.product}, "
                f"but must take from {number(least)} to {number(demand.quantity)}."
            )
            yield Violation("delivery-limits", message)


RULES = (_purchases, _shipments, _max_deliveries, _deliveries)
