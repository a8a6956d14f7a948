"""Computes the least cost of getting a unit of a product to each site, by shortest paths from where it enters."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from ....data.case import Case
from ....features.transport.records import Lane
from .data import Inflow


class _Connection(NamedTuple):
    """A lane or a fleet's route, over the whole horizon."""

    destination: str
    product: str | None  # None: any
    unit_cost: float
    capacity: float


class LandedCosts:
    """Searches lanes and fleet routes over the whole horizon, whatever the timing."""

    def __init__(self, case: Case) -> None:
        self._case = case

    def cheapest(self, product: str, inflows: Iterable[Inflow]) -> dict[str, float]:
        """Returns the cost by each site that can be reached. Fixed costs may be paid anyway, so they do not count."""
        return self._shortest_paths(product, inflows, 0.0)

    def most_delivered(self, product: str, inflows: Iterable[Inflow], site: str) -> float:
        """Bounds what can get to a site. Unless some path is unlimited, each unit takes room on a limited link."""
        if site in self._shortest_paths(product, inflows, math.inf):
            return math.inf
        links = (link for source in self._connections for link in self._from(source, product))
        return sum(link.capacity for link in links if link.capacity < math.inf)

    def _shortest_paths(self, product: str, inflows: Iterable[Inflow], least_capacity: float) -> dict[str, float]:
        costs: dict[str, float] = {}
        waiting = [(site, cost) for site, _, cost in inflows]
        for site, cost in waiting:  # grows while it is walked
            if cost < costs.get(site, math.inf):
                costs[site] = cost
                links = (link for link in self._from(site, product) if link.capacity >= least_capacity)
                waiting += ((link.destination, cost + link.unit_cost) for link in links)
        return costs

    def _from(self, site: str, product: str) -> Iterator[_Connection]:
        return (link for link in self._connections.get(site, ()) if link.product in (None, product) and link.capacity)

    @cached_property
    def _connections(self) -> dict[str, list[_Connection]]:
        """Lists the connections by their source site."""
        departures = defaultdict(list)
        for lane in self._case.lanes.values():
            departures[lane.key].append(lane)
        links = defaultdict(list)
        for key, lanes in departures.items():
            cost, capacity = min(lane.unit_cost for lane in lanes), sum(lane.max for lane in lanes)
            links[key.source].append(_Connection(key.destination, key.product, cost, capacity))
        for fleet in self._case.fleets:
            room: dict[str, float] = defaultdict(float)
            for compartment in (part for parts in fleet.configurations.values() for part in parts):
                for product, capacity in compartment.capacity.items():
                    room[product] += capacity
            for route in fleet.routes.values():
                legs = (leg for leg in fleet.legs if leg.loaded and leg.route is route)
                loads = sum(fleet.count * (leg.ends - leg.leaves if fleet.is_pipe else 1.0) for leg in legs)
                links[route.source] += (
                    _Connection(route.destination, product, route.unit_cost, loads * each)
                    for product, each in room.items()
                )
        return links


class ClosingCosts:
    """Searches lanes and stock period by period, which gives higher and so tighter costs than `LandedCosts`."""

    def __init__(self, case: Case) -> None:
        self._case = case

    @cached_property
    def _lanes(self) -> dict[tuple[str, int], list[Lane]]:
        lanes = defaultdict(list)
        for lane in self._case.lanes.values():
            if lane.max:
                lanes[lane.key.source, lane.period].append(lane)
        return lanes

    def cheapest(self, product: str, inflows: Iterable[Inflow]) -> dict[str, float]:
        """Returns, by site, the cost of a unit in the last period's closing stock, with freight and holding."""
        calendar = self._case.calendar
        costs: list[dict[str, float]] = [{} for _ in range(calendar.last + 2)]

        def cheaper(site: str, period: int, cost: float) -> bool:
            if cost >= costs[period].get(site, math.inf):
                return False
            costs[period][site] = cost
            return True

        for inflow in inflows:
            cheaper(*inflow)
        for period in calendar.periods:
            waiting = list(costs[period])
            for site in waiting:  # grows while it is walked
                for lane in self._lanes.get((site, period), ()):
                    lands = calendar.landing(period, lane.time)
                    if lands is None or lane.key.product not in (None, product):
                        continue
                    if cheaper(lane.key.destination, lands, costs[period][site] + lane.unit_cost) and lands == period:
                        waiting.append(lane.key.destination)
            for site, cost in costs[period].items():
                if rule := self._case.stock.get((site, product)):
                    cheaper(site, period + 1, cost + rule.holding_cost[period] * calendar.lengths[period])
        return costs[-1]
