"""Fixed costs of sites:  each quantity made, bought, sent or received ≤ its big-M × works,  a binary for the site."""

from __future__ import annotations

from ...milp.decisions import Decision, Stage
from ...planners.periods.builder import ModelBuilder


def add_sites(builder: ModelBuilder) -> None:
    for site, activity in builder.activity.items():
        products = tuple(dict.fromkeys(product for _, product, _ in activity))
        works = builder.model.integer("works", Decision(Stage.NETWORK, None, site, products), site=site)
        builder.cash.spend(builder.case.sites[site].fixed_cost, works, 0)
        for quantity, product, most in activity:
            if most:
                within = builder.big_m.finite(most) * works >= quantity
                builder.model.require("site_works", within, big_m=works, site=site, product=product)
