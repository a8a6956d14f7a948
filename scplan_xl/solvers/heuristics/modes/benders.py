"""Solves the Benders subproblem: the linear relaxation for given values of some binaries."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ....milp.matrix import Flags, Floats, Matrix
from ....milp.sparse import renumbered
from ...loaded import LoadedModel
from ..state_graph import Indices


class BendersCut(NamedTuple):
    """States that no setting of the binaries has an objective below value + slopes · (their change)."""

    value: float
    slopes: Floats  # by column, with a 0 at the end for the column -1


class BendersSubproblem:
    """Moves the given columns to the right-hand side, which leaves a far smaller LP to solve again and again."""

    def __init__(self, matrix: Matrix, given: Flags) -> None:
        self._matrix = matrix
        self._own = ~given
        moved = given[matrix.columns]
        self._moved = matrix.triplets.where(moved)
        self._in_program = np.bincount(matrix.entry_rows[~moved], minlength=matrix.height) > 0
        self._program_row = renumbered(self._in_program)
        self._solver = LoadedModel(matrix.part(self._in_program, self._own))
        self._shift: Floats = np.zeros(matrix.height)
        self._must_be_set = np.flatnonzero(given & (matrix.lower > 1e-6))
        self._setting = np.zeros(len(given))

    def solve(self, ones: Indices, below: float) -> BendersCut | None:
        """Returns the cut with just these binaries at 1, or None if infeasible. Its value is exact under `below`."""
        matrix, solver = self._matrix, self._solver
        setting = np.zeros(matrix.width + 1)
        setting[ones] = 1
        setting = self._setting = setting[:-1]
        shift = self._moved.times(setting, matrix.height)
        lower, upper = matrix.row_lower - shift, matrix.row_upper - shift
        if (((lower > 1e-6) | (upper < -1e-6)) & ~self._in_program).any() or not setting[self._must_be_set].all():
            return None
        changed = (shift != self._shift) & self._in_program
        solver.set_row_bounds(self._program_row[changed], lower[changed], upper[changed])
        self._shift = shift
        direct = matrix.objective.at(setting)
        if (rest := solver.minimum(below - direct)) == math.inf:
            return None
        duals = np.zeros(matrix.height)
        duals[self._in_program] = solver.duals()
        priced = self._moved.transposed().times(duals, matrix.width)
        value = direct + rest if rest < below - direct else max(direct + rest, below)  # whatever the rounding
        return BendersCut(value, np.append(matrix.objective.coefficients - priced, 0.0))

    def values(self) -> Floats:
        """Returns the values of all columns from the last solve."""
        values = self._setting.copy()
        values[self._own] = self._solver.values()
        return values
