"""Provides `solve`, through which all code outside this package reaches a solver."""

from __future__ import annotations

from dataclasses import replace

from ..milp.matrix import Floats, Matrix
from .backends.names import CBC
from .bilinear.search import Refinement
from .budget import Budget
from .direct import Direct, solve_directly
from .incumbent import Accept, Incumbent
from .job import Job
from .search import Search


def solve(
    model: Matrix,
    budget: Budget,
    accept: Accept,
    *,
    solver: str | Direct = CBC,
    gap: float = 0.0,
    start: Floats | None = None,
    looser: Matrix | None = None,
    interim: bool = False,
) -> Incumbent:
    """Minimises the model until the gap is reached or the budget is spent. Only what `accept` passes is a plan.

    A solver's name starts the whole search, and a `Direct` one solver alone. `Job` explains `looser` and `interim`.
    """
    job = Job(model, gap, budget.deadline, start, interim, looser, budget.threads)
    if isinstance(solver, Direct):
        return solve_directly(job, budget, accept, solver)
    if model.relations:
        return Refinement(job, budget, accept).run(solver)
    return Search(job, budget, accept, solver).run()


def with_decisions(model: Matrix, values: Floats) -> Matrix:
    """Returns the linear program that is left once the integer variables are fixed at these values, rounded."""
    return relaxation(model.fixing(model.integers, values))


def relaxation(model: Matrix) -> Matrix:
    return replace(model, decisions={}, hints={})
