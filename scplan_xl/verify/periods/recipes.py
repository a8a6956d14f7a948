"""Recipes: at each site and in each period, used over all origins = Σ Quantity × made.

By-products come in full, with the site as their origin.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ...case.case import Case
from ...plan.tables import Make, Plan
from ...plan.totals import totals
from ..tolerance import differs
from ..verdict import Violation
from .family import Family, Movement
from .wording import number, period_name


def _ingredients(case: Case, plan: Plan) -> Iterator[tuple[Make, str, float]]:
    """What each make takes of each input; negative for a by-product."""
    recipe = cache(case.recipe)
    for make in plan.makes:
        for product, per_unit in recipe(make.product, make.site, make.line).items():
            yield make, product, per_unit * make.quantity


def _inputs(case: Case, plan: Plan) -> Iterator[Violation]:
    needed = totals(
        ((make.site, product, make.period), taken) for make, product, taken in _ingredients(case, plan) if taken > 0
    )
    used = totals(((use.site, use.product, use.period), use.quantity) for use in plan.uses)
    for key in needed | used:
        need, use = needed.get(key, 0.0), used.get(key, 0.0)
        if differs(use, need):
            site, product, period = key
            message = (
                f"{site} uses {number(use)} of {product} in {period_name(case, period)}, "
                f"but the recipes of what it makes take {number(need)}."
            )
            yield Violation("recipe-inputs", message)


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for use in plan.uses:
        yield use.site, use.product, use.origin, use.period, -use.quantity
    for make, product, taken in _ingredients(case, plan):
        if taken < 0:
            yield make.site, product, case.origin(product, make.site), make.period, -taken


FAMILY = Family(rules=(_inputs,), movements=_movements)
