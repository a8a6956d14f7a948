"""The linear relaxation, kept loaded so that solving again after a small change takes milliseconds."""

from __future__ import annotations

import math

import numpy as np

from .. import highs
from ..matrix import Floats, Ints, Matrix


class Relaxation:
    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self._highs = highs.load(matrix)

    def fix(self, columns: Ints, values: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns, values, values)

    def release(self, columns: Ints) -> None:
        self._highs.changeColsBounds(len(columns), columns, self.matrix.lower[columns], self.matrix.upper[columns])

    def solve(self, below: float = math.inf) -> float:
        """The optimum, or infinity if there is none below the given value."""
        self._highs.setOptionValue("objective_bound", below)
        self._highs.run()
        if self._highs.getModelStatus() != highs.Status.kOptimal:
            return math.inf
        value: float = self._highs.getObjectiveValue()
        return value if value < below else math.inf

    def values(self) -> Floats:
        return np.array(self._highs.getSolution().col_value)
