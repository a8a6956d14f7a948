"""The typed input and the rows of a plan for lanes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ...data.rows import FromRow


class LaneKey(NamedTuple):
    """Identifies a lane over all periods."""

    source: str
    destination: str
    product: str | None  # None: any
    name: str | None


@dataclass(frozen=True, slots=True)
class Lane(FromRow):
    """A lane as it is in one period of departure."""

    key: LaneKey
    period: int
    time: float
    unit_cost: float
    fixed_cost: float
    min: float
    max: float


class Shipment(NamedTuple):
    lane: LaneKey
    product: str
    origin: str | None
    period: int  # of departure
    quantity: float
