"""Purchases: goods are bought, and paid, at the instant they are used, sent or sold.

Min ≤ Σ bought over the whole plan ≤ Max
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...case.events_routes import Step
from ...case.records.network import Offer
from ...features.supply.limits import MAX, MIN
from ...plan.events import Purchase
from ...solving.keys import Key
from ...solving.model import Expression, Param, total
from .draft import Draft
from .reading import Solution


def add_purchases(draft: Draft) -> None:
    model = draft.model
    purchases: list[tuple[Offer, Step, Expression]] = []
    for (site, product), offers in draft.routes.offers.items():
        takers = [step for step in draft.routes.steps if step.site == site and product in step.takes]
        for offer in offers:
            key: Key = {"site": site, "product": product, "supplier": offer.supplier}
            bought = {
                step: model.variable("buy", min(offer.max, step.takes[product]), derived=True, **key) for step in takers
            }
            for step, quantity in bought.items():
                draft.bought[step, product].append(quantity)
                draft.spend(offer.unit_cost, quantity, draft.begin[step])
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
            for quantity in solution.quantities(draft.used[step], {offer: bought}).values():
                yield Purchase(offer.site, offer.product, offer.supplier, solution.time(draft.begin[step]), quantity)

    draft.readers.append(read)
