"""The typed input and the rows of a plan for stock."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.rows import FromRow, Row
from ..calendars.records import Scale


class StockStep(NamedTuple):
    """The limits and costs of closing stock in one period, or in one step of the stock's own time scale."""

    period: int  # in which the step ends
    min: float
    max: float
    holding_cost: float  # per unit, for the whole step
    origin_min: Mapping[str, float]
    target: float = 0.0
    target_penalty: float = 0.0  # per unit below the target, for the whole step


@dataclass(frozen=True, slots=True)
class StockRule(FromRow):
    """The terms on which a site may carry a product over. The tuples other than `steps` have an item per period."""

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
    steps: tuple[StockStep, ...]  # by step of its time scale, or by period
    scale: Scale | None = None
    rows: Sequence[Row] = field(default=(), compare=False, repr=False)  # the cells in force in each period
    origin_rows: Mapping[tuple[str, int], Row] = field(default_factory=dict, compare=False, repr=False)


class Stock(NamedTuple):
    """Stock at the end of a period."""

    site: str
    product: str
    origin: str | None
    period: int
    quantity: float


class Level(NamedTuple):
    """Stock at the end of a step of its own time scale. The plan also has Stock rows for it."""

    site: str
    product: str
    origin: str | None
    step: int
    quantity: float
