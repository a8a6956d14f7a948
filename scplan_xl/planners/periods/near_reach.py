"""A reach for networks that are too large to follow every origin to every site."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from ...data.case import Case
from ...data.reach import Reachability, entries, usable_lanes

_SOURCES = 3  # for each place where goods are wanted
_OUTLETS = 1  # for each place where they enter

# By site: each site that a lane links it to, the product the lane is for, and its cost.
_Ways = dict[str, list[tuple[str, str | None, float]]]


class NearReach(Reachability):
    """Goods of a tracked origin go only the shortest ways, between places that are among the nearest to each other."""

    is_whole = False

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        costs = {lane.key[:3]: lane.unit_cost for lane in case.lanes.values()}
        onward: _Ways = defaultdict(list)
        back: _Ways = defaultdict(list)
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
        for (site, product), wishes in wanted.items():
            for accepted in wishes if product in case.tracked_products else ():
                sources = (
                    (way, origin)
                    for way in _ways(site, product, back)
                    for origin in entering.get((way[-1], product), ())
                    if (origin in accepted if accepted else (way[-1], product, origin) in lasting)
                )
                kept |= {(stop, product, origin) for way, origin in islice(sources, _SOURCES) for stop in way}
        for (site, product), origins in entering.items():
            if product in case.tracked_products:
                outlets = (way for way in _ways(site, product, onward) if (way[-1], product) in wanted)
                stops = {site, *(stop for way in islice(outlets, _OUTLETS) for stop in way)}
                stops |= {there for there, carried, _ in onward[site] if carried == product}
                kept |= {(stop, product, origin) for stop in stops for origin in origins}
        for pair, booked in self._origins.items():
            booked[:] = [origin for origin in booked if origin is None or (*pair, origin) in kept]


def _wanted(case: Case, inputs: set[tuple[str, str]]) -> dict[tuple[str, str], set[frozenset[str]]]:
    """By site and product: each set of origins that someone insists on there. An empty one takes any."""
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


def _ways(start: str, product: str, lanes: _Ways) -> Iterator[tuple[str, ...]]:
    """The shortest way to each site, nearest first: by the number of lanes, and then by their cost."""
    waiting: list[tuple[int, float, tuple[str, ...]]] = [(0, 0.0, (start,))]
    seen = set()
    while waiting:
        count, cost, way = heapq.heappop(waiting)
        if way[-1] not in seen:
            seen.add(way[-1])
            yield way
            for site, carried, more in lanes.get(way[-1], ()):
                if carried in (None, product) and site not in seen:
                    heapq.heappush(waiting, (count + 1, cost + more, (*way, site)))
