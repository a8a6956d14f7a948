"""Holds the solver, the budget and the progress callback of one run, whichever planner makes it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from ..data.plan.outcome import Outcome, Progress
from ..solvers.budget import Budget


@dataclass(frozen=True)
class Control:
    solver: str
    began: float  # on the wall clock, like the budget's deadline
    budget: Budget
    on_progress: Callable[[Progress], None]

    def elapsed(self) -> float:
        return time.time() - self.began

    def moment(self, part: float) -> float:
        """Returns the time at which that part of the run is over."""
        return self.began + part * (self.budget.deadline - self.began)

    def ending_by(self, deadline: float) -> Control:
        return replace(self, budget=self.budget.ending_by(deadline))

    def tell(self, objective: float | None, bound: float | None, found_by: str = "") -> None:
        self.on_progress(Progress(self.elapsed(), objective, bound, found_by))

    def showing(self, outcome: Outcome) -> Control:
        """Returns the control for a search on the side, during which the user goes on seeing that outcome."""
        return replace(self, on_progress=lambda _: self.tell(outcome.objective, outcome.bound, outcome.found_by))
