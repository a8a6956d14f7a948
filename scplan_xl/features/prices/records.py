"""The typed input and the rows of a plan for prices that the plan decides."""

from __future__ import annotations

import math
from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class PriceRule:
    """The limits on one price, which holds for successive rows of a market in which the plan sets prices."""

    demand: tuple[int, ...]  # positions in Case.demand
    lowest: float
    highest: float
    step: float = math.inf  # the most it differs from the market's price before it


class Price(NamedTuple):
    """The price that the plan sets. Each demand with a curve has one, even if it is 0."""

    demand: int  # position in Case.demand
    price: float


class ListPrices(NamedTuple):
    """The result of planning the same case at its list prices."""

    status: str
    objective: float | None  # of a verified plan
    bound: float | None


@dataclass(frozen=True, slots=True)
class Polyline:
    """A demand curve that is linear between its points and constant beyond them."""

    kinks: tuple[float, ...]  # prices, rising
    quantities: tuple[float, ...]

    def at(self, price: float) -> float:
        point = max(0, bisect_right(self.kinks, price) - 1)
        return max(0.0, self.quantities[point] + self.slopes(price, price)[0] * (price - self.kinks[point]))

    def slopes(self, low: float, high: float) -> tuple[float, float]:
        end = bisect_right(self.kinks, (low + high) / 2)
        if not 0 < end < len(self.kinks):
            return 0.0, 0.0
        slope = (self.quantities[end] - self.quantities[end - 1]) / (self.kinks[end] - self.kinks[end - 1])
        return slope, slope


@dataclass(frozen=True, slots=True)
class Elastic:
    """A demand curve of constant elasticity: quantity × (price / list price) ^ −elasticity."""

    quantity: float
    list_price: float
    elasticity: float
    kinks: tuple[float, ...] = ()

    def at(self, price: float) -> float:
        return float(self.quantity * (price / self.list_price) ** -self.elasticity)

    def slopes(self, low: float, high: float) -> tuple[float, float]:
        return -self.elasticity * self.at(low) / low, -self.elasticity * self.at(high) / high


Curve = Polyline | Elastic
