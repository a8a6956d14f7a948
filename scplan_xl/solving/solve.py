"""The one way to a solver."""

from __future__ import annotations

from .best import Best
from .bilinear.search import Refinement
from .budget import Budget
from .job import Job
from .matrix import Floats, Matrix
from .search import Accept, Search
from .solvers import CBC


def solve(
    model: Matrix,
    budget: Budget,
    accept: Accept,
    *,
    solver: str = CBC,
    gap: float = 0.0,
    start: Floats | None = None,
    looser: Matrix | None = None,
    interim: bool = False,
) -> Best:
    """Minimises the model until the gap is reached or the budget is spent. Only what `accept` passes is a plan.

    `Job` explains `looser` and `interim`.
    """
    job = Job(model, gap, budget.deadline, start, interim, looser)
    return (Refinement if model.relations else Search)(job, budget, accept).run(solver)
