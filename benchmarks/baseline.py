"""The plain model handed straight to a solver: no tightening rows, no heuristics and no second opinion."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from scplan_xl.data.case import Case
from scplan_xl.data.plan.outcome import Progress
from scplan_xl.optimizing.acceptor import Acceptor
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.events import Bounded, Ended, Found
from scplan_xl.solvers.incumbent import Incumbent
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.pool import WorkerPool

_GRACE = 0.1  # of the time limit, for a solver that overruns it


def solve_plainly(case: Case, solver: str, on_progress: Callable[[Progress], None]) -> None:
    """For the first goal alone. Only verified plans are reported."""
    began, limit = time.time(), case.settings.time_limit
    formulation = formulate(case)
    assert formulation
    goal = formulation.goals[0]
    matrix = formulation.model.matrix(goal.sign * goal.expression).without_tightening()
    best, accept, bound, running = Incumbent(), Acceptor(case, formulation, goal), -math.inf, True
    with WorkerPool() as pool:
        pool.solver(solver, Job(matrix, case.settings.gap, began + limit))
        while running and time.time() < began + limit * (1 + _GRACE):
            for sender, event in pool.events(0.1):
                if isinstance(event, Found):
                    best.offer(event.values, accept, sender.name)
                elif isinstance(event, Bounded):
                    bound = max(bound, event.bound)
                running = running and not isinstance(event, Ended)
            objective, proven = (goal.sign * each if math.isfinite(each) else None for each in (best.value, bound))
            on_progress(Progress(time.time() - began, objective, proven, best.found_by))
