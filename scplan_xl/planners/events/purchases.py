"""Purchases: goods are bought, and paid, at the instant they are used, sent or sold.

Min ≤ Σ bought over the whole plan ≤ Max
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...data.events.options import Option
from ...data.plan.events import Purchase
from ...features.supply.limits import MAX, MIN
from ...features.supply.records import Offer
from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from .builder import EventModelBuilder
from .reading import Solution


def add_purchases(builder: EventModelBuilder) -> None:
    model = builder.model
    purchases: list[tuple[Offer, Option, Expression]] = []
    for (site, product), offers in builder.network.offers.items():
        takers = [option for option in builder.network.options if option.site == site and product in option.takes]
        for offer in offers:
            key: Key = {"site": site, "product": product, "supplier": offer.supplier}
            bought = {
                option: model.variable("buy", min(offer.max, option.takes[product]), derived=True, **key)
                for option in takers
            }
            for option, quantity in bought.items():
                builder.bought[option, product].append(quantity)
                builder.spend(offer.unit_cost, quantity, builder.begin[option])
                purchases.append((offer, option, quantity))
            whole, most = total(bought.values()), Param(MAX, offer.max, offer.row)
            if offer.min:
                model.require("min_supply", whole >= model.param(Param(MIN, offer.min, offer.row)), **key)
            if offer.max < math.inf and len(bought) > 1:
                model.require("max_supply", whole <= model.param(most), **key)
            else:
                model.cap("max_supply", whole, most, **key)

    def read(solution: Solution) -> Iterator[Purchase]:
        for offer, option, bought in purchases:
            for quantity in solution.quantities(builder.used[option], {offer: bought}).values():
                yield Purchase(
                    offer.site, offer.product, offer.supplier, solution.time(builder.begin[option]), quantity
                )

    builder.readers.append(read)
