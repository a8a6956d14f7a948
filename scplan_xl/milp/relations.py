"""Declares the nonlinear constraints of a model. All columns in them need finite bounds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol


class Curve(Protocol):
    """Gives demand by price: piecewise linear between kinks, or a power of the price."""

    @property
    def kinks(self) -> Sequence[float]: ...

    def at(self, price: float) -> float: ...

    def slopes(self, low: float, high: float) -> tuple[float, float]:
        """Returns the slopes at both ends of an interval without a kink."""


class BilinearTerm(NamedTuple):
    """Requires amount = price × quantity. The search divides the range of `price`."""

    amount: int
    price: int
    quantity: int
    income: bool = False  # a larger amount never harms, so only an estimate from above is needed
    pooled: bool = False  # the sum of others, useful only once the rows have shown how large its quantity can be
    period: int | None = None  # in which the price is set, so that the search can revisit neighbours together


class Sale(NamedTuple):
    """Requires amount = price × quantity, and demand = curve(price). A linear row keeps quantity ≤ demand."""

    amount: int
    price: int
    quantity: int
    demand: int
    curve: Curve
    clears: bool = False  # some best plan leaves demand unmet only at the highest price
    period: int | None = None


Relation = BilinearTerm | Sale
