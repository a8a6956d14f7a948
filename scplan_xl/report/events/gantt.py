"""Gantt: every run, shipment, delivery and loan, with its dates and times."""

from __future__ import annotations

from ...data.plan.events_stock import waits
from ..figures.financing import deals
from ..layout import Sheet
from ..sheets.timeline import TimelineRow, credit_rows, timeline
from ..words import listed
from .figures import EventFigures


def gantt(figures: EventFigures) -> Sheet:
    case, plan = figures.case, figures.plan
    sections = {
        "Runs": [
            TimelineRow(line, listed(list(made)), sum(made.values()), [(start, end)])
            for line, _, start, end, made in plan.runs
        ],
        "Waiting": [
            TimelineRow(site, product, quantity, [(start, end)])
            for site, product, start, end, quantity in waits(case, plan)
        ],
        "Shipments": [
            TimelineRow(
                f"{shipment.lane.source} to {shipment.lane.destination}",
                listed(list(shipment.load)),
                sum(shipment.load.values()),
                [(shipment.time, shipment.time + case.lanes[shipment.lane, 0].time)],
            )
            for shipment in plan.shipments
        ],
        "Deliveries": [
            TimelineRow(site, case.demand[position].product, quantity, [(time, time)])
            for site, time, sold in plan.deliveries
            for position, quantity in sold.items()
        ],
    }
    return timeline(case, "Gantt", "", sections | credit_rows(case, deals(case, plan)))
