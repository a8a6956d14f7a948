"""Trips: each lies on a route of its fleet, within one shift and the horizon, and keeps to the fleet's Time scale.

A vehicle makes one trip at a time, leaves from where it is, and is at its base whenever Return says so.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from ....data.case import Case
from ....data.plan.fleets import Journey, journeys
from ....data.plan.tables import Plan
from ....verify.periods.wording import moment_name
from ....verify.verdict import Violation
from ..records import Fleet, Trip


def trip_name(case: Case, trip: Trip) -> str:
    vehicle = case.fleets.by_name[trip.fleet].vehicle(trip.vehicle).name
    return f"The trip of {vehicle} from {trip.source} to {trip.destination} at {moment_name(case, trip.leaves)}"


def references(case: Case, plan: Plan) -> Iterator[Violation]:
    seen = set()
    for trip in plan.trips:
        fleet = case.fleets.by_name[trip.fleet]
        if trip.vehicle >= fleet.count:
            message = f"{trip_name(case, trip)} needs vehicle {trip.vehicle + 1}, but Count is {fleet.count:g}."
            yield Violation("fleet-count", message)
        elif (trip.source, trip.destination) not in fleet.routes:
            yield Violation("route-unlisted", f"{trip_name(case, trip)} is on no route of {fleet.name}.")
        elif trip[:3] in seen:
            yield Violation("trip-overlap", f"{trip_name(case, trip)} leaves together with another of that vehicle.")
        seen.add(trip[:3])


def clock(case: Case, plan: Plan) -> Iterator[Violation]:
    starts = {fleet.name: set(fleet.steps.edges) for fleet in case.fleets if fleet.keeps_to_steps}
    for trip, fleet, _, _, ends in journeys(case.fleets, plan.trips, plan.cargo):
        if ends > case.calendar.edges[-1]:
            yield Violation("trip-horizon", f"{trip_name(case, trip)} ends after the last period.")
        elif ends == trip.leaves if fleet.is_pipe else fleet.keeps_to_steps and trip.leaves not in starts[fleet.name]:
            yield Violation("trip-step", f"{trip_name(case, trip)} does not start with a step of {fleet.name}.")


def shifts(case: Case, plan: Plan) -> Iterator[Violation]:
    for trip, _, route, _, ends in journeys(case.fleets, plan.trips, plan.cargo):
        for hours in route.calendars:
            if not _open_throughout(hours.shifts, trip.leaves, ends, case.fleets.by_name[trip.fleet].is_pipe):
                yield Violation("trip-shift", f"{trip_name(case, trip)} does not lie within one shift of {hours.name}.")


def _open_throughout(shifts: tuple[tuple[float, float], ...], leaves: float, ends: float, flows: bool) -> bool:
    """Tells whether a trip lies within one shift. A pipe's flow may run on into an adjoining shift."""
    for start, end in shifts:
        if start <= leaves < end:
            if ends <= end:
                return True
            leaves = end if flows else leaves
    return False


def whereabouts(case: Case, plan: Plan) -> Iterator[Violation]:
    by_vehicle: dict[tuple[str, int], list[Journey]] = defaultdict(list)
    for fleet in case.fleets:
        if fleet.kind == "own":  # one that starts elsewhere has to come home, even with nothing to carry
            by_vehicle |= {(fleet.name, number): [] for number in range(len(fleet.listed))}
    for journey in journeys(case.fleets, plan.trips, plan.cargo):
        by_vehicle[journey.trip[:2]].append(journey)
    for (name, number), own in by_vehicle.items():
        yield from _follow(case, case.fleets.by_name[name], number, own)


def _follow(case: Case, fleet: Fleet, number: int, own: list[Journey]) -> Iterator[Violation]:
    name, site, free = fleet.vehicle(number)
    deadlines = fleet.deadlines
    passed = bisect_right(deadlines, free)

    def stays(until: float) -> Iterator[Violation]:
        if site != fleet.base and passed < len(deadlines) and deadlines[passed] <= until:
            message = (
                f"{name} is at {site} at {moment_name(case, deadlines[passed])}, but must be back at {fleet.base}."
            )
            yield Violation("vehicle-return", message)

    for trip, *_, ends in own:
        if trip.leaves < free:
            message = f"{trip_name(case, trip)} leaves before the vehicle is free, at {moment_name(case, free)}."
            yield Violation("trip-overlap", message)
        elif fleet.base and trip.source != site:
            yield Violation("vehicle-elsewhere", f"{trip_name(case, trip)} cannot leave: the vehicle is at {site}.")
        yield from stays(trip.leaves)
        site, free, passed = trip.destination, ends, bisect_left(deadlines, ends)
    yield from stays(case.calendar.edges[-1])
