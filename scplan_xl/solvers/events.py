"""Defines the messages that solvers and heuristics send to the search."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from ..milp.matrix import Floats

IDLE = "doing nothing"  # the method behind a plan that is only there to fall back on

Ending = Literal["done", "infeasible", "unbounded", "failed"]


@dataclass(frozen=True)
class Found:
    """Offers values as a plan. They are not verified yet."""

    values: Floats
    polished: bool = False
    method: str = ""  # the heuristic that found them, if no solver did


@dataclass(frozen=True)
class Bounded:
    """Claims that no plan is below `bound`."""

    bound: float


@dataclass(frozen=True)
class Ended:
    """Says why a process has ended. No event follows it."""

    ending: Ending
    detail: str = ""
    answer: Any = None  # what a task returns


Event = Found | Bounded | Ended
