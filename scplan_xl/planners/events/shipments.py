"""Shipments: each lane carries at most one.

arrival = departure + Time,    Min × ships ≤ load ≤ Max × ships,    Σ ships of a site ≤ Max deliveries
Freight is paid at departure.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.events.options import RunOption, ShipmentOption
from ...data.plan.events import Shipment
from ...features.sites.limits import MAX_DELIVERIES
from ...features.transport.limits import MAX, MIN
from ...milp.decisions import Stage
from ...milp.model import Param, total
from .builder import EventModelBuilder
from .moments import Moment
from .reading import Solution


def add_shipments(builder: EventModelBuilder) -> None:
    shipments = {
        shipment.lane.key: shipment for shipment in builder.network.options if isinstance(shipment, ShipmentOption)
    }
    for shipment in shipments.values():
        _add_shipment(builder, shipment)
    for site in builder.case.sites.values():
        if site.max_deliveries is not None:
            # It counts the lanes out of the site, or those into it if there are none.
            keys = [key for key, period in builder.case.lanes if period == 0]
            lanes = [key for key in keys if key.source == site.name] or [k for k in keys if k.destination == site.name]
            ships = [builder.used[shipments[key]] for key in lanes if key in shipments]
            if len(ships) > site.max_deliveries:
                most = builder.model.param(Param(MAX_DELIVERIES, site.max_deliveries, site.row))
                builder.model.require("max_deliveries", total(ships) <= most, site=site.name)


def _add_shipment(builder: EventModelBuilder, shipment: ShipmentOption) -> None:
    model, lane = builder.model, shipment.lane
    ships = builder.used[shipment] = builder.binary("ships", Stage.PRODUCTION, shipment)
    departure = builder.begin[shipment] = _end_of_only_run(builder, shipment) or builder.moment(
        shipment, shipment.earliest, shipment.last_begin
    )
    builder.end[shipment] = departure.later(lane.time * builder.ticks)
    load = {
        product: model.variable("load", most, derived=True, **shipment.key, product=product)
        for product, most in shipment.takes.items()
    }
    for product, quantity in load.items():
        builder.taken[shipment, product] = builder.given[shipment, product] = quantity
        model.switch("ships", quantity, shipment.takes[product], ships, **shipment.key, product=product)
    whole = total(load.values())
    capacity = Param(MAX, lane.max, lane.row)
    if lane.max < sum(shipment.takes.values()):
        model.switch("max_load", whole, lane.max, ships, capacity, **shipment.key)
    else:
        model.implied_cap("max_load", whole, capacity)
    if lane.min:
        model.require("min_load", whole >= model.param(Param(MIN, lane.min, lane.row), ships), **shipment.key)
    builder.spend(lane.fixed_cost, ships, departure)
    builder.spend(lane.unit_cost, whole, departure)

    def read(solution: Solution) -> Iterator[Shipment]:
        if quantities := solution.quantities(ships, load):
            yield Shipment(lane.key, solution.time(departure), quantities)

    builder.readers.append(read)


def _end_of_only_run(builder: EventModelBuilder, shipment: ShipmentOption) -> Moment | None:
    """Returns the end of the only run that can fill the lane, if any. The shipment then leaves at that time."""
    network = builder.network
    if builder.case.settings.goods_may_wait or any(
        network.offers[shipment.site, product] for product in shipment.takes
    ):
        return None
    sources = list({source for product in shipment.takes for source in network.sources[shipment, product]})
    return builder.end[sources[0]] if len(sources) == 1 and isinstance(sources[0], RunOption) else None
