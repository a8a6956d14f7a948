"""The typed input and the rows of a plan for substitutes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class Substitute(FromRow):
    product: str
    quantity: float  # that meets one unit of demand
    penalty: float  # per unit of demand met


class Substitution(NamedTuple):
    """Another product, delivered in place of the one that is wanted."""

    demand: int  # position in Case.demand
    product: str
    origin: str | None
    period: int
    quantity: float  # in the substitute's own unit
