"""Works out the demand at a plan's prices, and how much of it deliveries and substitutes meet."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...features.demand.records import Delivery, Demand
from ...features.prices.records import Price
from ...features.substitutes.records import Substitution
from ..case import Case
from .tables import Plan


def demand_met(case: Case, row: Substitution) -> float:
    """Returns the demand that a substitute meets, in the unit of the product that is wanted."""
    return row.quantity / case.demand[row.demand].substitute(row.product).quantity


def all_deliveries(case: Case, plan: Plan) -> Iterator[Delivery]:
    """Yields the deliveries, and each substitute as a delivery of the product that it stands in for."""
    yield from plan.deliveries
    yield from (Delivery(row.demand, row.origin, row.period, demand_met(case, row)) for row in plan.substitutions)


def at_prices(case: Case, prices: Iterable[Price]) -> list[Demand]:
    """Returns the case's demand, with each price that was decided and the quantity wanted at that price."""
    demand = list(case.demand)
    for position, price in prices:
        if curve := demand[position].curve:
            demand[position] = replace(demand[position], price=price, quantity=curve.at(price))
    return demand
