"""The typed input and the rows of a plan for recipes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow
from ...data.timing import When


@dataclass(frozen=True, slots=True)
class Ingredient(FromRow):
    input: str
    quantity: float  # negative: a by-product
    line: str | None


class Use(NamedTuple):
    """Goods that production at a site uses up."""

    site: str
    product: str
    origin: str | None
    when: When
    quantity: float
