"""Supply, stock and lanes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..rows import Row
from ..timing import When
from .basics import FromRow
from .timing import Scale


@dataclass(frozen=True, slots=True)
class Offer(FromRow):
    site: str
    product: str
    supplier: str | None
    period: int
    min: float
    max: float
    unit_cost: float
    origin: str
    arrives: int  # the period
    available: float  # the first moment at which the goods can be there
    min_order: float = 0.0
    max_order: float = math.inf
    order_cost: float = 0.0


class Count(NamedTuple):
    """The rules for stock at the end of one of its steps."""

    period: int  # in which the step ends
    min: float
    max: float
    holding_cost: float  # per unit, for the whole step
    origin_min: Mapping[str, float]
    target: float = 0.0
    target_penalty: float = 0.0  # per unit that is lacking, for the whole step


@dataclass(frozen=True, slots=True)
class StockRule(FromRow):
    """A product that a site may carry over. The tuples run over the periods."""

    site: str
    product: str
    initial: Mapping[str, float]  # by origin; never negative, as opening backlog is a Demand
    min: tuple[float, ...]  # the last one includes Final
    origin_min: Mapping[str, tuple[float, ...]]  # by origin
    max: tuple[float, ...]
    holding_cost: tuple[float, ...]
    backlog_cost: tuple[float | None, ...]  # None: what is open at that period's end is lost
    final_value: float
    room: float  # in the site's stores together; infinity if none lists the product
    counts: tuple[Count, ...]  # by step of its time scale, or by period
    scale: Scale | None = None
    rows: Sequence[Row] = field(default=(), compare=False, repr=False)  # the cells in force in each period
    origin_rows: Mapping[tuple[str, int], Row] = field(default_factory=dict, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Store(FromRow):
    site: str
    name: str
    kind: str
    capacity: Mapping[str, float]  # by product
    fixed_cost: float = 0.0
    line: str | None = None  # the batch line that this tank is
    rows: Mapping[str, Row] = field(default_factory=dict, compare=False, repr=False)  # by product


class LaneKey(NamedTuple):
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


@dataclass(frozen=True, slots=True)
class Arrival(FromRow):
    """Goods in transit at the start."""

    site: str
    product: str
    period: int
    quantity: float
    origin: str
    when: When | None = None  # None: as early in its period as it can
