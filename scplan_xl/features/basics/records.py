"""Settings, products and sites."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...data.rows import FromRow
from ...data.schema.settings import DEFAULT_GAP, DEFAULT_TIME_LIMIT


@dataclass(frozen=True, slots=True)
class Settings(FromRow):
    planner: str = "periods"
    objective: str = "profit"
    time_limit: float = DEFAULT_TIME_LIMIT
    gap: float = DEFAULT_GAP
    solver: str = "cbc"
    currency: str = ""
    ignore_supply_limits: bool = False
    cash_carry_over: str = "yes"
    goods_may_wait: bool = False
    price_fixed_at: str = "order"
    frozen_periods: float = 0


@dataclass(frozen=True, slots=True)
class Product(FromRow):
    name: str
    unit: str


@dataclass(frozen=True, slots=True)
class Site(FromRow):
    name: str
    fixed_cost: float
    earliest: float = 0.0
    latest: float = math.inf
    max_deliveries: int | None = None
