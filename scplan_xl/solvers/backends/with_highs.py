"""The whole problem handed to HiGHS: in a worker, or in a thread if starting one would take longer than solving."""

from __future__ import annotations

import math
import time
from typing import Any

import numpy as np

from ...milp.matrix import Floats
from ..events import Bounded, Ended, Found
from ..job import Job
from ..process import Inbox, Runner
from ..worker import IncumbentQueue, Send
from . import highs

NAME = "HiGHS"
_QUIET = 0.3  # seconds in which it keeps its plans to itself, as a small problem is over by then


class HighsThread(Runner):
    def __init__(self, job: Job, inbox: Inbox) -> None:
        self._job = job
        self._incumbents = IncumbentQueue()
        super().__init__(NAME, inbox)

    def work(self) -> Ended:
        try:
            return run(self._job, self.post, self._incumbents)
        except highs.Refused as error:
            return Ended("failed", str(error))

    def share(self, values: Floats) -> None:
        self._incumbents.plans.put(values)

    def kill(self) -> None:
        self._incumbents.stop.set()
        super().kill()


def run(job: Job, send: Send, incumbents: IncumbentQueue) -> Ended:
    solver = _solve(job, send, incumbents)
    if not _hand_over_plan(job, send, solver) and solver.getModelStatus() == highs.Status.kOptimal:
        _hand_over_bound(job, send, solver)
        solver = _solve(job, send, incumbents, mip_feasibility_tolerance=1e-10)
        if solver.getModelStatus() != highs.Status.kOptimal:  # at that tolerance, rounding alone can rule out plans
            return Ended("done")
        _hand_over_plan(job, send, solver)
    return _hand_over_bound(job, send, solver)


def _solve(job: Job, send: Send, incumbents: IncumbentQueue, **options: object) -> Any:
    matrix = job.matrix
    options |= {"time_limit": job.seconds(), "mip_rel_gap": job.gap, "mip_abs_gap": 1e-9}
    options["threads"] = max(1, job.threads // 2)  # the other half is the heuristics'
    if matrix.is_small:  # it alone takes longer than most of these
        options["mip_heuristic_run_feasibility_jump"] = False
    solver = highs.load(matrix, matrix.integers, **options)
    if job.start is not None:
        highs.start_from(solver, job.start)
    reported, quiet_until = -math.inf, time.time() + _QUIET
    unsent: list[Floats] = []

    def on_progress(event: Any) -> None:
        nonlocal reported
        if incumbents.stop.is_set():
            event.interrupt()
        if unsent and time.time() > quiet_until:
            send(Found(unsent[-1]))
            unsent.clear()
        if reported < event.data_out.mip_dual_bound < math.inf:
            reported = event.data_out.mip_dual_bound
            send(Bounded(reported))

    def on_plan(event: Any) -> None:
        unsent.append(np.array(event.data_out.mip_solution))
        if time.time() > quiet_until:
            send(Found(unsent[-1]))
            unsent.clear()

    def on_request(event: Any) -> None:
        if (values := incumbents.newest_plan()) is not None:
            event.data_in.setSolution(values)

    solver.cbMipInterrupt.subscribe(on_progress)
    solver.cbMipUserSolution.subscribe(on_request)
    solver.cbMipImprovingSolution.subscribe(on_plan)
    solver.run()
    return solver


def _hand_over_plan(job: Job, send: Send, solver: Any) -> bool:
    """False if the plan owes its value to decisions that are only nearly whole."""
    matrix, values = job.matrix, highs.solution(solver)
    if values is None or solver.getModelStatus() in highs.UNBOUNDED:
        return True
    exact = highs.polished(matrix, values, max(1.0, job.seconds())) if matrix.decisions else values
    send(Found(values if exact is None else exact, polished=True))
    claimed = matrix.objective.at(values)
    return exact is not None and matrix.objective.at(exact) <= claimed + 1e-7 * max(1.0, abs(claimed))


def _hand_over_bound(job: Job, send: Send, solver: Any) -> Ended:
    status, info = solver.getModelStatus(), solver.getInfo()
    if status == highs.Status.kInfeasible:
        return Ended("infeasible")
    if status in highs.UNBOUNDED:
        return Ended("unbounded" if highs.has_plan_at_all(job.matrix, job.seconds()) else "infeasible")
    if job.matrix.decisions and math.isfinite(info.mip_dual_bound):
        send(Bounded(info.mip_dual_bound))
    elif status == highs.Status.kOptimal:
        send(Bounded(info.objective_function_value))
    if status in (highs.Status.kOptimal, highs.Status.kTimeLimit, highs.Status.kInterrupt):
        return Ended("done")
    return Ended("failed", solver.modelStatusToString(status))
