"""How each fleet is used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....data.case import Case
from ....data.plan.fleets import Journey, journeys, paid_vehicles
from ....data.plan.tables import Plan
from ....report.numbers import share
from ..records import Fleet


class FleetUse(NamedTuple):
    fleet: Fleet
    journeys: list[Journey]
    cost: float
    available: float  # working time, summed over its vehicles; of a contracted fleet, over those that are used

    @property
    def used(self) -> int:
        return len({journey.trip.vehicle for journey in self.journeys})

    def time_share(self, loaded: bool) -> float:
        return share(sum(journey.time for journey in self.journeys if bool(journey.cargo) == loaded), self.available)


def all_journeys(case: Case, plan: Plan) -> list[Journey]:
    return journeys(case.fleets, plan.trips, plan.cargo)


def fleet_use(case: Case, plan: Plan) -> Iterator[FleetUse]:
    horizon, found = case.calendar.edges[-1], all_journeys(case, plan)
    for fleet in case.fleets:
        own = [journey for journey in found if journey.fleet is fleet]
        paid = paid_vehicles(fleet, (journey.trip for journey in own))
        working = fleet.hours.open_time(0, horizon) if fleet.hours else horizon
        fixed = fleet.fixed_cost * max(0.0, paid - case.vehicles_paid.get(fleet.name, 0.0))
        yield FleetUse(fleet, own, fixed + sum(journey.cost for journey in own), working * paid)


def fill(journey: Journey) -> float:
    """Returns how full a loaded trip is. Each compartment is weighted by its largest capacity for any product."""
    fills = journey.fills()
    compartments = journey.fleet.configurations[journey.trip.configuration]
    sizes = {name: max(capacity.values(), default=0.0) for name, _, capacity in compartments}
    return sum(fills[name] * size for name, size in sizes.items()) / sum(sizes.values())


def mean_fill(found: Iterable[Journey]) -> float:
    fills = [fill(journey) for journey in found if journey.cargo]
    return share(sum(fills), len(fills))


def fleet_kpis(case: Case, plan: Plan) -> dict[str, float]:
    """Returns the KPIs of vehicles, or none if the case has no vehicles."""
    if all(fleet.is_pipe for fleet in case.fleets):
        return {}
    loaded = [journey for journey in all_journeys(case, plan) if journey.cargo and not journey.fleet.is_pipe]
    return {"loaded_trips": len(loaded), "vehicle_fill": mean_fill(loaded)}
