"""Joins a plan's trips with their fleets, routes and cargo, for the verifier, the report and rolling."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...features.fleets.records import Cargo, Fleet, Fleets, Route, Trip
from ..timing import Timing


class Journey(NamedTuple):
    """Holds a trip with its fleet, route and cargo, from which its time and cost follow."""

    trip: Trip
    fleet: Fleet
    route: Route
    cargo: tuple[Cargo, ...]
    ends: float  # when the vehicle is free again

    @property
    def vehicle(self) -> str:
        return self.fleet.vehicle(self.trip.vehicle).name

    @property
    def moves(self) -> tuple[Timing, Timing]:
        return self.fleet.moves(self.route, self.trip.leaves, self.ends)

    @property
    def time(self) -> float:
        return self.ends - self.trip.leaves

    @property
    def cost(self) -> float:
        fleet, route = self.fleet, self.route
        running = fleet.time_cost * self.time + fleet.distance_cost * route.distance
        return fleet.trip_cost + route.trip_cost + running + route.unit_cost * sum(row.quantity for row in self.cargo)

    def fills(self) -> dict[str | None, float]:
        """Returns how full each compartment of a loaded trip is, as a share."""
        room = self.time if self.fleet.is_pipe else 1.0
        return {
            name: sum(row.quantity / (room * capacity[row.product]) for row in self.cargo if row.compartment == name)
            for name, _, capacity in (self.fleet.configurations[self.trip.configuration] if self.cargo else ())
        }


def journeys(fleets: Fleets, trips: Iterable[Trip], cargo: Iterable[Cargo]) -> list[Journey]:
    """Returns the trips as journeys, earliest first. A pipe's trip that starts no stretch takes no time."""
    on_board: dict[tuple[str, int, float], list[Cargo]] = defaultdict(list)
    for row in cargo:
        on_board[row[:3]].append(row)
    stretches: dict[tuple[str, Route], dict[float, float]] = {}
    found = []
    for trip in sorted(trips, key=lambda trip: trip.leaves):
        fleet, load = fleets.by_name[trip.fleet], tuple(on_board[trip[:3]])
        route = fleet.routes[trip.source, trip.destination]
        if not fleet.is_pipe:
            ends = fleet.arrival(route, trip.leaves, bool(load))
        else:
            if (fleet.name, route) not in stretches:
                stretches[fleet.name, route] = dict(fleet.flow_intervals(route))
            ends = stretches[fleet.name, route].get(trip.leaves, trip.leaves)
        found.append(Journey(trip, fleet, route, load, ends))
    return found


def paid_vehicles(fleet: Fleet, trips: Iterable[Trip]) -> float:
    """Counts the vehicles that bear the fleet's Fixed cost."""
    if fleet.kind != "contracted":
        return fleet.count
    return len({trip.vehicle for trip in trips if trip.fleet == fleet.name})
