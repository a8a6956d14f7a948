"""What it costs at least to get goods to a site, and how many can get there, whatever the timing."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from ....data.case import Case
from .data import Source


class _Link(NamedTuple):
    """A lane or a fleet's route, over the whole horizon."""

    destination: str
    product: str | None  # None: any
    unit_cost: float
    capacity: float


class Freight:
    def __init__(self, case: Case) -> None:
        self._case = case

    def cheapest(self, product: str, sources: Iterable[Source]) -> dict[str, float]:
        """By each site that a unit from these sources can reach. Fixed costs may be paid anyway, and do not count."""
        return self._spread(product, sources, 0.0)

    def most(self, product: str, sources: Iterable[Source], site: str) -> float:
        """Unless some way has no limit at all, each unit takes up room on a link that has one."""
        if site in self._spread(product, sources, math.inf):
            return math.inf
        links = (link for source in self._links for link in self._from(source, product))
        return sum(link.capacity for link in links if link.capacity < math.inf)

    def _spread(self, product: str, sources: Iterable[Source], least_capacity: float) -> dict[str, float]:
        costs: dict[str, float] = {}
        waiting = [(site, cost) for site, _, cost in sources]
        for site, cost in waiting:  # grows while it is walked
            if cost < costs.get(site, math.inf):
                costs[site] = cost
                links = (link for link in self._from(site, product) if link.capacity >= least_capacity)
                waiting += ((link.destination, cost + link.unit_cost) for link in links)
        return costs

    def _from(self, site: str, product: str) -> Iterator[_Link]:
        return (link for link in self._links.get(site, ()) if link.product in (None, product) and link.capacity)

    @cached_property
    def _links(self) -> dict[str, list[_Link]]:
        """By source."""
        departures = defaultdict(list)
        for lane in self._case.lanes.values():
            departures[lane.key].append(lane)
        links = defaultdict(list)
        for key, lanes in departures.items():
            cost, capacity = min(lane.unit_cost for lane in lanes), sum(lane.max for lane in lanes)
            links[key.source].append(_Link(key.destination, key.product, cost, capacity))
        for fleet in self._case.fleets:
            room: dict[str, float] = defaultdict(float)
            for compartment in (part for parts in fleet.configurations.values() for part in parts):
                for product, capacity in compartment.capacity.items():
                    room[product] += capacity
            for route in fleet.routes.values():
                legs = (leg for leg in fleet.legs if leg.loaded and leg.route is route)
                loads = sum(fleet.count * (leg.ends - leg.leaves if fleet.is_pipe else 1.0) for leg in legs)
                links[route.source] += (
                    _Link(route.destination, product, route.unit_cost, loads * each) for product, each in room.items()
                )
        return links
