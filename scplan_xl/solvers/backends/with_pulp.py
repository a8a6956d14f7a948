"""Hands the whole problem to any other solver that PuLP finds. It runs in a worker."""

from __future__ import annotations

import inspect
import math
from typing import Any

import numpy as np
import pulp

from ...milp.problem import MatrixProblem
from ..events import Bounded, Ended, Found
from ..job import Job
from ..worker import IncumbentQueue, Send


def run(job: Job, send: Send, incumbents: IncumbentQueue, name: str) -> Ended:
    problem = MatrixProblem(job.matrix)
    options: dict[str, object] = {"msg": False, "timeLimit": max(1, math.floor(job.seconds()))}
    # PuLP has no common way to ask for a solver's bound, so "optimal" is worth the gap it was given.
    takes_gap = "gapRel" in inspect.signature(type(pulp.getSolver(name))).parameters
    if takes_gap:
        options["gapRel"] = job.gap / (1 + job.gap)
    ending = _ending(problem, problem.solve(pulp.getSolver(name, **options)))
    if ending in ("infeasible", "unbounded"):
        return Ended("infeasible" if ending == "infeasible" else "unbounded")
    values = np.clip(problem.column_values(), job.matrix.lower, job.matrix.upper)
    send(Found(values))
    # Some interfaces also say "optimal" at the time limit; they get no credit for it.
    if ending == "optimal" and job.seconds() > 1:
        value = job.matrix.objective.at(values)
        send(Bounded(value - abs(value) * (job.gap if takes_gap and job.matrix.decisions else 0)))
    return Ended("done")


def _ending(problem: Any, answer: Any) -> str:
    if hasattr(answer, "status"):  # PuLP 4 returns statistics
        return str(answer.status.name).lower().replace("gaplimit", "optimal")
    if answer == pulp.LpStatusOptimal and problem.sol_status != pulp.LpSolutionOptimal:
        return "stopped"
    return str(pulp.LpStatus[answer]).lower()
