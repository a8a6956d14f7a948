"""Turns the Objective setting into goals, which are optimized lexicographically."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from ...data.reach import within_reach_of_supply
from ...features.demand.records import units_sold
from ...milp.expressions import weighted
from ...milp.model import Expression, total
from ..formulation import Goal
from .builder import ModelBuilder

_RESALE_WEIGHT = 0.1  # of a unit that is bought and sold on, in the objective `volume`


def goals(builder: ModelBuilder) -> list[Goal]:
    objective = builder.case.settings.objective
    cost = weighted(builder.cash.costs)
    if objective == "cost":
        return [Goal("cost", cost)]
    profit = Goal("profit", weighted(builder.cash.sales) - cost, maximise=True)
    if objective == "profit":
        return [profit]
    if objective == "revenue":
        return [Goal("revenue", weighted(builder.cash.sales), maximise=True), profit]
    delivered = total(chain.from_iterable(builder.delivered.values())) + total(builder.substituted)
    if objective == "volume":
        return [Goal("volume", delivered - (1 - _RESALE_WEIGHT) * total(_bought_in(builder)), maximise=True), profit]
    last_stocks = (each.values() for (*_, period), each in builder.closing.items() if period == builder.calendar.last)
    parts = {
        "changeovers": chain.from_iterable(builder.changeovers.values()),
        "stock": chain.from_iterable(last_stocks),
        "transport": iter(builder.shipped),
    }
    unmet = sum(row.quantity for row in builder.case.demand) - delivered
    return [Goal("unmet", unmet), Goal(objective, total(parts[objective])), profit]


def _bought_in(builder: ModelBuilder) -> Iterator[Expression]:
    """Yields, for each product sold, what is bought for resale: purchases less use in production, or else 0."""
    for product, counts_as in units_sold(builder.case.demand).items():
        if bought := [part for period in builder.calendar.periods for part in builder.bought[product, period]]:
            sites = within_reach_of_supply(builder.case, product)
            used = [total(parts) for (at, name, _), parts in builder.needed.items() if name == product and at in sites]
            bought_in = builder.model.variable("bought_in", product=product)
            builder.model.require("bought_in", bought_in >= total(bought) - total(used), product=product)
            yield counts_as * bought_in
