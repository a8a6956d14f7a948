"""The typed input and the rows of a plan for stock."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...data.rows import FromRow, Row
from ..calendars.records import Scale


class StockStep(NamedTuple):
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
    steps: tuple[StockStep, ...]  # by step of its time scale, or by period
    scale: Scale | None = None
    rows: Sequence[Row] = field(default=(), compare=False, repr=False)  # the cells in force in each period
    origin_rows: Mapping[tuple[str, int], Row] = field(default_factory=dict, compare=False, repr=False)


class Stock(NamedTuple):
    """Closing stock."""

    site: str
    product: str
    origin: str | None
    period: int
    quantity: float


class Level(NamedTuple):
    """Stock with a time scale of its own, at the end of one of its steps. It has Stock rows as well."""

    site: str
    product: str
    origin: str | None
    step: int
    quantity: float
