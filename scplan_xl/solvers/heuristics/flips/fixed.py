"""Keeps loaded the LP that is left with all integer variables fixed, to price one setting after another."""

from __future__ import annotations

import math

import numpy as np

from ....milp.matrix import Floats, Matrix
from ....milp.switches import Switches
from ...loaded import LoadedModel


class FixedProgram:
    """Prices by dual simplex from the last basis, which stops as soon as a setting is known to be too poor."""

    def __init__(self, matrix: Matrix) -> None:
        self._switches = Switches(matrix)
        as_bounds = np.zeros(matrix.height, bool)
        as_bounds[self._switches.rows] = True
        self._solver = LoadedModel(matrix.without_rows(as_bounds))
        self._lower, self._upper = matrix.lower, matrix.upper
        self._taken: tuple[float, Floats, Floats] | None = None  # a value, its values and their reduced costs
        self._value = math.inf  # of the last solve
        self.solves = 0

    def price(self, setting: Floats, below: float = math.inf) -> float:
        """Returns the optimum for a setting of the integer variables, or a bound on it that is at least `below`."""
        lower, upper = self._switches.bounds(setting)
        if (lower > upper + 1e-9).any():
            return math.inf
        if self._taken and (bound := self._bound(lower, upper)) >= below:
            return bound
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        self._solver.set_bounds(changed, np.minimum(lower, upper)[changed], upper[changed])
        self._lower, self._upper = lower, upper
        self.solves += 1
        self._value = self._solver.minimum(below)
        return self._value

    def take(self) -> Floats:
        """Returns the values of the last solve. Its reduced costs then rule out later settings without a solve."""
        self._taken = self._value, self._solver.values(), self._solver.reduced_costs()
        return self._taken[1]

    def _bound(self, lower: Floats, upper: Floats) -> float:
        assert self._taken
        value, values, reduced = self._taken
        best = np.where(reduced > 1e-9, lower, np.where(reduced < -1e-9, upper, values))
        return value + float(reduced @ (best - values))
