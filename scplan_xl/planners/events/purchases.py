"""Purchases: goods are bought, and paid, at the instant they are used, sent or sold.

Min ≤ Σ bought over the whole plan ≤ Max
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...data.events.routes import Activity
from ...data.plan.events import Purchase
from ...features.supply.limits import MAX, MIN
from ...features.supply.records import Offer
from ...milp.keys import Key
from ...milp.model import Expression, Param, total
from .builder import EventModelBuilder
from .reading import Solution


def add_purchases(builder: EventModelBuilder) -> None:
    model = builder.model
    purchases: list[tuple[Offer, Activity, Expression]] = []
    for (site, product), offers in builder.routes.offers.items():
        takers = [step for step in builder.routes.steps if step.site == site and product in step.takes]
        for offer in offers:
            key: Key = {"site": site, "product": product, "supplier": offer.supplier}
            bought = {
                step: model.variable("buy", min(offer.max, step.takes[product]), derived=True, **key) for step in takers
            }
            for step, quantity in bought.items():
                builder.bought[step, product].append(quantity)
                builder.spend(offer.unit_cost, quantity, builder.begin[step])
                purchases.append((offer, step, quantity))
            whole, most = total(bought.values()), Param(MAX, offer.max, offer.row)
            if offer.min:
                model.require("min_supply", whole >= model.param(Param(MIN, offer.min, offer.row)), **key)
            if offer.max < math.inf and len(bought) > 1:
                model.require("max_supply", whole <= model.param(most), **key)
            else:
                model.cap("max_supply", whole, most, **key)

    def read(solution: Solution) -> Iterator[Purchase]:
        for offer, step, bought in purchases:
            for quantity in solution.quantities(builder.used[step], {offer: bought}).values():
                yield Purchase(offer.site, offer.product, offer.supplier, solution.time(builder.begin[step]), quantity)

    builder.readers.append(read)
