"""Describes the task that a solver or a heuristic is given."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass

from ..milp.matrix import Floats, Matrix


@dataclass(frozen=True)
class Job:
    matrix: Matrix
    gap: float
    deadline: float  # on the wall clock, which is the only clock that processes share
    start: Floats | None = None
    interim: bool = False  # a step towards another search, so its proof needs no second opinion
    # If `matrix` leaves out some plans: a model that overrates none of them. Only its bounds count.
    looser: Matrix | None = None
    threads: int = 1  # the cores of the whole search
    bound: float = -math.inf  # what is proven already

    def seconds(self) -> float:
        return max(0.01, self.deadline - time.time())
