"""Tells the big-M bounds what can and must be bought, and what is in transit."""

from __future__ import annotations

import math

from ...data.case import Case
from ...planners.periods.big_m.data import BigMData, Channel


def contribute(case: Case, known: BigMData) -> None:
    for offer in case.supply.values():
        most = case.supply_limit(offer)
        known.on_offer[offer.product] += most
        known.enters[offer.site, offer.product, offer.arrives] += most
        known.forced[offer.product] += offer.min + offer.min_order
        channel: Channel = "unlimited offer" if most == math.inf else "limited offer"
        known.sources[offer.product, channel].append((offer.site, offer.arrives, offer.unit_cost))
        if most < math.inf:
            known.on_limited_offer[offer.product] += most
    for arrival in case.arrivals:
        known.given[arrival.product] += arrival.quantity
        known.enters[arrival.site, arrival.product, arrival.period] += arrival.quantity
