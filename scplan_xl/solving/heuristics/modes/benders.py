"""The best value of a relaxation for given values of some binaries, and what its duals say about any others."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ... import highs
from ...matrix import Flags, Floats, Linear, Matrix
from ..state_graph import Indices


class BendersCut(NamedTuple):
    """No setting of the binaries does better than value + slopes · (their change)."""

    value: float
    slopes: Floats  # by column, with a 0 at the end for the column -1


class BendersSubproblem:
    """The given columns move to the right-hand side, which leaves a far smaller program to solve again and again."""

    def __init__(self, matrix: Matrix, given: Flags) -> None:
        self._matrix = matrix
        self._own = np.flatnonzero(~given)
        moved = given[matrix.columns]
        self._rows, self._columns = matrix.entry_rows[moved], matrix.columns[moved]
        self._entries = matrix.entries[moved]
        counts = np.bincount(matrix.entry_rows[~moved], minlength=len(matrix.row_lower))
        self._in_program = counts > 0
        self._program_row = np.cumsum(self._in_program) - 1
        program = replace(
            matrix,
            objective=Linear(matrix.objective.coefficients[self._own]),
            lower=matrix.lower[self._own],
            upper=matrix.upper[self._own],
            row_lower=matrix.row_lower[self._in_program],
            row_upper=matrix.row_upper[self._in_program],
            starts=np.append(0, np.cumsum(counts[self._in_program])).astype(np.int32),
            columns=(np.cumsum(~given, dtype=np.int32) - 1)[matrix.columns[~moved]],
            entries=matrix.entries[~moved],
        )
        self._highs = highs.load(program)
        self._shift: Floats = np.zeros(len(counts))
        self._must_be_set = np.flatnonzero(given & (matrix.lower > 1e-6))
        self._setting = np.zeros(len(given))

    def solve(self, ones: Indices, below: float) -> BendersCut | None:
        """With just these binaries set. The value is exact if under `below`. None if they allow no values at all."""
        matrix, solver = self._matrix, self._highs
        setting = np.zeros(len(matrix.lower) + 1)
        setting[ones] = 1
        setting = self._setting = setting[:-1]
        shift = np.bincount(self._rows, self._entries * setting[self._columns], len(self._shift))
        lower, upper = matrix.row_lower - shift, matrix.row_upper - shift
        if (((lower > 1e-6) | (upper < -1e-6)) & ~self._in_program).any() or not setting[self._must_be_set].all():
            return None
        for row in np.flatnonzero((shift != self._shift) & self._in_program).tolist():
            solver.changeRowBounds(self._program_row[row], lower[row], upper[row])
        self._shift = shift.astype(np.float64)
        direct = matrix.objective.at(setting)
        solver.setOptionValue("objective_bound", below - direct)
        solver.run()
        status = solver.getModelStatus()
        if status not in (highs.Status.kOptimal, highs.Status.kObjectiveBound, highs.Status.kModelEmpty):
            return None
        duals = np.zeros(len(shift))
        duals[self._in_program] = solver.getSolution().row_dual
        priced = np.bincount(self._columns, self._entries * duals[self._rows], len(setting))
        value = max(direct + solver.getObjectiveValue(), below if status == highs.Status.kObjectiveBound else -math.inf)
        return BendersCut(value, np.append(matrix.objective.coefficients - priced, 0.0))

    def values(self) -> Floats:
        """Those of the last appraisal."""
        values = self._setting.copy()
        values[self._own] = self._highs.getSolution().col_value
        return values
