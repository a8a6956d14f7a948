"""Solves a series of linear programs on the chosen solver, for planners that iterate."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..milp.matrix import Floats, Linear, Matrix
from .backends.names import CBC, HIGHS
from .budget import Budget
from .direct import Direct
from .incumbent import Incumbent
from .solve import solve

# Solvers' tolerances are absolute, about 1e-7. Values and costs near 1 are magnified to gain digits.
_VALUES = 2.0**8
_COSTS = 2.0**8


class Infeasible(Exception):
    """The linear program has no solution."""


class Unsolved(Exception):
    """Time ran out or the user stopped the search; or, if it has a text, HiGHS failed."""


class LinearSolver:
    """HiGHS runs in this process and any other solver in a child. HiGHS steps in where another finds no optimum."""

    def __init__(self, solver: str, budget: Budget) -> None:
        self._solver = solver
        self.budget = budget
        self.notes: list[str] = []

    def out_of_time(self) -> bool:
        self.budget.progress(Incumbent())
        return self.budget.is_spent()

    def avoid_cbc(self, reason: str) -> None:
        if self._solver == CBC:
            self.notes.append(f"HiGHS was used instead of CBC, {reason}.")
            self._solver = HIGHS

    def solve(self, matrix: Matrix) -> Floats:
        """Returns the optimum of a program that cannot be unbounded. Raises Infeasible or Unsolved."""
        if self.out_of_time():
            raise Unsolved
        if (matrix.lower > matrix.upper).any():
            raise Infeasible
        if not len(matrix.lower):
            return np.zeros(0)
        return np.clip(self._optimum(_magnified(matrix)) / _VALUES, matrix.lower, matrix.upper)

    def _optimum(self, matrix: Matrix) -> Floats:
        # The interior-point method is several times faster on these programs; simplex is surer.
        attempts = [Direct(method="ipm"), Direct(method="simplex")]
        for how in attempts if self._solver == HIGHS else [Direct(self._solver), *attempts]:
            best = solve(matrix, self.budget, matrix.objective.at, solver=how)
            if best.values is not None and best.within(0):
                return best.values
            if self.out_of_time():
                raise Unsolved
            if best.notes and how.solver != HIGHS:
                self.notes.append(f"{best.notes[0]} HiGHS was used instead.")
                self._solver = HIGHS
        raise Infeasible if best.impossible else Unsolved(*best.notes)


def _magnified(matrix: Matrix) -> Matrix:
    costs = matrix.objective.coefficients
    typical = math.exp(np.log(np.abs(costs[costs != 0])).mean()) if costs.any() else 1.0
    return replace(
        matrix,
        objective=Linear(costs * (_COSTS / typical)),
        lower=matrix.lower * _VALUES,
        upper=matrix.upper * _VALUES,
        row_lower=matrix.row_lower * _VALUES,
        row_upper=matrix.row_upper * _VALUES,
    )
