"""Fixed costs of sites:  anything made, bought, sent or received ≤ its limit × works."""

from __future__ import annotations

from ...solving.matrix import Decision, Stage
from .draft import Draft


def add_sites(draft: Draft) -> None:
    for site, activity in draft.activity.items():
        products = tuple(dict.fromkeys(product for _, product, _ in activity))
        works = draft.model.integer("works", Decision(Stage.NETWORK, None, site, products), site=site)
        draft.cash.spend(draft.case.sites[site].fixed_cost, works, 0)
        for quantity, product, most in activity:
            if most:
                within = draft.limits.finite(most) * works >= quantity
                draft.model.require("site_works", within, big_m=works, site=site, product=product)
