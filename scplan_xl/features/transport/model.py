"""Lanes:  Min × used ≤ Σ shipped on a lane in a period ≤ Max × used,  where `used` is a binary."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...milp.decisions import Decision, Stage
from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from ...planners.periods.builder import ModelBuilder, Value
from .limits import MAX, MIN
from .records import Lane, Shipment


def add_lanes(builder: ModelBuilder) -> None:
    loads = {}
    for lane in builder.case.lanes.values():
        lands = builder.calendar.landing(lane.period, lane.time)
        if lands is not None:
            loads[lane] = _add_departure(builder, lane, lands)

    def read(value: Value) -> Iterator[Shipment]:
        for lane, load in loads.items():
            for (product, origin), shipped in load.items():
                if (quantity := value(shipped)) > 0:
                    yield Shipment(lane.key, product, origin, lane.period, quantity)

    builder.readers.append(read)


def _add_departure(builder: ModelBuilder, lane: Lane, lands: int) -> dict[tuple[str, str | None], Expression]:
    """Adds what a lane can carry in one period, to land in period `lands`. Returns it by product and origin."""
    model, reach, period = builder.model, builder.reach, lane.period
    site, to, carried, name = lane.key
    bounds = {
        product: min(lane.max, builder.big_m.shipment(site, to, product, period, lands))
        for product in ([carried] if carried else builder.case.products)
        if reach.origins(site, product) and reach.has_outlet(to, product)
    }
    most = min(lane.max, sum(bounds.values()))
    if not most or most < lane.min * (1 - 1e-9):
        return {}

    load: dict[tuple[str, str | None], Expression] = {}
    leaves = builder.case.departure(lane, lands)
    for product, bound in bounds.items():
        accepted = reach.origins(to, product)
        for origin in (origin for origin in reach.origins(site, product) if origin in accepted):
            shipped = load[product, origin] = model.variable(
                "ship", bound, derived=True, site=site, to=to, lane=name, product=product, origin=origin, period=period
            )
            builder.stock.take(site, product, origin, leaves, shipped)
            builder.stock.add(to, product, origin, lands, shipped)
            builder.note_choice(shipped, "shipment", period, site=site, product=product, to=to, lane=name)
            builder.note_activity(site, product, shipped, bound)
            builder.note_activity(to, product, shipped, bound)
            for travelling in range(period, lands):
                builder.under_way[product, travelling].append(shipped)

    whole = total(load.values())
    builder.shipped.append(whole)
    builder.cash.spend(lane.unit_cost, whole, period)
    if lane.min or lane.fixed_cost or lane.max < math.inf:
        _add_load_limits(builder, lane, whole, most, tuple(bounds))
    return load


def _add_load_limits(
    builder: ModelBuilder, lane: Lane, load: Expression, most: float, products: tuple[str, ...]
) -> None:
    model, (site, to, carried, name) = builder.model, lane.key
    key: Key = {"site": site, "to": to, "lane": name, "carries": carried, "period": lane.period}
    capacity = Param(MAX, lane.max, lane.row, lane.period)
    if not (lane.min or lane.fixed_cost):
        model.cap("max_load", load, capacity, **key)
        return
    used = model.integer("lane_used", Decision(Stage.DETAIL, lane.period, to, products), **key)
    model.switch("max_load", load, builder.big_m.finite(most), used, capacity, **key)
    if lane.min:
        model.require("min_load", load >= model.param(Param(MIN, lane.min, lane.row, lane.period), used), **key)
    builder.cash.spend(lane.fixed_cost, used, lane.period)
