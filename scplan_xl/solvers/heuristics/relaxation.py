"""Keeps the linear relaxation loaded, so that solving again after a small change takes milliseconds."""

from __future__ import annotations

import math

import numpy as np

from ...milp.matrix import Floats, Ints, Matrix
from ..loaded import LoadedModel
from .easing import without_thresholds

_FOR_SIMPLEX = 1.0  # seconds


class Relaxation:
    def __init__(self, matrix: Matrix, interior: bool = True) -> None:
        """With `interior`, the interior-point method takes over a first solve that simplex is slow at."""
        self.matrix = matrix
        self._solver = LoadedModel(matrix)
        self._may_switch = interior
        if not interior and matrix.decisions:
            self._solve_eased()

    def _solve_eased(self) -> None:
        """Finds a starting basis without minimum loads: that is three times as fast, and few steps add them."""
        matrix, eased = self.matrix, without_thresholds(self.matrix)
        switches = np.flatnonzero(eased.lower != matrix.lower).astype(np.int32)
        rows = np.flatnonzero(eased.row_lower != matrix.row_lower).astype(np.int32)
        if not len(rows):
            return
        self.fix(switches, eased.lower[switches])
        self._solver.set_row_bounds(rows, eased.row_lower[rows], eased.row_upper[rows])
        self._solver.use_method("simplex")
        self._solver.solve()
        self.release(switches)
        self._solver.set_row_bounds(rows, matrix.row_lower[rows], matrix.row_upper[rows])

    def fix(self, columns: Ints, values: Floats) -> None:
        self._solver.set_bounds(columns, values, values)

    def release(self, columns: Ints) -> None:
        self._solver.set_bounds(columns, self.matrix.lower[columns], self.matrix.upper[columns])

    def solve(self, below: float = math.inf, seconds: float = math.inf) -> float:
        """Returns the optimal objective, or infinity if it is not under `below` or time runs out."""
        first = min(seconds, _FOR_SIMPLEX) if self._may_switch else seconds
        self._solver.use_method("simplex", first)
        value = self._solver.minimum(below)
        if first < seconds and self._solver.result() == "unfinished":
            self._solver.use_method("ipm", seconds - first)
            value = self._solver.minimum(below)
        self._may_switch = False  # only simplex gains from the last solve
        return value if value < below else math.inf

    def values(self) -> Floats:
        return self._solver.values()
