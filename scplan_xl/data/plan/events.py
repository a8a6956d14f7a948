"""Holds the decisions of a plan of the `events` planner.

Times count from the start of the plan, in its time unit. A row exists only for a positive quantity.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...features.transport.records import LaneKey


class Run(NamedTuple):
    line: str
    mode: str
    start: float  # of its set-up, if it has one
    end: float
    made: Mapping[str, float]  # by product


class Purchase(NamedTuple):
    site: str
    product: str
    supplier: str | None
    time: float
    quantity: float


class Shipment(NamedTuple):
    lane: LaneKey
    time: float  # of departure
    load: Mapping[str, float]  # by product


class Delivery(NamedTuple):
    """Holds all that a site with demand takes, at one time."""

    site: str
    time: float
    sold: Mapping[int, float]  # by position in Case.demand


class Draw(NamedTuple):
    """Records a loan taken or a deposit placed."""

    loan: str
    time: float
    amount: float


@dataclass(frozen=True)
class EventPlan:
    runs: tuple[Run, ...] = ()
    purchases: tuple[Purchase, ...] = ()
    shipments: tuple[Shipment, ...] = ()
    deliveries: tuple[Delivery, ...] = ()
    draws: tuple[Draw, ...] = ()
