"""Warns of data that is valid but can never take part in a plan."""

from __future__ import annotations

from collections.abc import Iterator

from ..problems import Problem
from .case import Case
from .reach import Reach, makers


def dead_ends(case: Case) -> Iterator[Problem]:
    reach = Reach(case)
    yield from _unreachable_demand(case, reach)
    used = set()
    for site, line, product in makers(case):
        recipe = case.recipe(product, site, line)
        route = {line, None, *(step.line for step in case.routings.get((site, product), ()))}
        for item in case.recipes.get(product, ()):
            if item.line not in route:
                continue
            used.add(item.row.number)
            blocked = f"so {product} cannot be made there."
            if recipe.get(item.input, 0) > 0 and not reach.origins(site, item.input):
                message = f"Nothing brings {item.input} to {site}, {blocked} Add a row to Supply or Lanes."
                yield item.row.problem("Input", message)
            if recipe.get(item.input, 0) < 0 and not reach.has_outlet(site, item.input):
                message = (
                    f"The by-product {item.input} has nowhere to go at {site}, {blocked} Add it to Stock or Demand."
                )
                yield item.row.problem("Input", message)
    for product, items in case.recipes.items():
        for item in items:
            if item.row.number not in used:
                message = f"{item.line or 'No line'} {'never makes' if item.line else 'makes'} {product}"
                yield item.row.problem("Product", f"{message}, so this row has no effect. Check Production.")


def _unreachable_demand(case: Case, reach: Reach) -> Iterator[Problem]:
    seen = set()
    for demand in case.demand:
        key = demand.site, demand.product, demand.customer
        if key in seen or not demand.quantity:
            continue
        seen.add(key)
        origins = reach.origins(demand.site, demand.product)
        accepted = case.customer(demand.customer).origins
        if not origins:
            message = (
                f"Nothing brings {demand.product} to {demand.site}, so this demand cannot be met. "
                "Add a row to Production, Supply or Lanes."
            )
            yield demand.row.problem("Product", message)
        elif accepted and accepted.isdisjoint(origins):
            message = (
                f"No {demand.product} of an origin that {demand.customer} accepts can reach {demand.site}. "
                "Add a lane, or widen its Origins in Customers."
            )
            yield demand.row.problem("Customer", message)
