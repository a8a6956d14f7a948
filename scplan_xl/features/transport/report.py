"""Shipments: a row for each product and origin that leaves on a lane."""

from __future__ import annotations

from collections.abc import Iterator

from ...report.figures.base import Figures
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind
from ...report.numbers import share
from ...report.sheets.shared import EVENTS, PERIODS, shared_listing

_FIELDS = (
    Field("From"),
    Field("To"),
    Field("Lane", optional=True),
    Field("Period"),
    Field("Arrives"),
    Field("Product"),
    Field("Origin", optional=True, only=PERIODS),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Unit", optional=True),
    Field("Leaves at", Kind.MOMENT, only=EVENTS),
    Field("Arrives at", Kind.MOMENT, only=EVENTS),
    Field("Cost", Kind.MONEY),
)


def shipments(figures: Figures) -> Sheet | None:
    lanes = figures.case.lanes.values()
    if not lanes:
        return None
    note = "What leaves for another site in each Period, and the period in which it arrives."
    if figures.planner == "events":
        note = "Period is when a shipment leaves and is paid for."
        note += " Cost includes the lane's Fixed cost, shared by quantity."
    elif any(lane.fixed_cost for lane in lanes):
        note += " A lane's Fixed cost is shared by quantity among all that leaves together."
    return shared_listing(figures, "Shipments", note, _FIELDS, _rows(figures), "Nothing is shipped in this plan.")


def _rows(figures: Figures) -> Iterator[list[Value]]:
    for lane, period, arrives, product, quantity, load, origin, time in figures.shipped():
        yield [
            *(lane.key.source, lane.key.destination, lane.key.name),
            *(figures.period(period), None if arrives is None else figures.period(arrives)),
            *(product, origin, quantity, figures.unit(product)),
            *(figures.moment(time), None if time is None else figures.moment(time + lane.time)),
            lane.unit_cost * quantity + lane.fixed_cost * share(quantity, load),
        ]
