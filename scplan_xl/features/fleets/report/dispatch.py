"""Dispatch list: a row for each product on each trip, and for each empty trip, in the order in which they leave."""

from __future__ import annotations

from collections.abc import Iterator

from ....data.plan.fleets import Journey
from ....report.figures.periods import PeriodFigures
from ....report.layout import Sheet, Value
from ....report.listing import Field, Kind, listing
from ....report.words import money_note, sentences
from .figures import all_journeys, fill

_FIELDS = (
    Field("Period"),
    Field("Leaves", Kind.MOMENT),
    Field("Arrives", Kind.MOMENT),
    Field("Fleet"),
    Field("Vehicle"),
    Field("From"),
    Field("To"),
    Field("Load"),
    Field("Configuration", optional=True),
    Field("Compartment", optional=True),
    Field("Product"),
    Field("Origin", optional=True),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Unit", optional=True),
    Field("Fill", Kind.SHARE),
    Field("Cost", Kind.MONEY, optional=True),
)


def dispatch_list(figures: PeriodFigures) -> Sheet | None:
    case = figures.case
    if not case.fleets:
        return None
    note = sentences(
        "Every trip, first to last, with a row for each product on board. Fill and Cost stand on a trip's first row.",
        "Cost leaves out the fleet's Fixed cost." if any(fleet.fixed_cost for fleet in case.fleets) else "",
        "Arrives includes Loading time." if any(fleet.loading_time for fleet in case.fleets) else "",
        "A pipe flows evenly, and Arrives is when the last of it lands." if any(f.is_pipe for f in case.fleets) else "",
        "" if case.calendar.start else f"Leaves and Arrives are in {case.calendar.unit}s from the start of the plan.",
        money_note(case),
    )
    position = {fleet.name: number for number, fleet in enumerate(case.fleets)}
    found = sorted(
        all_journeys(case, figures.plan), key=lambda j: (j.trip.leaves, position[j.trip.fleet], j.trip.vehicle)
    )
    rows = (row for journey in found for row in _rows(figures, journey))
    return listing("Dispatch list", note, _FIELDS, rows, "No vehicle leaves in this plan.")


def _rows(figures: PeriodFigures, journey: Journey) -> Iterator[list[Value]]:
    trip = journey.trip
    way: list[Value] = [
        figures.period(figures.case.calendar.holding(trip.leaves)),
        figures.moment(trip.leaves),
        figures.moment(journey.moves[1].end),
        trip.fleet,
        journey.vehicle,
        trip.source,
        trip.destination,
    ]
    if not journey.cargo:
        yield [*way, "Empty", *[None] * 7, journey.cost]
    for position, (*_, compartment, product, origin, quantity) in enumerate(journey.cargo):
        goods = compartment, product, origin, quantity, figures.unit(product)
        yield [
            *way,
            "Loaded",
            trip.configuration,
            *goods,
            *((None, None) if position else (fill(journey), journey.cost)),
        ]
