"""Shipments: each lane carries at most one.

arrival = departure + Time,    Min × ships ≤ load ≤ Max × ships,    Σ ships of a site ≤ Max deliveries
Freight is paid at departure.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.events.routes import Haul, Job, counted_shipments
from ...data.plan.events import Shipment
from ...features.sites.limits import MAX_DELIVERIES
from ...features.transport.limits import MAX, MIN
from ...milp.decisions import Stage
from ...milp.model import Param, total
from .builder import EventModelBuilder
from .moments import Moment
from .reading import Solution


def add_shipments(builder: EventModelBuilder) -> None:
    hauls = {haul.lane.key: haul for haul in builder.routes.steps if isinstance(haul, Haul)}
    for haul in hauls.values():
        _add_shipment(builder, haul)
    for site in builder.case.sites.values():
        if site.max_deliveries is not None:
            lanes = counted_shipments(builder.case, site.name)
            ships = [builder.used[hauls[lane.key]] for lane in lanes if lane.key in hauls]
            if len(ships) > site.max_deliveries:
                most = builder.model.param(Param(MAX_DELIVERIES, site.max_deliveries, site.row))
                builder.model.require("max_deliveries", total(ships) <= most, site=site.name)


def _add_shipment(builder: EventModelBuilder, haul: Haul) -> None:
    model, lane = builder.model, haul.lane
    ships = builder.used[haul] = builder.binary("ships", Stage.PRODUCTION, haul)
    departure = builder.begin[haul] = _end_of_only_run(builder, haul) or builder.moment(
        haul, haul.earliest, haul.last_begin
    )
    builder.end[haul] = departure.later(lane.time * builder.ticks)
    load = {
        product: model.variable("load", most, derived=True, **haul.key, product=product)
        for product, most in haul.takes.items()
    }
    for product, quantity in load.items():
        builder.taken[haul, product] = builder.given[haul, product] = quantity
        model.switch("ships", quantity, haul.takes[product], ships, **haul.key, product=product)
    whole = total(load.values())
    capacity = Param(MAX, lane.max, lane.row)
    if lane.max < sum(haul.takes.values()):
        model.switch("max_load", whole, lane.max, ships, capacity, **haul.key)
    else:
        model.implied_cap("max_load", whole, capacity)
    if lane.min:
        model.require("min_load", whole >= model.param(Param(MIN, lane.min, lane.row), ships), **haul.key)
    builder.spend(lane.fixed_cost, ships, departure)
    builder.spend(lane.unit_cost, whole, departure)

    def read(solution: Solution) -> Iterator[Shipment]:
        if quantities := solution.quantities(ships, load):
            yield Shipment(lane.key, solution.time(departure), quantities)

    builder.readers.append(read)


def _end_of_only_run(builder: EventModelBuilder, haul: Haul) -> Moment | None:
    """A lane that one run alone can fill leaves as that ends, and needs no moment of its own."""
    routes = builder.routes
    if builder.case.settings.goods_may_wait or any(routes.offers[haul.site, product] for product in haul.takes):
        return None
    sources = list({source for product in haul.takes for source in routes.sources[haul, product]})
    return builder.end[sources[0]] if len(sources) == 1 and isinstance(sources[0], Job) else None
