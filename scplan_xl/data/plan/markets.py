"""The decisions about markets: prices, substitutes and disposal."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ...features.demand.records import Demand
from ...features.prices.records import Price
from ..case import Case


def at_prices(case: Case, prices: Iterable[Price]) -> list[Demand]:
    """The case's demand, with each price that was decided and the quantity wanted at that price."""
    demand = list(case.demand)
    for position, price in prices:
        if curve := demand[position].curve:
            demand[position] = replace(demand[position], price=price, quantity=curve.at(price))
    return demand
