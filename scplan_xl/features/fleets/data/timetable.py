"""Generates the candidate trips, or legs, that a plan can choose from.

A fleet with a Time scale leaves at the starts of its steps. Any other leaves at the start of a period or shift, or
when a vehicle can have arrived. To keep those moments few, each period is cut into slots, and of the arrivals at a
site within one slot only the last counts. A slot is at most half the fleet's shortest route or, where that leaves too
many trips to choose from, up to half its median loaded trip.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import heapify, heappop, heappush
from itertools import pairwise
from statistics import median

from ....data.timing import snap
from ..records import Fleet, Leg, Route, Stop

MOST_SLOTS = 1000  # in the whole plan, unless it has more periods
_MANY_LEGS = 1500
_TRANSFERS = 2  # successive transfers of goods between fleets for which a departure can be timed

_Arrival = tuple[float, str]


def with_legs(fleets: Sequence[Fleet]) -> list[Fleet]:
    """Returns the fleets with their legs. A fleet may also leave when another one brings goods to a site."""
    legs = [_legs(fleet, ()) for fleet in fleets]
    known: list[set[_Arrival]] = [set() for _ in fleets]
    for _ in range(_TRANSFERS):
        brought = [
            {(leg.ends, leg.route.destination) for leg in own if leg.loaded and not fleet.is_pipe}
            for fleet, own in zip(fleets, legs, strict=True)
        ]
        for position, fleet in enumerate(fleets):
            sources, starts = {source for source, _ in fleet.routes}, set(fleet.steps.edges)
            others = (arrival for other, found in enumerate(brought) if other != position for arrival in found)
            goods = {(time, site) for time, site in others if site in sources and time not in starts}
            if goods != known[position] and not (fleet.keeps_to_steps or fleet.is_pipe):
                legs[position], known[position] = _legs(fleet, goods), goods
    return [replace(fleet, legs=tuple(own)) for fleet, own in zip(fleets, legs, strict=True)]


def shortest_slot(fleet: Fleet) -> float:
    return max(min(route.time for route in fleet.routes.values()) / 2, fleet.steps.edges[-1] / MOST_SLOTS)


def _legs(fleet: Fleet, goods: Collection[_Arrival]) -> list[Leg]:
    if not (fleet.count and fleet.routes and fleet.mixes):
        return []
    routes = fleet.routes.values()
    if fleet.is_pipe:
        legs = [
            Leg(route, *span, True) for route in routes if route.takes_goods for span in fleet.flow_intervals(route)
        ]
    elif fleet.keeps_to_steps:
        legs = [leg for start in fleet.steps.edges[:-1] for leg in _leaving(fleet, routes, start)]
    else:
        slot, longest = shortest_slot(fleet), (median(route.time for route in routes) + fleet.loading_time) / 2
        while len(legs := _chained(fleet, goods, slot)) > _MANY_LEGS and slot < longest:
            slot = min(1.5 * slot, longest)
    return _drivable(fleet, sorted(legs, key=lambda leg: leg.leaves))


def _leaving(fleet: Fleet, routes: Iterable[Route], time: float) -> Iterator[Leg]:
    for route in routes:
        for loaded, wanted in ((True, route.takes_goods), (False, fleet.base is not None)):
            ends = fleet.arrival(route, time, loaded)
            if wanted and ends <= fleet.steps.edges[-1] and all(hours.fits(time, ends) for hours in route.calendars):
                yield Leg(route, time, ends, loaded)


def _chained(fleet: Fleet, goods: Iterable[_Arrival], slot: float) -> list[Leg]:
    """Returns the legs that leave at the start of a period or shift, or after a vehicle or `goods` arrive."""
    routes: dict[str, list[Route]] = defaultdict(list)
    for route in fleet.routes.values():
        routes[route.source].append(route)
    calendars = {hours.name: hours for route in fleet.routes.values() for hours in route.calendars}
    starts = {*fleet.steps.edges[:-1], *(start for hours in calendars.values() for start, _ in hours.shifts)}
    starts |= {vehicle.free_from for vehicle in fleet.listed}
    arrivals = list(goods)
    heapify(arrivals)
    legs: dict[_Arrival, list[Leg]] = {}

    def leave(time: float, site: str) -> None:
        if (time, site) not in legs:
            legs[time, site] = list(_leaving(fleet, routes.get(site, ()), time))
            for leg in legs[time, site]:
                for free_at in (leg.route.destination,) if fleet.base else routes:
                    heappush(arrivals, (leg.ends, free_at))

    for start in sorted(starts):
        for site in routes:
            leave(start, site)
    for slot_end in sorted({*starts, *_slot_ends(fleet, slot)}):
        last: dict[str, float] = {}
        while arrivals and arrivals[0][0] < slot_end:
            time, site = heappop(arrivals)
            last[site] = time
        for site, time in last.items():
            leave(time, site)
    return [leg for leaving in legs.values() for leg in leaving]


def _slot_ends(fleet: Fleet, longest: float) -> Iterator[float]:
    for start, end in pairwise(fleet.steps.edges):
        slots = max(1, math.ceil((end - start) / longest - 1e-9))
        yield from (snap(start + (end - start) * (slot + 1) / slots) for slot in range(slots))


def _drivable(fleet: Fleet, legs: list[Leg]) -> list[Leg]:
    """Keeps the legs whose start a vehicle can reach, and after which it can be back at the base in time."""
    earliest: dict[Stop, float] = defaultdict(lambda: math.inf)
    for vehicle in map(fleet.vehicle, range(int(min(fleet.count, len(fleet.listed) + 1)))):
        stop = fleet.stop_from(vehicle.site, vehicle.free_from)
        earliest[stop] = min(earliest[stop], vehicle.free_from)
    reached = []
    for leg in legs:
        source = fleet.stop_from(leg.route.source, leg.leaves)
        if earliest[source] <= leg.leaves:
            stop = fleet.stop_until(leg.route.destination, leg.ends)
            earliest[stop] = min(earliest[stop], leg.ends)
            reached.append((leg, source, stop))
    latest: dict[Stop, float] = {}
    kept = []
    for leg, source, stop in reversed(reached):
        if not fleet.must_leave(stop) or leg.ends <= latest.get(stop, -math.inf):
            latest.setdefault(source, leg.leaves)
            kept.append(leg)
    return kept[::-1]
