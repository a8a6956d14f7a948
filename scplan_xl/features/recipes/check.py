"""Recipes: at each site and time, used over all origins = Σ Quantity × made + what batches take.

By-products come in full, with the site as their origin.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ...data.case import Case
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...data.timing import When
from ...verify.periods.rule_set import Movement, RuleSet
from ...verify.periods.wording import number, when_name
from ...verify.tolerance import differs
from ...verify.verdict import Violation
from ..batches.check import batch_inputs


def _ingredients(case: Case, plan: Plan) -> Iterator[tuple[str, str, When, float]]:
    """Yields the site, product, time and quantity of each input that production takes; negative for a by-product."""
    recipe = cache(case.recipe)
    for make in plan.makes:
        takes, yields = case.line_times(make.site, make.line, make.slice, make.period)
        for product, per_unit in recipe(make.product, make.site, make.line).items():
            yield make.site, product, takes if per_unit > 0 else yields, per_unit * make.quantity


def _inputs(case: Case, plan: Plan) -> Iterator[Violation]:
    needs = (*_ingredients(case, plan), *batch_inputs(case, plan))
    needed = totals(((site, product, when), taken) for site, product, when, taken in needs if taken > 0)
    used = totals(((use.site, use.product, use.when), use.quantity) for use in plan.uses)
    for key in needed | used:
        need, use = needed.get(key, 0.0), used.get(key, 0.0)
        if differs(use, need):
            site, product, when = key
            message = (
                f"{site} uses {number(use)} of {product} {when_name(case, when)}, "
                f"but the recipes of what it makes take {number(need)}."
            )
            yield Violation("recipe-inputs", message)


def _movements(case: Case, plan: Plan) -> Iterator[Movement]:
    for use in plan.uses:
        yield use.site, use.product, use.origin, use.when, -use.quantity
    for site, product, when, taken in _ingredients(case, plan):
        if taken < 0:
            yield site, product, case.origin(product, site), when, -taken


RULE_SET = RuleSet(rules=(_inputs,), movements=_movements)
