"""Cargo: in each compartment of the trip's configuration, Σ quantity / Capacity is 0, or from Min fill to 1.

A tank holds one product of one origin. No vehicle carries an Incompatible pair, or goods on a way back that is empty.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from ....data.case import Case
from ....data.plan.fleets import Journey, journeys
from ....data.plan.tables import Plan
from ....verify.periods.wording import goods_name
from ....verify.tolerance import exceeds, falls_short
from ....verify.verdict import Violation
from .trips import trip_name


def references(case: Case, plan: Plan) -> Iterator[Violation]:
    trips = {trip[:3]: trip for trip in plan.trips}
    for row in plan.cargo:
        trip = trips.get(row[:3])
        if trip is None:
            yield Violation("cargo-without-trip", f"{row} is on no trip.")
        elif not any(
            name == row.compartment and row.product in capacity
            for name, _, capacity in case.fleets.by_name[row.fleet].configurations.get(trip.configuration, ())
        ):
            message = (
                f"{trip_name(case, trip)} carries {row.product}{_inside(row.compartment)}, but has no room for it."
            )
            yield Violation("cargo-unlisted", message)


def _inside(compartment: str | None) -> str:
    return f" in {compartment}" if compartment else ""


def limits(case: Case, plan: Plan) -> Iterator[Violation]:
    for journey in journeys(case.fleets, plan.trips, plan.cargo):
        if not journey.cargo:
            continue
        name = trip_name(case, journey.trip)
        if not journey.route.takes_goods:
            yield Violation("way-back-empty", f"{name} carries goods, but Way back is empty.")
        for pair in combinations(dict.fromkeys(row.product for row in journey.cargo), 2):
            if frozenset(pair) in journey.fleet.incompatible:
                yield Violation("cargo-incompatible", f"{name} carries {pair[0]} with {pair[1]}.")
        yield from _compartments(name, journey)


def _compartments(name: str, journey: Journey) -> Iterator[Violation]:
    fleet, fills = journey.fleet, journey.fills()
    for compartment, kind, _ in fleet.configurations[journey.trip.configuration]:
        goods = [goods_name(row.product, row.origin) for row in journey.cargo if row.compartment == compartment]
        full = f"{name} is {fills[compartment]:.4%} full{_inside(compartment)}"
        if exceeds(fills[compartment], 1.0):
            yield Violation("cargo-capacity", f"{full}.")
        if goods and falls_short(fills[compartment], fleet.min_fill):
            yield Violation("cargo-min-fill", f"{full}, but Min fill is {fleet.min_fill:.4%}.")
        if kind == "tank" and len(goods) > 1:
            yield Violation("cargo-one-product", f"{name} mixes {' and '.join(goods)}{_inside(compartment)}.")
