"""The typed input and the rows of a plan for vehicles and pipes."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...data.calendar import Calendar
from ...data.rows import FromRow
from ...data.timing import Timing, at, over, snap
from ..calendars.records import Hours

_DRIFT = 1e-7


class Compartment(NamedTuple):
    name: str | None
    kind: str
    capacity: Mapping[str, float]  # by product that it takes; for a pipe, per unit of time


class ProductMix(NamedTuple):
    """A configuration, with a maximal set of its products that may travel together."""

    configuration: str | None
    products: frozenset[str]


class Vehicle(NamedTuple):
    name: str
    site: str | None  # where it starts; None in a fleet without a base
    free_from: float = 0.0


@dataclass(frozen=True, slots=True)
class Route(FromRow):
    """One direction of a row of Routes, as one fleet takes it."""

    source: str
    destination: str
    time: float
    distance: float
    trip_cost: float
    unit_cost: float
    takes_goods: bool
    calendars: tuple[Hours, ...] = field(hash=False)  # the fleet's and its own


class Leg(NamedTuple):
    """A candidate trip. For a pipe, it is an interval in which goods could flow in."""

    route: Route
    leaves: float
    ends: float
    loaded: bool


# A node of the vehicle flow: a site, and how many of the fleet's deadlines have passed. At the base that is None.
Stop = tuple[str | None, int | None]


@dataclass(frozen=True, slots=True)
class Fleet(FromRow):
    name: str
    kind: str
    base: str | None
    count: float  # whole, or infinity
    listed: tuple[Vehicle, ...]  # the first of its vehicles
    configurations: Mapping[str | None, tuple[Compartment, ...]]
    incompatible: frozenset[frozenset[str]]  # pairs of products
    mixes: tuple[ProductMix, ...]
    min_fill: float
    loading_time: float
    fixed_cost: float
    trip_cost: float
    time_cost: float
    distance_cost: float
    routes: Mapping[tuple[str, str], Route]  # by source and destination
    hours: Hours | None
    steps: Calendar
    keeps_to_steps: bool  # it leaves at their starts only
    deadlines: tuple[float, ...]  # when its vehicles must be at the base
    marks: tuple[float, ...]  # where its steps, the periods and all shifts end
    legs: tuple[Leg, ...] = ()  # earliest first

    @property
    def is_pipe(self) -> bool:
        return self.kind == "pipe"

    def vehicle(self, number: int) -> Vehicle:
        """Returns the vehicle with this number, counted from 0."""
        if number < len(self.listed):
            return self.listed[number]
        return Vehicle(self.name if self.count == 1 else f"{self.name} {number + 1}", self.base)

    def arrival(self, route: Route, leaves: float, loaded: bool) -> float:
        """Returns when a trip ends, snapped to a nearby mark, so that twelve trips of 40 minutes fit into 8 hours."""
        time = leaves + route.time + loaded * self.loading_time
        mark = self.marks[min(bisect_left(self.marks, time - _DRIFT), len(self.marks) - 1)]
        return mark if abs(mark - time) <= _DRIFT and mark > leaves else snap(time)

    def flow_intervals(self, route: Route) -> Iterator[tuple[float, float]]:
        """Yields the parts of a pipe's steps in which the route is open and goods would land within the plan."""
        last = snap(self.steps.edges[-1] - route.time)
        for start, end in pairwise(self.steps.edges):
            parts = [(start, min(end, last))] if start < last else []
            for hours in route.calendars:
                parts = [within for part in parts for within in hours.between(*part)]
            yield from parts

    def moves(self, route: Route, leaves: float, ends: float) -> tuple[Timing, Timing]:
        """Returns when the goods of a trip leave the source, and when they reach the destination."""
        if self.is_pipe:
            return over(leaves, ends), over(leaves + route.time, min(ends + route.time, self.steps.edges[-1]))
        return at(leaves), at(ends)

    def stop_from(self, site: str | None, time: float) -> Stop:
        """Returns the stop of a vehicle that starts at or leaves the site at this time."""
        return (self.base, None) if self.base in (None, site) else (site, bisect_right(self.deadlines, time))

    def stop_until(self, site: str, time: float) -> Stop:
        """Returns the stop of a vehicle that arrives at the site at this time."""
        return (self.base, None) if self.base in (None, site) else (site, bisect_left(self.deadlines, time))

    def must_leave(self, stop: Stop) -> bool:
        """Tells whether the stop is away from the base with a deadline still to come."""
        return stop[1] is not None and stop[1] < len(self.deadlines)


@dataclass(frozen=True)
class Fleets:
    by_name: Mapping[str, Fleet] = field(default_factory=dict)
    scaled_sites: frozenset[str] = frozenset()  # where fleets with a time scale of their own load or unload

    def __iter__(self) -> Iterator[Fleet]:
        return iter(self.by_name.values())

    def __len__(self) -> int:
        return len(self.by_name)

    @cached_property
    def links(self) -> tuple[tuple[str, str, str], ...]:
        """Lists each source, destination and product that a vehicle can carry within the horizon."""
        return tuple(
            dict.fromkeys(
                (route.source, route.destination, product)
                for fleet in self
                for route in dict.fromkeys(leg.route for leg in fleet.legs if leg.loaded)
                for compartments in fleet.configurations.values()
                for compartment in compartments
                for product in compartment.capacity
            )
        )


class Trip(NamedTuple):
    """A trip of one vehicle, which is empty if it has no Cargo. For a pipe, it is an interval of flow."""

    fleet: str
    vehicle: int
    leaves: float
    source: str
    destination: str
    configuration: str | None = None  # of a loaded trip, if the fleet names any


class Cargo(NamedTuple):
    fleet: str
    vehicle: int
    leaves: float
    compartment: str | None
    product: str
    origin: str | None
    quantity: float
