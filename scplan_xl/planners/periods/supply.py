"""Purchases and goods in transit:  Min ≤ bought ≤ Max."""

from __future__ import annotations

from collections.abc import Iterator

from ...plan.tables import Purchase
from .draft import Draft, Value


def add_supply(draft: Draft) -> None:
    case = draft.case
    purchases = {}
    for key, offer in case.supply.items():
        most = min(case.supply_limit(offer), draft.limits.goods(offer.product))
        bought = purchases[key] = draft.model.variable("buy", most, offer.min)
        draft.stock.add(offer.site, offer.product, case.origin(offer.product, offer.origin), offer.period, bought)
        draft.cash.spend(offer.unit_cost, bought, offer.period)
        draft.bought[offer.product, offer.period].append(bought)
        draft.note_activity(offer.site, offer.product, bought, most)
    for arrival in case.arrivals:
        origin = case.origin(arrival.product, arrival.origin)
        draft.stock.add(arrival.site, arrival.product, origin, arrival.period, arrival.quantity)
        draft.note_activity(arrival.site, arrival.product, arrival.quantity, arrival.quantity)
        for period in range(-1, arrival.period):
            draft.under_way[arrival.product, period].append(arrival.quantity)

    def read(value: Value) -> Iterator[Purchase]:
        return (Purchase(*key, quantity) for key, bought in purchases.items() if (quantity := value(bought)) > 0)

    draft.readers.append(read)
