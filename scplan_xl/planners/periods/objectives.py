"""What to optimize, as goals that are settled one after the other."""

from __future__ import annotations

from collections.abc import Iterator

from ...case.reach import within_reach_of_supply
from ...case.records.markets import units_sold
from ...solving.expressions import weighted
from ...solving.model import Expression, total
from ..formulation import Goal
from .draft import Draft

_BOUGHT_IN_COUNTS = 0.1


def goals(draft: Draft) -> list[Goal]:
    objective = draft.case.settings.objective
    cost = weighted(draft.cash.costs)
    if objective == "cost":
        return [Goal("cost", cost)]
    profit = Goal("profit", weighted(draft.cash.sales) - cost, maximise=True)
    if objective == "profit":
        return [profit]
    if objective == "revenue":
        return [Goal("revenue", weighted(draft.cash.sales), maximise=True), profit]
    delivered = total(part for parts in draft.delivered.values() for part in parts) + total(draft.substituted)
    if objective == "volume":
        return [Goal("volume", delivered - (1 - _BOUGHT_IN_COUNTS) * total(_bought_in(draft)), maximise=True), profit]
    parts = {
        "changeovers": (switch for switches in draft.changeovers.values() for switch in switches),
        "stock": (
            stock
            for (_, _, period), by_origin in draft.closing.items()
            for stock in by_origin.values()
            if period == draft.calendar.last
        ),
        "transport": iter(draft.shipped),
    }
    unmet = sum(row.quantity for row in draft.case.demand) - delivered
    return [Goal("unmet", unmet), Goal(objective, total(parts[objective])), profit]


def _bought_in(draft: Draft) -> Iterator[Expression]:
    """For each product that is sold: bought in ≥ purchases − what production uses where they can get to, and ≥ 0."""
    for product, counts_as in units_sold(draft.case.demand).items():
        if bought := [part for period in draft.calendar.periods for part in draft.bought[product, period]]:
            sites = within_reach_of_supply(draft.case, product)
            used = [
                part
                for (at, name, _), parts in draft.needed.items()
                if name == product and at in sites
                for part in parts
            ]
            bought_in = draft.model.variable("bought_in", product=product)
            draft.model.require("bought_in", bought_in >= total(bought) - total(used), product=product)
            yield counts_as * bought_in
