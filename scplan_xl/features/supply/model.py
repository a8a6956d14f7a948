"""Purchases and goods in transit.

Min ≤ bought ≤ Max,    Min order × orders ≤ bought ≤ Max order × orders
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...data.limits import Limit
from ...milp.decisions import Decision, Stage
from ...milp.keys import Key
from ...milp.model import Expression, Param
from ...planners.periods.builder import ModelBuilder, Value
from .limits import MAX, MAX_ORDER, MIN, MIN_ORDER
from .records import Offer, Purchase


def add_supply(builder: ModelBuilder) -> None:
    case = builder.case
    purchases = {key: _add_offer(builder, offer) for key, offer in case.supply.items()}
    for arrival in case.arrivals:
        origin = case.origin(arrival.product, arrival.origin)
        builder.stock.add(arrival.site, arrival.product, origin, case.arrival_time(arrival), arrival.quantity)
        builder.note_activity(arrival.site, arrival.product, arrival.quantity, arrival.quantity)
        for period in range(-1, arrival.period):
            builder.under_way[arrival.product, period].append(arrival.quantity)

    def read(value: Value) -> Iterator[Purchase]:
        return (Purchase(*key, quantity) for key, bought in purchases.items() if (quantity := value(bought)) > 0)

    builder.readers.append(read)


def _add_offer(builder: ModelBuilder, offer: Offer) -> Expression:
    case, model = builder.case, builder.model
    site, product, period = offer.site, offer.product, offer.period
    most = min(case.supply_limit(offer), builder.big_m.in_network(product)) if offer.max_order else 0.0
    key: Key = {"site": site, "product": product, "supplier": offer.supplier, "period": period}
    bought = model.variable("buy", max(most, offer.min), derived=True, **key)

    def param(limit: Limit, value: float) -> Param:
        return Param(limit, value, offer.row, period)

    if offer.min:
        model.floor("min_supply", bought, model.param(param(MIN, offer.min)))
    if case.supply_limit(offer) < math.inf:
        model.cap("max_supply", bought, param(MAX, offer.max), **key)
    origin = case.origin(product, offer.origin)
    builder.stock.add(site, product, origin, case.arrival_time(offer), bought)
    builder.cash.spend(offer.unit_cost, bought, period)
    builder.note_choice(bought, "purchase", period, site=site, product=product, supplier=offer.supplier)
    builder.bought[product, offer.arrives].append(bought)
    builder.note_activity(site, product, bought, most)
    if offer.min_order or offer.order_cost or (offer.min and not offer.max_order):
        size = builder.big_m.finite(min(most, offer.max_order))
        count = math.ceil(most / size) if size and most < math.inf else most
        decision = Decision(Stage.DETAIL, period, site, (product,))
        orders = model.integer("orders", decision, count, derived=True, **key)
        model.switch("max_order", bought, size, orders, param(MAX_ORDER, offer.max_order), **key)
        if offer.min_order:
            model.require("min_order", bought >= model.param(param(MIN_ORDER, offer.min_order), orders), **key)
        builder.cash.spend(offer.order_cost, orders, period)
    return bought
