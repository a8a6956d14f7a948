"""Keeps a heuristic worker's copy of the incumbent, and trades plans and bounds with the search."""

from __future__ import annotations

import math
import time

from ...milp.matrix import Floats
from ..events import Bounded, Found
from ..job import Job
from ..worker import IncumbentQueue, Send


class LocalIncumbent:
    def __init__(self, job: Job, send: Send, incumbents: IncumbentQueue) -> None:
        self.job = job
        self.values = job.start
        self.bound = job.bound
        self.began = time.time()
        self._send = send
        self._incumbents = incumbents

    @property
    def value(self) -> float:
        return math.inf if self.values is None else self.job.matrix.objective.at(self.values)

    @property
    def patience(self) -> float:
        """Returns the seconds that a dive may spend at a dead end."""
        return self.job.seconds() / (10 if self.values is None else 50)

    def moment(self, part: float) -> float:
        """Returns the time at which that fraction of the worker's time is over."""
        return self.began + part * (self.job.deadline - self.began)

    def refresh(self) -> None:
        """Takes over a better plan that another solver or heuristic has found."""
        values = self._incumbents.newest_plan()
        if values is not None and self.job.matrix.objective.at(values) < self.value:
            self.values = values

    def offer(self, values: Floats | None, method: str) -> bool:
        """Sends a plan to the search if it is the best so far. Its integer variables must be exactly integral."""
        value = self.value
        if values is None or self.job.matrix.objective.at(values) >= value - 1e-9 * min(abs(value), 1e300):
            return False
        self.values = values
        self._send(Found(values, polished=True, method=method))
        return True

    def fall_back_on(self, values: Floats, method: str) -> None:
        """Sends a plan to the search without adopting it, as it is too poor to improve on."""
        self._send(Found(values, polished=True, method=method))

    def prove(self, bound: float) -> None:
        """Tells the search that no plan is below `bound`."""
        self.bound = max(self.bound, bound)
        self._send(Bounded(bound))
