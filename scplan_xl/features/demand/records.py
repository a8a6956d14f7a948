"""The typed input and the rows of a plan for customers and demand."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...data.rows import FromRow
from ..disposal.records import DisposalOption
from ..prices.records import Curve, PriceRule
from ..substitutes.records import Substitute

Market = tuple[str, str, str | None]  # site, product, customer


@dataclass(frozen=True, slots=True)
class Customer:
    origins: frozenset[str] = frozenset()  # empty: any
    single_origin: bool = False
    payment_terms: float = 0.0
    backlog_cost: float | None = None  # None: as Stock says


@dataclass(frozen=True, slots=True)
class Demand(FromRow):
    """A row of Demand, or an order that is still open at the start."""

    site: str
    product: str
    period: int
    customer: str | None
    quantity: float  # with a curve: at the lowest price, and so the most that can sell
    min: float
    price: float  # with a curve: the list price, or 0
    shortage_cost: float | None  # None and 0 differ under the cost objective
    opening_backlog: bool = False  # from Backlog or a negative Initial: due in the first period
    curve: Curve | None = None  # makes the price a decision
    substitutes: tuple[Substitute, ...] = ()

    @property
    def market(self) -> Market:
        return self.site, self.product, self.customer

    @property
    def goods(self) -> dict[str, float]:
        """Maps each product that can meet this demand to the quantity of it that meets one unit."""
        return {self.product: 1.0} | {other.product: other.quantity for other in self.substitutes}

    def substitute(self, product: str) -> Substitute:
        return next(other for other in self.substitutes if other.product == product)


def units_sold(demand: Sequence[Demand]) -> dict[str, float]:
    """Maps each saleable product to the demand that a unit of it meets: 1, unless it is only a substitute."""
    units: dict[str, float] = {}
    for other in (other for row in demand for other in row.substitutes):
        units[other.product] = min(1 / other.quantity, units.get(other.product, math.inf))
    return units | {row.product: 1.0 for row in demand}


@dataclass(frozen=True)
class Markets:
    """Holds the price rules, which span rows of demand, and the options for disposal."""

    prices: tuple[tuple[PriceRule, ...], ...] = ()  # by market, in the order of time
    # Where prices are fixed at delivery, by market and period: the position of its latest demand with a price, or -1.
    quoted: Mapping[Market, tuple[int, ...]] = field(default_factory=dict)
    disposal: Mapping[tuple[str, str, int], DisposalOption] = field(default_factory=dict)  # site, product, period

    def priced_by(self, demand: Sequence[Demand], position: int, period: int) -> int:
        """Returns the position of the demand whose price is paid for a delivery to `position` in `period`."""
        row = demand[position]
        quoted = self.quoted.get(row.market)
        unpriced = row.opening_backlog and not row.price
        if not quoted or unpriced or quoted[period] < 0 or demand[quoted[period]].period < row.period:
            return position
        return quoted[period]

    @cached_property
    def disposable(self) -> frozenset[tuple[str, str]]:
        """Lists each site and product that can be disposed of in some period."""
        return frozenset((option.site, option.product) for option in self.disposal.values() if option.max)


class Delivery(NamedTuple):
    """A quantity of the wanted product itself that is delivered to one demand."""

    demand: int  # position in Case.demand
    origin: str | None
    period: int
    quantity: float
