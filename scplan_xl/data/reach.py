"""Works out which sites goods can reach at all, whatever the capacities."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from .case import Case

# By site: each site that a lane links it to, and the product the lane is for.
_Neighbours = dict[str, list[tuple[str, str | None]]]


def makers(case: Case) -> list[tuple[str, str | None, str]]:
    """Lists each site, line and product that is made. The line is None where a routing alone makes it."""
    on_lines = ((case.lines[o.line].site, o.line, o.product) for o in case.outputs.values() if o.rate)
    return [*dict.fromkeys(on_lines), *((site, None, product) for site, product in case.routed_only)]


def entries(case: Case, opening: bool = True) -> Iterator[tuple[str, str, str]]:
    """Yields each site, product and origin with which goods enter the network. `opening` adds those there at first."""
    for site, line, product in makers(case):
        yield site, product, site
        yield from ((site, name, site) for name, share in case.recipe(product, site, line).items() if share < 0)
    for task in case.tasks.values():
        site = case.lines[task.line].site
        yield from ((site, output.product, site) for output in task.outputs)
    yield from ((offer.site, offer.product, offer.origin) for offer in case.supply.values())
    if not opening:
        return
    yield from ((arrival.site, arrival.product, arrival.origin) for arrival in case.arrivals)
    for rule in case.stock.values():
        yield from ((rule.site, rule.product, origin) for origin in rule.initial)


def within_reach_of_supply(case: Case, product: str) -> set[str]:
    """Returns the sites that purchases of a product can reach."""
    onward, _ = usable_lanes(case)
    return set(_spread([offer.site for offer in case.supply.values() if offer.product == product], product, onward))


def cannot_wait(case: Case) -> set[tuple[str, str]]:
    """Returns each site and product that only the site's own batches bring there, and for which it has no room."""
    pairs = {(case.lines[task.line].site, item.product) for task in case.tasks.values() for item in task.outputs}
    pairs -= {pair for pair, rule in case.stock.items() if rule.initial or (rule.room and any(rule.max))}
    if not pairs:
        return pairs
    onward, _ = usable_lanes(case)
    pairs -= {(site, product) for site, product, _ in entries(replace(case, tasks={}))}
    entering = {(site, product) for site, product, _ in entries(case)}
    others = {(site, product): [s for s, p in entering if p == product and s != site] for site, product in pairs}
    return {(site, product) for site, product in pairs if site not in _spread(others[site, product], product, onward)}


def usable_lanes(case: Case) -> tuple[_Neighbours, _Neighbours]:
    """Returns each site's neighbours along usable lanes and routes: downstream, and upstream."""
    onward: _Neighbours = defaultdict(list)
    back: _Neighbours = defaultdict(list)
    open_lanes = (lane for lane in case.lanes.values() if lane.max)
    in_time = (lane.key[:3] for lane in open_lanes if case.calendar.landing(lane.period, lane.time) is not None)
    for source, destination, product in dict.fromkeys((*in_time, *case.fleets.links)):
        onward[source].append((destination, product))
        back[destination].append((source, product))
    return onward, back


class Reachability:
    """Says which goods can be at which sites, so that a model needs no variables for the others."""

    is_whole = True  # it rules out no plan, unlike that of a restricted model

    def __init__(self, case: Case) -> None:
        onward, back = usable_lanes(case)
        entered: dict[tuple[str, str | None], list[str]] = defaultdict(list)
        for site, product, origin in dict.fromkeys(entries(case)):
            entered[product, case.origin(product, origin)].append(site)
        self._origins: dict[tuple[str, str], list[str | None]] = defaultdict(list)
        for (product, booked_as), sites in entered.items():
            for site in _spread(sites, product, onward):
                self._origins[site, product].append(booked_as)

        outlets: dict[str, list[str]] = defaultdict(list)
        self.inputs = {
            (site, name)
            for site, line, product in makers(case)
            for name, share in case.recipe(product, site, line).items()
            if share > 0
        }
        for task in case.tasks.values():
            self.inputs.update((case.lines[task.line].site, item.product) for item in task.inputs)
        sold = ((row.site, product) for row in case.demand for product in row.goods)
        for site, product in {*case.stock, *sold, *case.markets.disposable, *self.inputs}:
            outlets[product].append(site)
        self._wanted = {(site, product) for product, sites in outlets.items() for site in _spread(sites, product, back)}

    def origins(self, site: str, product: str) -> list[str | None]:
        """Returns the origins that can be at the site: [None] for an untracked product, and [] if none can."""
        return self._origins.get((site, product), [])

    @property
    def size(self) -> int:
        """Counts the combinations of site, product and origin."""
        return sum(map(len, self._origins.values()))

    def has_outlet(self, site: str, product: str) -> bool:
        """Tells whether the product can be stored, sold or used at the site, or sent on to where it can."""
        return (site, product) in self._wanted


def _spread(sites: list[str], product: str, lanes: _Neighbours) -> list[str]:
    """Returns the sites that the product can reach from these, by breadth-first search."""
    reached = list(dict.fromkeys(sites))
    seen = set(reached)
    for site in reached:  # grows while it is walked
        for neighbour, carried in lanes.get(site, ()):
            if carried in (None, product) and neighbour not in seen:
                seen.add(neighbour)
                reached.append(neighbour)
    return reached
