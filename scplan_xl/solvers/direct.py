"""Hands a small or interim problem to one solver: no heuristics, no second opinion, and for HiGHS no child process."""

from __future__ import annotations

import time
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..milp.matrix import Matrix
from .backends import highs
from .backends.names import HIGHS
from .backends.with_highs import NAME
from .budget import Budget
from .events import Bounded, Ended, Found
from .incumbent import Accept, Incumbent
from .job import Job
from .pool import CannotStart, WorkerPool

_TICK = 0.1
_TO_POLISH = 1.0  # seconds that a plan gets for it, even past the deadline
_IPM_STEPS = 200
_BRANCHING = {
    "mip_pscost_minreliable": 0,
    **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost")},
}


@dataclass(frozen=True)
class Direct:
    """Chooses the solver and its way of working. It sees the linear rows alone, and not a model's relations.

    Without a start, HiGHS tries to complete the model's hints. The fields after `solver` are for HiGHS only.
    """

    solver: str = HIGHS
    # "quick" skips preparation that would take longer than a search from a good plan; "branching" also skips sub-MIPs.
    effort: Literal["full", "quick", "branching"] = "full"
    method: Literal["choose", "ipm", "simplex"] = "choose"  # for a linear program
    first_plan: bool = False  # any plan will do
    polish: bool = True  # round the integer variables exactly, and solve for the quantities again

    def options(self) -> dict[str, object]:
        options: dict[str, object] = {"solver": self.method, "ipm_iteration_limit": _IPM_STEPS}
        options |= highs.QUICK if self.effort != "full" else {}
        options |= _BRANCHING if self.effort == "branching" else {}
        return options | ({"mip_max_improving_sols": 1} if self.first_plan else {})


def solve_directly(job: Job, budget: Budget, accept: Accept, how: Direct) -> Incumbent:
    """Runs one solver alone. A failure goes into the incumbent's notes, and raises nothing."""
    best, matrix = Incumbent(), job.matrix
    best.offer(job.start, accept, "")
    if not is_trivial(matrix, best, accept) and not budget.is_spent():
        try:
            if how.solver == HIGHS:
                _with_highs(job, budget, accept, how, best)
            else:
                _in_child(job, budget, accept, how.solver, best)
        except (highs.Refused, CannotStart) as error:
            best.notes.append(f"{NAME if how.solver == HIGHS else how.solver.upper()} failed: {error}.")
    if best.values is not None and best.impossible == "infeasible":
        best.impossible = None
    return best


def is_trivial(matrix: Matrix, best: Incumbent, accept: Accept) -> bool:
    """Settles a model that has no variable, or breaks a constraint that has none. Solvers disagree on those."""
    empty = np.diff(matrix.starts) == 0
    if (matrix.row_lower[empty] > 1e-9).any() or (matrix.row_upper[empty] < -1e-9).any():
        best.impossible = "infeasible"
        return True
    if not len(matrix.lower):
        best.offer(np.zeros(0), accept, "")
        best.bounds["constant"] = matrix.objective.constant
    return not len(matrix.lower)


def _with_highs(job: Job, budget: Budget, accept: Accept, how: Direct, best: Incumbent) -> None:
    matrix, began = job.matrix, time.time()
    solver = highs.load(matrix, matrix.integers, time_limit=job.seconds(), mip_rel_gap=job.gap, **how.options())
    if job.start is not None:
        highs.start_from(solver, job.start)
    elif hints := matrix.hints:
        solver.setSolution(len(hints), np.fromiter(hints, np.int32), np.fromiter(hints.values(), float))
    due = began + _TICK

    def on_step(event: Any) -> None:
        nonlocal due
        if time.time() >= due:
            budget.progress(best)
            due = time.time() + _TICK
            event.interrupt(budget.stop.is_set())

    for steps in (solver.cbMipInterrupt,) if matrix.decisions else (solver.cbSimplexInterrupt, solver.cbIpmInterrupt):
        steps.subscribe(on_step)
    solver.run()

    status = solver.getModelStatus()
    if status in (highs.Status.kInfeasible, *highs.UNBOUNDED):
        unbounded = status in highs.UNBOUNDED and matrix.objective.coefficients.any()
        best.impossible = "unbounded" if unbounded and highs.has_plan_at_all(matrix, job.seconds()) else "infeasible"
        return
    optimal = status == highs.Status.kOptimal
    values = np.array(solver.getSolution().col_value) if optimal else highs.solution(solver)
    if values is not None and matrix.objective.at(values) < best.value - 1e-9 * min(abs(best.value), 1e300):
        seconds = max(_TO_POLISH, job.deadline - began)
        exact = highs.polished(matrix, values, seconds) if how.polish and matrix.decisions else None
        if not best.offer(exact, accept, NAME):
            best.offer(values, accept, NAME)
    if optimal and values is not None:
        best.bounds[NAME] = solver.getInfo().mip_dual_bound if matrix.decisions else matrix.objective.at(values)
    elif status not in (highs.Status.kTimeLimit, highs.Status.kInterrupt, highs.Status.kSolutionLimit):
        best.notes.append(f"{NAME} failed: {solver.modelStatusToString(status)}.")


def _in_child(job: Job, budget: Budget, accept: Accept, solver: str, best: Incumbent) -> None:
    with WorkerPool() as pool:
        name, last_call = pool.solver(solver, job).name, False
        while not last_call:
            last_call = budget.is_spent()  # what has come in by now still counts
            for _, event in pool.events(0 if last_call else _TICK):
                if isinstance(event, Found):
                    best.offer(event.values, accept, name)
                elif isinstance(event, Bounded):
                    best.bounds[name] = max(event.bound, best.bounds.get(name, event.bound))
                elif isinstance(event, Ended):
                    if event.ending == "failed":
                        best.notes.append(f"{name} failed: {event.detail}.")
                    elif event.ending != "done" and job.seconds() > _TICK:  # at its limit it may say so of any model
                        best.impossible = event.ending
                    return
            budget.progress(best)
