"""The whole problem handed to any other solver that PuLP finds, in a worker."""

from __future__ import annotations

import inspect
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pulp

from .events import Bounded, Ended, Found
from .job import Job
from .matrix import Matrix
from .worker import IncumbentQueue, Send


def run(job: Job, send: Send, incumbents: IncumbentQueue, name: str) -> Ended:
    problem, variables = as_problem(job.matrix)
    options: dict[str, object] = {"msg": False, "timeLimit": max(1, math.floor(job.seconds()))}
    # PuLP has no common way to ask for a solver's bound, so "optimal" is worth the gap it was given.
    takes_gap = "gapRel" in inspect.signature(type(pulp.getSolver(name))).parameters
    if takes_gap:
        options["gapRel"] = job.gap / (1 + job.gap)
    ending = _ending(problem, problem.solve(pulp.getSolver(name, **options)))
    if ending in ("infeasible", "unbounded"):
        return Ended("infeasible" if ending == "infeasible" else "unbounded")
    values = np.clip([variable.value() or 0.0 for variable in variables], job.matrix.lower, job.matrix.upper)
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


def as_problem(matrix: Matrix, kinds: Sequence[str] = (), rules: Sequence[str] = ()) -> tuple[Any, list[Any]]:
    """The PuLP problem and its variables. `kinds` and `rules` begin the names of variables and rows."""
    problem = pulp.LpProblem("scplan", pulp.LpMinimize)
    variables = [
        problem.add_variable(
            f"{kinds[column] if kinds else 'x'}_{column}",
            None if lower == -math.inf else lower,
            None if upper == math.inf else upper,
            pulp.LpInteger if column in matrix.decisions else pulp.LpContinuous,
        )
        for column, (lower, upper) in enumerate(zip(matrix.lower.tolist(), matrix.upper.tolist(), strict=True))
    ]
    # Solvers disagree on how a file states a constant, so it is the cost of a variable fixed at 1.
    one = problem.add_variable("one", 1, 1)
    costs = zip(variables, matrix.objective.coefficients.tolist(), strict=True)
    problem.setObjective(pulp.lpSum(cost * x for x, cost in costs if cost) + float(matrix.objective.constant) * one)
    starts, columns, entries = matrix.starts.tolist(), matrix.columns.tolist(), matrix.entries.tolist()
    for row, (lower, upper) in enumerate(zip(matrix.row_lower.tolist(), matrix.row_upper.tolist(), strict=True)):
        left = pulp.lpSum(entries[i] * variables[columns[i]] for i in range(starts[row], starts[row + 1]))
        if starts[row] == starts[row + 1]:  # a file cannot hold a row without a variable
            left, lower, upper = one, lower + 1, upper + 1
        condition = left == lower if lower == upper else left <= upper if lower == -math.inf else left >= lower
        problem.addConstraint(condition, f"{rules[row] if rules else 'r'}_{row}")
    return problem, variables
