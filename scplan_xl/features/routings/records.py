"""The typed input for routings."""

from __future__ import annotations

from dataclasses import dataclass

from ...data.rows import FromRow


@dataclass(frozen=True, slots=True)
class RoutingStep(FromRow):
    """One line of a product's routing."""

    line: str
    time: float
    unit_cost: float
