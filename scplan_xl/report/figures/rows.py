"""The rows in which any planner describes its operations. A field with a default is one that some planners lack."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...features.demand.records import Demand
from ...features.supply.records import Offer
from ...features.transport.records import Lane

WAYS_IN = ("Made", "Bought", "Arrived")
WAYS_OUT = ("Used", "Sent", "Delivered", "Disposed of")


class Served(NamedTuple):
    demand: Demand  # at the plan's price
    on_time: float
    late: float
    short: float
    revenue: float = 0.0
    origins: Sequence[str] = ()
    substituted: float = 0.0  # of what is on time or late
    time: float | None = None  # of the delivery


class Produced(NamedTuple):
    site: str
    line: str | None
    period: int
    product: str
    quantity: float
    cost: float
    mode: str | None = None
    time: float | None = None  # that it takes
    start: float | None = None
    end: float | None = None
    campaign: int | None = None
    routing: Sequence[str] = ()  # its lines


class Bought(NamedTuple):
    offer: Offer
    period: int
    quantity: float
    time: float | None = None  # at which it is needed


class Shipped(NamedTuple):
    lane: Lane
    period: int
    arrives: int | None  # None: after the plan
    product: str
    quantity: float
    load: float  # all that leaves together with it
    origin: str | None = None
    time: float | None = None  # of departure


class StockBalance(NamedTuple):
    site: str
    product: str
    period: int
    opening: float
    received: float
    issued: float
    closing: float
    min: float
    max: float
    holding_cost: float
    ways: Sequence[float] = (0.0,) * len(WAYS_IN + WAYS_OUT)  # received and issued, split by WAYS_IN and WAYS_OUT
    time: float | None = None  # of the count, if the stock has a time scale
    target: float = 0.0
    backlog: float = 0.0
    backlog_cost: float = 0.0
