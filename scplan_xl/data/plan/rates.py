"""Holds the decisions of a plan of the `rates` planner."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Run(NamedTuple):
    """Makes a product at one rate from `start` to `end`, both counted from the start of the plan."""

    site: str
    product: str
    line: str | None  # of its Production row; None: the routing alone makes it
    mode: str | None
    start: float
    end: float
    rate: float


@dataclass(frozen=True)
class RatePlan:
    """Lists the runs, outside which nothing is made. Stock and backlog follow from them."""

    runs: tuple[Run, ...] = ()
