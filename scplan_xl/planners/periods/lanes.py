"""Transport:  Min × used ≤ Σ shipped on the row in the period ≤ Max × used."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...case.records.network import Lane
from ...features.transport.limits import MAX, MIN
from ...plan.tables import Shipment
from ...solving.keys import Key
from ...solving.matrix import Decision, Stage
from ...solving.model import Expression, Param, total
from .draft import Draft, Value


def add_lanes(draft: Draft) -> None:
    loads = {}
    for lane in draft.case.lanes.values():
        lands = draft.calendar.landing(lane.period, lane.time)
        if lands is not None:
            loads[lane] = _add_departure(draft, lane, lands)

    def read(value: Value) -> Iterator[Shipment]:
        for lane, load in loads.items():
            for (product, origin), shipped in load.items():
                if (quantity := value(shipped)) > 0:
                    yield Shipment(lane.key, product, origin, lane.period, quantity)

    draft.readers.append(read)


def _add_departure(draft: Draft, lane: Lane, lands: int) -> dict[tuple[str, str | None], Expression]:
    model, reach = draft.model, draft.reach
    source, destination, carried, name = lane.key
    limits = {
        product: min(lane.max, draft.limits.shipment(source, destination, product, lane.period, lands))
        for product in ([carried] if carried else draft.case.products)
        if reach.origins(source, product) and reach.has_outlet(destination, product)
    }
    most = min(lane.max, sum(limits.values()))
    if not most or most < lane.min * (1 - 1e-9):
        return {}

    load: dict[tuple[str, str | None], Expression] = {}
    leaves = draft.case.departure(lane, lands)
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
            draft.stock.take(source, product, origin, leaves, shipped)
            draft.stock.add(destination, product, origin, lands, shipped)
            draft.note_choice(shipped, "shipment", lane.period, site=source, product=product, to=destination, lane=name)
            draft.note_activity(source, product, shipped, limit)
            draft.note_activity(destination, product, shipped, limit)
            for period in range(lane.period, lands):
                draft.under_way[product, period].append(shipped)

    whole = total(load.values())
    draft.shipped.append(whole)
    draft.cash.spend(lane.unit_cost, whole, lane.period)
    if lane.min or lane.fixed_cost or lane.max < math.inf:
        _add_load_limits(draft, lane, whole, most, tuple(limits))
    return load


def _add_load_limits(draft: Draft, lane: Lane, load: Expression, most: float, products: tuple[str, ...]) -> None:
    model, (source, destination, carried, name) = draft.model, lane.key
    key: Key = {"site": source, "to": destination, "lane": name, "carries": carried, "period": lane.period}
    capacity = Param(MAX, lane.max, lane.row, lane.period)
    if not (lane.min or lane.fixed_cost):
        model.cap("max_load", load, capacity, **key)
        return
    used = model.integer("lane_used", Decision(Stage.DETAIL, lane.period, destination, products), **key)
    model.switch("max_load", load, draft.limits.finite(most), used, capacity, **key)
    if lane.min:
        model.require("min_load", load >= model.param(Param(MIN, lane.min, lane.row, lane.period), used), **key)
    draft.cash.spend(lane.fixed_cost, used, lane.period)
