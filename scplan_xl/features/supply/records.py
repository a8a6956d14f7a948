"""The typed input and the rows of a plan for purchases and goods in transit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow
from ...data.timing import When


@dataclass(frozen=True, slots=True)
class Offer(FromRow):
    """A row of Supply as it applies to orders placed in one period."""

    site: str
    product: str
    supplier: str | None
    period: int
    min: float
    max: float
    unit_cost: float
    origin: str
    arrives: int  # the period of arrival
    available: float  # the first moment at which the goods can be there
    min_order: float = 0.0
    max_order: float = math.inf
    order_cost: float = 0.0


@dataclass(frozen=True, slots=True)
class Arrival(FromRow):
    """Goods in transit at the start."""

    site: str
    product: str
    period: int
    quantity: float
    origin: str
    when: When | None = None  # None: as early in its period as it can


class Purchase(NamedTuple):
    """A quantity bought, in the period in which it is ordered."""

    site: str
    product: str
    supplier: str | None
    period: int
    quantity: float
