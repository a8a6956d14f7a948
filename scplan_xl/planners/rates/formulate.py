"""The linear program as a model for other solvers, over the switching times that the planner finds."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from ...case.case import Case
from ...solving.budget import Budget
from ...solving.lp import Infeasible, LinearSolver, Unsolved
from ...solving.model import Model, total
from ...solving.solvers import HIGHS
from ..formulation import Formulation, Goal
from .program import Program
from .search import search
from .shop import Shop
from .times import fixed_steps, needed


def formulate(case: Case, give_up: Callable[[], bool] = lambda: False) -> Formulation | None:
    """Without a plan, rates change only between periods. None once `give_up` says so."""
    shop = Shop(case)
    times = fixed_steps(shop, 1)
    solver = LinearSolver(HIGHS, Budget(time.time() + case.settings.time_limit).until(lambda _: give_up()))
    with suppress(Infeasible, Unsolved):
        for standing in search(shop, case.settings.gap, solver):
            times = needed(standing.schedule)
    if give_up():
        return None

    program = Program(shop, times)
    matrix, model = program.matrix(), Model()
    kinds = (kind for kind, least, _, _ in program.column_blocks for _ in least)
    variables = list(map(model.variable, kinds, matrix.upper.tolist(), matrix.lower.tolist()))
    rules = (rule for rule, least, _ in program.row_blocks for _ in least)
    for row, rule in enumerate(rules):
        span = slice(matrix.starts[row], matrix.starts[row + 1])
        terms = zip(matrix.columns[span].tolist(), matrix.entries[span].tolist(), strict=True)
        left, most = total(factor * variables[column] for column, factor in terms), float(matrix.row_upper[row])
        model.require(rule, left <= most if matrix.row_lower[row] == -math.inf else left == most)
    cost = total(factor * x for factor, x in zip(matrix.objective.coefficients.tolist(), variables, strict=True))
    return Formulation(model, [Goal("cost", cost)], lambda values: program.schedule(np.array(values)).plan(), [])
