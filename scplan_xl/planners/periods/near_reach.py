"""Restricts where goods of each origin may go, for networks too large to follow every origin to every site."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from ...data.case import Case
from ...data.reach import Reachability, entries, usable_lanes

_SOURCES = 3  # kept for each site that wants a product
_OUTLETS = 1  # kept for each site where it enters the network

# By site: each site that a lane links it to, the product the lane is for, and its cost.
_Neighbours = dict[str, list[tuple[str, str | None, float]]]


class NearReach(Reachability):
    """Goods of a tracked origin go only the shortest paths, between places that are among the nearest to each other."""

    is_whole = False

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        costs = {lane.key[:3]: lane.unit_cost for lane in case.lanes.values()}
        onward: _Neighbours = defaultdict(list)
        back: _Neighbours = defaultdict(list)
        for source, lanes in usable_lanes(case)[0].items():
            for destination, product in lanes:
                cost = costs.get((source, destination, product), 0.0)
                onward[source].append((destination, product, cost))
                back[destination].append((source, product, cost))

        entering: dict[tuple[str, str], list[str]] = defaultdict(list)
        for site, product, origin in dict.fromkeys(entries(case)):
            entering[site, product].append(origin)
        lasting = set(entries(case, opening=False))
        wanted = _wanted(case, self.inputs)
        kept: set[tuple[str, str, str | None]] = set()
        for (site, product), origin_sets in wanted.items():
            for accepted in origin_sets if product in case.tracked_products else ():
                sources = (
                    (path, origin)
                    for path in _shortest_paths(site, product, back)
                    for origin in entering.get((path[-1], product), ())
                    if (origin in accepted if accepted else (path[-1], product, origin) in lasting)
                )
                kept |= {(stop, product, origin) for path, origin in islice(sources, _SOURCES) for stop in path}
        for (site, product), origins in entering.items():
            if product in case.tracked_products:
                outlets = (path for path in _shortest_paths(site, product, onward) if (path[-1], product) in wanted)
                stops = {site, *(stop for path in islice(outlets, _OUTLETS) for stop in path)}
                stops |= {there for there, carried, _ in onward[site] if carried == product}
                kept |= {(stop, product, origin) for stop in stops for origin in origins}
        for pair, booked in self._origins.items():
            booked[:] = [origin for origin in booked if origin is None or (*pair, origin) in kept]


def _wanted(case: Case, inputs: set[tuple[str, str]]) -> dict[tuple[str, str], set[frozenset[str]]]:
    """Returns, by site and product, each set of origins that is accepted there. An empty set accepts any."""
    wanted: dict[tuple[str, str], set[frozenset[str]]] = defaultdict(set)
    stocks = (pair for pair, rule in case.stock.items() if any(rule.min) or rule.final_value)
    for pair in (*inputs, *case.markets.disposable, *stocks):
        wanted[pair].add(frozenset())
    for pair, rule in case.stock.items():
        for origin in rule.origin_min:
            wanted[pair].add(frozenset([origin]))
    for row in case.demand:
        for product in row.goods:
            wanted[row.site, product].add(case.customer(row.customer).origins)
    return dict(wanted)


def _shortest_paths(start: str, product: str, lanes: _Neighbours) -> Iterator[tuple[str, ...]]:
    """Yields the shortest path to each site, nearest first: by the number of lanes, and then by their cost."""
    waiting: list[tuple[int, float, tuple[str, ...]]] = [(0, 0.0, (start,))]
    seen = set()
    while waiting:
        count, cost, path = heapq.heappop(waiting)
        if path[-1] not in seen:
            seen.add(path[-1])
            yield path
            for site, carried, more in lanes.get(path[-1], ()):
                if carried in (None, product) and site not in seen:
                    heapq.heappush(waiting, (count + 1, cost + more, (*path, site)))
