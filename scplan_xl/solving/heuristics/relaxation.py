"""The linear relaxation, kept loaded so that solving again after a small change takes milliseconds."""

from __future__ import annotations

import math

import numpy as np

from .. import highs
from ..matrix import Floats, Ints, Matrix
from .easing import without_thresholds

_FOR_SIMPLEX = 1.0  # seconds


class Relaxation:
    def __init__(self, matrix: Matrix, interior: bool = True) -> None:
        """With `interior`, the interior-point method takes over a first solve that simplex is slow at."""
        self.matrix = matrix
        self._highs = highs.load(matrix, solver="simplex")
        self._may_switch = interior
        if not interior and matrix.decisions:
            self._solve_eased()

    def _solve_eased(self) -> None:
        """Simplex is three times as fast without minimum loads, and then needs few steps to put them back."""
        matrix, eased = self.matrix, without_thresholds(self.matrix)
        switches = np.flatnonzero(eased.lower != matrix.lower).astype(np.int32)
        rows = np.flatnonzero(eased.row_lower != matrix.row_lower).tolist()
        if not rows:
            return
        self.fix(switches, eased.lower[switches])
        for row in rows:
            self._highs.changeRowBounds(row, eased.row_lower[row], eased.row_upper[row])
        self._highs.run()
        self.release(switches)
        for row in rows:
            self._highs.changeRowBounds(row, matrix.row_lower[row], matrix.row_upper[row])

    def fix(self, columns: Ints, values: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns, values, values)

    def release(self, columns: Ints) -> None:
        self._highs.changeColsBounds(len(columns), columns, self.matrix.lower[columns], self.matrix.upper[columns])

    def solve(self, below: float = math.inf, seconds: float = math.inf) -> float:
        """The optimum, or infinity if there is none below the given value or time runs out."""
        self._highs.setOptionValue("objective_bound", below)
        first = min(seconds, _FOR_SIMPLEX) if self._may_switch else seconds
        if not self._run("simplex", first) and first < seconds:
            self._run("ipm", seconds - first)
        self._may_switch = False  # only simplex gains from the last solve
        if self._highs.getModelStatus() == highs.Status.kModelEmpty:
            return self.matrix.objective.constant if self.matrix.holds_at_zero else math.inf
        if self._highs.getModelStatus() != highs.Status.kOptimal:
            return math.inf
        value: float = self._highs.getObjectiveValue()
        return value if value < below else math.inf

    def _run(self, method: str, seconds: float) -> bool:
        """Returns False if time runs out."""
        self._highs.setOptionValue("solver", method)
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + seconds)  # it counts all runs together
        self._highs.run()
        return bool(self._highs.getModelStatus() != highs.Status.kTimeLimit)

    def values(self) -> Floats:
        return np.array(self._highs.getSolution().col_value)
