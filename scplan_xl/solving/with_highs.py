"""The whole problem handed to HiGHS, in a worker."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from . import highs
from .events import Bounded, Ended, Found
from .job import Job
from .matrix import Linear
from .worker import Send, Shared, newest


def run(job: Job, send: Send, shared: Shared) -> Ended:
    solver = _solve(job, send, shared)
    if solver.getModelStatus() == highs.Status.kOptimal and _leaks(job, solver):
        _hand_over(job, send, solver)
        solver = _solve(job, send, shared, mip_feasibility_tolerance=1e-10)
        if solver.getModelStatus() != highs.Status.kOptimal:  # at that tolerance, rounding alone can rule out plans
            return Ended("done")
    return _hand_over(job, send, solver)


def _leaks(job: Job, solver: Any) -> bool:
    """Whether the optimum owes its value to decisions that are only nearly whole."""
    values = highs.solution(solver)
    if values is None or not job.matrix.decisions:
        return False
    claimed, exact = job.matrix.objective.at(values), highs.polished(job.matrix, values, job.seconds())
    return exact is None or job.matrix.objective.at(exact) > claimed + 1e-7 * max(1.0, abs(claimed))


def _solve(job: Job, send: Send, shared: Shared, **options: object) -> Any:
    matrix = job.matrix
    options |= {"time_limit": job.seconds(), "mip_rel_gap": job.gap, "mip_abs_gap": 1e-9}
    solver = highs.load(matrix, matrix.integers, **options)
    if job.start is not None:
        highs.start_from(solver, job.start)
    reported = -math.inf

    def on_progress(event: Any) -> None:
        nonlocal reported
        if reported < event.data_out.mip_dual_bound < math.inf:
            reported = event.data_out.mip_dual_bound
            send(Bounded(reported))

    def on_request(event: Any) -> None:
        if (values := newest(shared)) is not None:
            event.data_in.setSolution(values)

    solver.cbMipInterrupt.subscribe(on_progress)
    solver.cbMipUserSolution.subscribe(on_request)
    solver.cbMipImprovingSolution.subscribe(lambda event: send(Found(np.array(event.data_out.mip_solution))))
    solver.run()
    return solver


def _hand_over(job: Job, send: Send, solver: Any) -> Ended:
    status, info = solver.getModelStatus(), solver.getInfo()
    if status == highs.Status.kInfeasible:
        return Ended("infeasible")
    if status in (highs.Status.kUnbounded, highs.Status.kUnboundedOrInfeasible):
        return _unbounded_or_infeasible(job)
    if (values := highs.solution(solver)) is not None:
        send(Found(values))
    if job.matrix.decisions and math.isfinite(info.mip_dual_bound):
        send(Bounded(info.mip_dual_bound))
    elif status == highs.Status.kOptimal:
        send(Bounded(info.objective_function_value))
    if status in (highs.Status.kOptimal, highs.Status.kTimeLimit):
        return Ended("done")
    return Ended("failed", solver.modelStatusToString(status))


def _unbounded_or_infeasible(job: Job) -> Ended:
    """With no objective, any plan at all settles it."""
    aimless = replace(job.matrix, objective=Linear(np.zeros(len(job.matrix.lower))))
    solver = highs.load(aimless, aimless.integers, time_limit=job.seconds())
    solver.run()
    return Ended("infeasible" if solver.getModelStatus() == highs.Status.kInfeasible else "unbounded")
