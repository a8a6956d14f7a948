"""Shipments: each lane carries at most one.

arrival = departure + Time,    Min × ships ≤ load ≤ Max × ships,    Σ ships of a site ≤ Max deliveries
Freight is paid at departure.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...case.events_routes import Haul, Job, counted_shipments
from ...features.sites.limits import MAX_DELIVERIES
from ...features.transport.limits import MAX, MIN
from ...plan.events import Shipment
from ...solving.matrix import Stage
from ...solving.model import Param, total
from .draft import Draft
from .moments import Moment
from .reading import Solution


def add_shipments(draft: Draft) -> None:
    hauls = {haul.lane.key: haul for haul in draft.routes.steps if isinstance(haul, Haul)}
    for haul in hauls.values():
        _add_shipment(draft, haul)
    for site in draft.case.sites.values():
        if site.max_deliveries is not None:
            lanes = counted_shipments(draft.case, site.name)
            ships = [draft.used[hauls[lane.key]] for lane in lanes if lane.key in hauls]
            if len(ships) > site.max_deliveries:
                most = draft.model.param(Param(MAX_DELIVERIES, site.max_deliveries, site.row))
                draft.model.require("max_deliveries", total(ships) <= most, site=site.name)


def _add_shipment(draft: Draft, haul: Haul) -> None:
    model, lane = draft.model, haul.lane
    ships = draft.used[haul] = draft.binary("ships", Stage.PRODUCTION, haul)
    departure = draft.begin[haul] = _end_of_only_run(draft, haul) or draft.moment(haul, haul.earliest, haul.last_begin)
    draft.end[haul] = departure.later(lane.time * draft.ticks)
    load = {
        product: model.variable("load", most, derived=True, **haul.key, product=product)
        for product, most in haul.takes.items()
    }
    for product, quantity in load.items():
        draft.taken[haul, product] = draft.given[haul, product] = quantity
        model.switch("ships", quantity, haul.takes[product], ships, **haul.key, product=product)
    whole = total(load.values())
    capacity = Param(MAX, lane.max, lane.row)
    if lane.max < sum(haul.takes.values()):
        model.switch("max_load", whole, lane.max, ships, capacity, **haul.key)
    else:
        model.implied_cap("max_load", whole, capacity)
    if lane.min:
        model.require("min_load", whole >= model.param(Param(MIN, lane.min, lane.row), ships), **haul.key)
    draft.spend(lane.fixed_cost, ships, departure)
    draft.spend(lane.unit_cost, whole, departure)

    def read(solution: Solution) -> Iterator[Shipment]:
        if quantities := solution.quantities(ships, load):
            yield Shipment(lane.key, solution.time(departure), quantities)

    draft.readers.append(read)


def _end_of_only_run(draft: Draft, haul: Haul) -> Moment | None:
    """A lane that one run alone can fill leaves as that ends, and needs no moment of its own."""
    routes = draft.routes
    if draft.case.settings.goods_may_wait or any(routes.offers[haul.site, product] for product in haul.takes):
        return None
    sources = list({source for product in haul.takes for source in routes.sources[haul, product]})
    return draft.end[sources[0]] if len(sources) == 1 and isinstance(sources[0], Job) else None
