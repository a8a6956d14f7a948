"""Waiting: goods that wait between two options pay Holding cost.

cost = wait × Σ Holding cost × handed

Both factors are decisions, so the cost is a bilinear term.
"""

from __future__ import annotations

from collections.abc import Mapping

from ...milp.model import Expression, total
from ...milp.relations import BilinearTerm
from .builder import EventModelBuilder


def add_wait(
    builder: EventModelBuilder, site: str, handed: Mapping[str, Expression], least: Expression, longest: float
) -> None:
    """Charges the goods `handed` for a wait from `least` to `longest`, both in ticks."""
    model, stock = builder.model, builder.case.stock
    rates = {product: stock[site, product].holding_cost[0] for product in handed if (site, product) in stock}
    charged = total(rate / builder.ticks * handed[product] for product, rate in rates.items())
    most = model.most(charged)
    if not most or longest <= 0:
        return
    wait, per_tick, cost = (
        model.variable("wait", longest, derived=True, site=site),
        model.variable("charge", most, derived=True, site=site),
        model.variable("holding", most * longest, derived=True, site=site),
    )
    model.require("wait", wait >= least, site=site)
    model.require("charge", per_tick == charged, site=site)
    model.relations.append(BilinearTerm(cost.column, wait.column, per_tick.column))
    builder.costs.append(cost)
    builder.paid_last.append(cost)
