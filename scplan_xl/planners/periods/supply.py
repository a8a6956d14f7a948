"""Purchases and goods in transit.

Min ≤ bought ≤ Max,    Min order × orders ≤ bought ≤ Max order × orders
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...case.limits import Limit
from ...case.records.network import Offer
from ...features.supply.limits import MAX, MAX_ORDER, MIN, MIN_ORDER
from ...plan.tables import Purchase
from ...solving.keys import Key
from ...solving.matrix import Decision, Stage
from ...solving.model import Expression, Param
from .draft import Draft, Value


def add_supply(draft: Draft) -> None:
    case = draft.case
    purchases = {key: _add_offer(draft, offer) for key, offer in case.supply.items()}
    for arrival in case.arrivals:
        origin = case.origin(arrival.product, arrival.origin)
        draft.stock.add(arrival.site, arrival.product, origin, case.arrival_time(arrival), arrival.quantity)
        draft.note_activity(arrival.site, arrival.product, arrival.quantity, arrival.quantity)
        for period in range(-1, arrival.period):
            draft.under_way[arrival.product, period].append(arrival.quantity)

    def read(value: Value) -> Iterator[Purchase]:
        return (Purchase(*key, quantity) for key, bought in purchases.items() if (quantity := value(bought)) > 0)

    draft.readers.append(read)


def _add_offer(draft: Draft, offer: Offer) -> Expression:
    case, model = draft.case, draft.model
    most = min(case.supply_limit(offer), draft.limits.goods(offer.product)) if offer.max_order else 0.0
    key: Key = {"site": offer.site, "product": offer.product, "supplier": offer.supplier, "period": offer.period}
    bought = model.variable("buy", max(most, offer.min), derived=True, **key)

    def param(limit: Limit, value: float) -> Param:
        return Param(limit, value, offer.row, offer.period)

    if offer.min:
        model.floor("min_supply", bought, model.param(param(MIN, offer.min)))
    if case.supply_limit(offer) < math.inf:
        model.cap("max_supply", bought, param(MAX, offer.max), **key)
    origin = case.origin(offer.product, offer.origin)
    draft.stock.add(offer.site, offer.product, origin, case.arrival_time(offer), bought)
    draft.cash.spend(offer.unit_cost, bought, offer.period)
    draft.note_choice(bought, "purchase", offer.period, site=offer.site, product=offer.product, supplier=offer.supplier)
    draft.bought[offer.product, offer.arrives].append(bought)
    draft.note_activity(offer.site, offer.product, bought, most)
    if offer.min_order or offer.order_cost or (offer.min and not offer.max_order):
        size = draft.limits.finite(min(most, offer.max_order))
        count = math.ceil(most / size) if size and most < math.inf else most
        decision = Decision(Stage.DETAIL, offer.period, offer.site, (offer.product,))
        orders = model.integer("orders", decision, count, **key)
        model.switch("max_order", bought, size, orders, param(MAX_ORDER, offer.max_order), **key)
        if offer.min_order:
            model.require("min_order", bought >= model.param(param(MIN_ORDER, offer.min_order), orders), **key)
        draft.cash.spend(offer.order_cost, orders, offer.period)
    return bought
