"""What solver processes tell the search."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from .matrix import Floats

IDLE = "doing nothing"  # the method behind a plan that is only there to fall back on

Ending = Literal["done", "infeasible", "unbounded", "failed"]


@dataclass(frozen=True)
class Found:
    """Values that claim to be a plan."""

    values: Floats
    polished: bool = False
    method: str = ""  # the heuristic that found them, if no solver did


@dataclass(frozen=True)
class Bounded:
    """No plan is below `bound`."""

    bound: float


@dataclass(frozen=True)
class Ended:
    """The last word of a process."""

    ending: Ending
    detail: str = ""
    answer: Any = None  # what a task returns


Event = Found | Bounded | Ended
