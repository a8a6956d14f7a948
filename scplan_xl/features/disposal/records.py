"""The typed input and the rows of a plan for disposal."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class DisposalOption(FromRow):
    """A way to dispose of a product, in one period."""

    site: str
    product: str
    period: int
    unit_cost: float  # less the salvage price, so it may be negative
    max: float


class Disposal(NamedTuple):
    site: str
    product: str
    origin: str | None
    period: int
    quantity: float
