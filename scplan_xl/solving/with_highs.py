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
    matrix = job.matrix
    solver = highs.load(matrix, matrix.integers, time_limit=job.seconds(), mip_rel_gap=job.gap, mip_abs_gap=1e-9)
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

    status, info = solver.getModelStatus(), solver.getInfo()
    if status == highs.Status.kInfeasible:
        return Ended("infeasible")
    if status in (highs.Status.kUnbounded, highs.Status.kUnboundedOrInfeasible):
        return _unbounded_or_infeasible(job)
    if (values := highs.solution(solver)) is not None:
        send(Found(values))
    if matrix.decisions and math.isfinite(info.mip_dual_bound):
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
