"""Runs the worker that proves bounds where simplex is too slow for the linear relaxation."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from ..milp.matrix import Matrix
from .backends import highs
from .duality import dual_bound
from .events import Bounded, Ended
from .first_order import FirstOrder
from .job import Job
from .scaling import Scaling
from .worker import IncumbentQueue, Send

_SHARE, _FOR_SIMPLEX = 0.45, 0.04  # of the time
_IPM_STEPS = 40  # about the least that the interior-point method takes, whatever the size
_NEAR, _CLOSE = 5e-3, 2e-4  # as parts of the objective


def run(job: Job, send: Send, incumbents: IncumbentQueue, sole_source: bool) -> Ended:
    """Sends ever better bounds. Unless it is their `sole_source`, it frees its core after a share of the time."""
    scaling = Scaling(job)
    whole = scaling.job.matrix
    until = job.deadline if sole_source else time.time() + _SHARE * job.seconds()

    def prove(bound: float) -> None:
        send(Bounded(bound / scaling.worth))

    prove(dual_bound(whole, np.zeros(whole.height), whole.lower))
    # The first-order method does well on flows of goods, and badly on the paths of campaign lines.
    is_slow = whole.simplex_seconds > _FOR_SIMPLEX * job.seconds()
    if is_slow and not whole.sequences and _by_first_order(whole, until if whole.decisions else job.deadline, prove):
        return Ended("done")
    # A model too large to search whole takes several times as long with its tightening rows.
    coarse = whole.without_tightening() if sole_source else whole.aggregated()
    if sole_source or coarse.height < 0.7 * whole.height:
        if not _by_interior_point(coarse, math.inf, prove):
            return Ended("done")
    else:  # wherever dual simplex is stopped, it has a bound
        solver = highs.load(whole, solver="simplex", presolve="off", time_limit=_FOR_SIMPLEX * job.seconds())
        if _solve(solver, whole, prove):
            return Ended("done")
    _by_interior_point(whole, math.inf if sole_source else until, prove)
    return Ended("done")


def _solve(solver: Any, matrix: Matrix, prove: Callable[[float], None]) -> bool:
    """Solves, and reports the bound that the duals prove however that ends. Returns whether it is optimal."""
    solver.run()
    solution = solver.getSolution()
    if len(solution.row_dual) == matrix.height and len(solution.col_value) == matrix.width:
        prove(dual_bound(matrix, np.array(solution.row_dual), np.array(solution.col_value)))
    return bool(solver.getModelStatus() == highs.Status.kOptimal)


def _by_interior_point(matrix: Matrix, until: float, prove: Callable[[float], None]) -> bool:
    """Solves by interior point. The duals are useless until the end, so it quits if too slow for `until`."""
    began = time.time()
    solver = highs.load(matrix, solver="ipm", run_crossover="off")
    steps = 0

    def on_step(event: Any) -> None:
        nonlocal steps
        steps = max(steps, event.data_out.ipm_iteration_count)  # within a step it gives none
        used = (time.time() - began) / max(until - began, 1e-3)
        event.interrupt(used > 0.25 and steps < min(used, 1) * _IPM_STEPS)

    if until < math.inf:
        solver.cbIpmInterrupt.subscribe(on_step)
    return _solve(solver, matrix, prove)


def _by_first_order(matrix: Matrix, until: float, prove: Callable[[float], None]) -> bool:
    """Runs PDHG while that raises the bound. Returns whether it has come near the relaxation's optimum."""
    approximation, error, best = FirstOrder(matrix), 2e-3, -math.inf
    while True:
        converged = approximation.converge(error, until)
        before, best = best, max(best, approximation.bound())
        prove(best)
        value = matrix.objective.at(approximation.values)
        is_near = approximation.error() < _NEAR and value - best < _NEAR * abs(value)
        if not converged or error < 1e-7:
            return is_near
        if is_near and error < _CLOSE and min(value - best, best - before) < _CLOSE * abs(value):
            return True
        error /= 3
