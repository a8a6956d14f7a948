"""Shipments: a row for each product and origin that leaves on a lane in a period."""

from __future__ import annotations

from collections.abc import Iterator

from ...plan.totals import totals
from ..figures.results import Results
from ..layout import Sheet, Value
from ..listing import Field, Kind, listing
from ..numbers import share
from ..words import money_note, sentences

_FIELDS = (
    Field("From"),
    Field("To"),
    Field("Lane", optional=True),
    Field("Period"),
    Field("Arrives"),
    Field("Product"),
    Field("Origin", optional=True),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Unit", optional=True),
    Field("Cost", Kind.MONEY),
)


def shipments(results: Results) -> Sheet | None:
    case = results.case
    if not case.lanes:
        return None
    note = sentences(
        "What leaves for another site in each Period, and the period in which it arrives.",
        "A lane's Fixed cost is shared by quantity among all that leaves together."
        if any(lane.fixed_cost for lane in case.lanes.values())
        else "",
        money_note(case),
    )
    return listing("Shipments", note, _FIELDS, _rows(results), "Nothing is shipped in this plan.")


def _rows(results: Results) -> Iterator[list[Value]]:
    case = results.case
    position = {site: number for number, site in enumerate(case.sites)}
    loads = totals(((row.lane, row.period), row.quantity) for row in results.plan.shipments)
    for key, product, origin, period, quantity in sorted(
        results.plan.shipments, key=lambda row: (row.period, position[row.lane.source], position[row.lane.destination])
    ):
        lane = case.lanes[key, period]
        landing = case.calendar.landing(period, lane.time)
        yield [
            key.source,
            key.destination,
            key.name,
            results.period(period),
            None if landing is None else results.period(landing),
            product,
            origin,
            quantity,
            results.unit(product),
            lane.unit_cost * quantity + lane.fixed_cost * share(quantity, loads[key, period]),
        ]
