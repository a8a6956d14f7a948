"""The typed input and the rows of a plan for disposal."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class DisposalOption(FromRow):
    """A site's option to scrap or sell off a product in one period."""

    site: str
    product: str
    period: int
    unit_cost: float  # net of the salvage price, so it may be negative
    max: float


class Disposal(NamedTuple):
    """A quantity that the plan disposes of."""

    site: str
    product: str
    origin: str | None
    period: int
    quantity: float
