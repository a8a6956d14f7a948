"""The parts of a case. Blanks are resolved: a missing maximum is infinity, a period is its number.

Each record's `row` knows the input cells it came from.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..schema.settings import DEFAULT_GAP, DEFAULT_TIME_LIMIT
from .rows import Row


@dataclass(frozen=True, slots=True)
class _FromRow:
    row: Row = field(kw_only=True, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Settings(_FromRow):
    objective: str = "profit"
    time_limit: float = DEFAULT_TIME_LIMIT
    gap: float = DEFAULT_GAP
    solver: str = "cbc"
    currency: str = ""
    ignore_supply_limits: bool = False


@dataclass(frozen=True, slots=True)
class Product(_FromRow):
    name: str
    unit: str


@dataclass(frozen=True, slots=True)
class Site(_FromRow):
    name: str
    fixed_cost: float


@dataclass(frozen=True, slots=True)
class Line(_FromRow):
    name: str
    site: str
    kind: str
    units: float
    slices: int  # per period; 1 on a lots line
    initial_mode: str | None
    max_changeovers: int | None
    downtime: tuple[float, ...]  # by period
    modes: tuple[str, ...]  # without the products that only pass over it by Routings


@dataclass(frozen=True, slots=True)
class Output(_FromRow):
    """A product that a mode yields in one period."""

    line: str
    mode: str
    product: str
    period: int
    rate: float
    unit_cost: float
    max: float
    batch_size: float  # 0: any quantity
    min_campaign: float


@dataclass(frozen=True, slots=True)
class Mode:
    setup_time: float = 0.0
    setup_cost: float = 0.0
    cleanup_time: float = 0.0
    min_run: float = 0.0


class Change(NamedTuple):
    time: float
    cost: float


@dataclass(frozen=True, slots=True)
class Step(_FromRow):
    """One line of a product's routing."""

    line: str
    time: float
    unit_cost: float


@dataclass(frozen=True, slots=True)
class Ingredient(_FromRow):
    input: str
    quantity: float  # negative: a by-product
    line: str | None


@dataclass(frozen=True, slots=True)
class Offer(_FromRow):
    site: str
    product: str
    supplier: str | None
    period: int
    min: float
    max: float
    unit_cost: float
    origin: str


@dataclass(frozen=True, slots=True)
class StockRule(_FromRow):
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


@dataclass(frozen=True, slots=True)
class Store(_FromRow):
    site: str
    name: str
    kind: str
    capacity: Mapping[str, float]  # by product


class LaneKey(NamedTuple):
    source: str
    destination: str
    product: str | None  # None: any
    name: str | None


@dataclass(frozen=True, slots=True)
class Lane(_FromRow):
    """A lane as it is in one period of departure."""

    key: LaneKey
    period: int
    time: float
    unit_cost: float
    fixed_cost: float
    min: float
    max: float


@dataclass(frozen=True, slots=True)
class Arrival(_FromRow):
    """Goods in transit at the start."""

    site: str
    product: str
    period: int
    quantity: float
    origin: str


@dataclass(frozen=True, slots=True)
class Customer:
    origins: frozenset[str] = frozenset()  # empty: any
    single_origin: bool = False
    payment_terms: float = 0.0


@dataclass(frozen=True, slots=True)
class Demand(_FromRow):
    site: str
    product: str
    period: int
    customer: str | None
    quantity: float
    min: float
    price: float
    shortage_cost: float | None  # None and 0 differ under the cost objective
    opening_backlog: bool = False  # from a negative Initial: due in the first period, at no price


@dataclass(frozen=True, slots=True)
class Loan(_FromRow):
    name: str
    kind: str
    term: float
    growth: float  # repaid per unit drawn
    limit: float
    draws: int | None


@dataclass(frozen=True, slots=True)
class Cash:
    opening: float
    minimum: float
    flows: tuple[float, ...]  # by period
