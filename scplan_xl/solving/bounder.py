"""Bounds from a relaxation that simplex is too slow for, in a worker."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from . import highs
from .duality import dual_bound
from .events import Bounded, Ended
from .first_order import FirstOrder
from .job import Job
from .matrix import Matrix
from .scaling import Scaling
from .worker import News, Send

_FOR_ROUND = 0.3  # of the time left, for the first-order method to cut its error to a third
_NEAR, _CLOSE = 5e-3, 2e-4  # as parts of the objective


def run(job: Job, send: Send, news: News) -> Ended:
    scaling = Scaling(job)
    whole = scaling.job.matrix

    def prove(bound: float) -> None:
        send(Bounded(bound / scaling.worth))

    prove(dual_bound(whole, np.zeros(len(whole.row_lower)), whole.lower))
    # The first-order method does well on flows of goods, and badly on the paths of campaign lines.
    if not whole.sequences and _by_first_order(whole, job, prove):
        return Ended("done")
    # Tightening rows take several times as long, so a first bound comes without them.
    for matrix in (whole.without_tightening(), whole) if whole.tightening.any() else (whole,):
        solver = highs.load(matrix, solver="ipm", run_crossover="off", time_limit=job.seconds())
        solver.run()
        solution = solver.getSolution()
        if len(solution.row_dual) == len(matrix.row_lower):
            prove(dual_bound(matrix, np.array(solution.row_dual), np.array(solution.col_value)))
        if solver.getModelStatus() != highs.Status.kOptimal:
            break
    return Ended("done")


def _by_first_order(matrix: Matrix, job: Job, prove: Callable[[float], None]) -> bool:
    """Goes on while that raises the bound. Returns whether it has come near the relaxation's optimum."""
    approximation, error, best = FirstOrder(matrix), 2e-3, -math.inf
    while True:
        converged = approximation.converge(error, time.time() + _FOR_ROUND * job.seconds())
        before, best = best, max(best, approximation.bound())
        prove(best)
        value = matrix.objective.at(approximation.values)
        is_near = approximation.error() < _NEAR and value - best < _NEAR * abs(value)
        if not converged or error < 1e-7:
            return is_near
        if is_near and error < _CLOSE and min(value - best, best - before) < _CLOSE * abs(value):
            return True
        error /= 3
