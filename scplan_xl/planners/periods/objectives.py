"""What to optimize, as goals that are settled one after the other."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.reach import within_reach_of_supply
from ...features.demand.records import units_sold
from ...milp.expressions import weighted
from ...milp.model import Expression, total
from ..formulation import Goal
from .builder import ModelBuilder

_BOUGHT_IN_COUNTS = 0.1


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
    delivered = total(part for parts in builder.delivered.values() for part in parts) + total(builder.substituted)
    if objective == "volume":
        return [Goal("volume", delivered - (1 - _BOUGHT_IN_COUNTS) * total(_bought_in(builder)), maximise=True), profit]
    parts = {
        "changeovers": (switch for switches in builder.changeovers.values() for switch in switches),
        "stock": (
            stock
            for (_, _, period), by_origin in builder.closing.items()
            for stock in by_origin.values()
            if period == builder.calendar.last
        ),
        "transport": iter(builder.shipped),
    }
    unmet = sum(row.quantity for row in builder.case.demand) - delivered
    return [Goal("unmet", unmet), Goal(objective, total(parts[objective])), profit]


def _bought_in(builder: ModelBuilder) -> Iterator[Expression]:
    """For each product that is sold: bought in ≥ purchases − what production uses where they can get to, and ≥ 0."""
    for product, counts_as in units_sold(builder.case.demand).items():
        if bought := [part for period in builder.calendar.periods for part in builder.bought[product, period]]:
            sites = within_reach_of_supply(builder.case, product)
            used = [
                part
                for (at, name, _), parts in builder.needed.items()
                if name == product and at in sites
                for part in parts
            ]
            bought_in = builder.model.variable("bought_in", product=product)
            builder.model.require("bought_in", bought_in >= total(bought) - total(used), product=product)
            yield counts_as * bought_in
