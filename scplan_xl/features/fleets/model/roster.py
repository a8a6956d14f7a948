"""Assigns the trips that the model counts to named vehicles."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from ....data.case import Case
from ..records import Fleet, Leg, Route
from .loading import Payload


class Duty(NamedTuple):
    leg: Leg
    load: Payload | None


def roster(case: Case, fleet: Fleet, duties: list[Duty]) -> dict[int, list[Duty]]:
    """Assigns duties, given in order of departure, to as few vehicles as possible. Returns them by vehicle."""
    where = {number: (fleet.stop_from(site, free), free) for number, (_, site, free) in enumerate(fleet.listed)}
    working: dict[int, list[Duty]] = {}
    for duty in duties:
        route, leaves, ends, _ = duty.leg
        source = fleet.stop_from(route.source, leaves)
        ready = (n for n in (*working, *where) if where[n][0] == source and where[n][1] <= leaves)
        number = next(ready, len(where))
        where[number] = fleet.stop_until(route.destination, ends), ends
        working.setdefault(number, []).append(duty)
    homeward: dict[Route, list[Leg]] = defaultdict(list)
    for leg in fleet.legs:
        if not leg.loaded and leg.route.destination == fleet.base:
            homeward[leg.route].append(leg)
    return {
        number: _home_early(case, fleet.vehicle(number).free_from, _without_detours(fleet, own), homeward)
        for number, own in working.items()
    }


def _without_detours(fleet: Fleet, duties: list[Duty]) -> list[Duty]:
    """Drops needless empty trips, which a solver may leave in if they cost nothing or its time ran out."""
    if fleet.kind == "contracted" and not any(duty.load for duty in duties):
        return []
    kept: list[Duty] = []
    for duty in duties:
        kept.append(duty)
        stop = fleet.stop_until(duty.leg.route.destination, duty.leg.ends)
        for position in reversed(range(len(kept))):
            leg, load = kept[position]
            if load:
                break
            if fleet.stop_from(leg.route.source, leg.leaves) == stop:
                del kept[position:]
                break
    while kept and not kept[-1].load and not fleet.deadlines:
        kept.pop()
    return kept


def _home_early(case: Case, free: float, duties: list[Duty], homeward: dict[Route, list[Leg]]) -> list[Duty]:
    """Moves empty trips home as early as possible, but moves no payment to an earlier period."""
    moved = []
    for leg, load in duties:
        since = max(free, case.calendar.edges[case.calendar.holding(leg.leaves)]) if case.cash else free
        earlier = (other for other in homeward.get(leg.route, ()) if since <= other.leaves <= leg.leaves)
        moved.append(Duty(leg if load else next(earlier, leg), load))
        free = moved[-1].leg.ends
    return moved
