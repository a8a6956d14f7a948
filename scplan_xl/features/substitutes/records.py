"""The typed input and the rows of a plan for substitutes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class Substitute(FromRow):
    product: str
    quantity: float  # for one unit of what is wanted
    penalty: float  # likewise


class Substitution(NamedTuple):
    """Another product, delivered in place of the one that is wanted."""

    demand: int
    product: str
    origin: str | None
    period: int
    quantity: float  # in the substitute's own unit
