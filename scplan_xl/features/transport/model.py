"""Transport:  Min × used ≤ Σ shipped on the row in the period ≤ Max × used."""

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
    model, reach = builder.model, builder.reach
    source, destination, carried, name = lane.key
    limits = {
        product: min(lane.max, builder.big_m.shipment(source, destination, product, lane.period, lands))
        for product in ([carried] if carried else builder.case.products)
        if reach.origins(source, product) and reach.has_outlet(destination, product)
    }
    most = min(lane.max, sum(limits.values()))
    if not most or most < lane.min * (1 - 1e-9):
        return {}

    load: dict[tuple[str, str | None], Expression] = {}
    leaves = builder.case.departure(lane, lands)
    for product, limit in limits.items():
        welcome = reach.origins(destination, product)
        for origin in (origin for origin in reach.origins(source, product) if origin in welcome):
            shipped = load[product, origin] = model.variable(
                "ship",
                limit,
                derived=True,
                site=source,
                to=destination,
                lane=name,
                product=product,
                origin=origin,
                period=lane.period,
            )
            builder.stock.take(source, product, origin, leaves, shipped)
            builder.stock.add(destination, product, origin, lands, shipped)
            builder.note_choice(
                shipped, "shipment", lane.period, site=source, product=product, to=destination, lane=name
            )
            builder.note_activity(source, product, shipped, limit)
            builder.note_activity(destination, product, shipped, limit)
            for period in range(lane.period, lands):
                builder.under_way[product, period].append(shipped)

    whole = total(load.values())
    builder.shipped.append(whole)
    builder.cash.spend(lane.unit_cost, whole, lane.period)
    if lane.min or lane.fixed_cost or lane.max < math.inf:
        _add_load_limits(builder, lane, whole, most, tuple(limits))
    return load


def _add_load_limits(
    builder: ModelBuilder, lane: Lane, load: Expression, most: float, products: tuple[str, ...]
) -> None:
    model, (source, destination, carried, name) = builder.model, lane.key
    key: Key = {"site": source, "to": destination, "lane": name, "carries": carried, "period": lane.period}
    capacity = Param(MAX, lane.max, lane.row, lane.period)
    if not (lane.min or lane.fixed_cost):
        model.cap("max_load", load, capacity, **key)
        return
    used = model.integer("lane_used", Decision(Stage.DETAIL, lane.period, destination, products), **key)
    model.switch("max_load", load, builder.big_m.finite(most), used, capacity, **key)
    if lane.min:
        model.require("min_load", load >= model.param(Param(MIN, lane.min, lane.row, lane.period), used), **key)
    builder.cash.spend(lane.fixed_cost, used, lane.period)
