"""Restates a model as a PuLP problem, which is what CBC and other solvers get and what an export saves.

PuLP takes a while to load, so modules on the way to the first plan import this one only where they need it.
"""

from __future__ import annotations

import errno
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pulp

from .matrix import Matrix

# PuLP 4 builds expressions through class methods, and has no constraints outside a problem.
IS_PULP_4 = hasattr(pulp.LpAffineExpression, "from_list")
expression = pulp.LpAffineExpression.from_list if IS_PULP_4 else pulp.LpAffineExpression


class MatrixProblem(pulp.LpProblem):  # type: ignore[misc]
    """Builds the PuLP problem of a matrix. With `maximise`, it maximises the negative of the matrix's objective."""

    def __init__(self, matrix: Matrix, maximise: bool = False) -> None:
        super().__init__("scplan", pulp.LpMaximize if maximise else pulp.LpMinimize)
        names = matrix.variable_labels.names(matrix.width, "x")
        self._column_of = {name: column for column, name in enumerate(names)}
        self._columns = [
            self.add_variable(
                name,
                None if lower == -math.inf else lower,
                None if upper == math.inf else upper,
                pulp.LpInteger if column in matrix.decisions else pulp.LpContinuous,
            )
            for column, (name, lower, upper) in enumerate(
                zip(names, matrix.lower.tolist(), matrix.upper.tolist(), strict=True)
            )
        ]
        # Solvers disagree on how a file states a constant, so it is the cost of a variable fixed at 1.
        one = self.add_variable("constant__1", 1, 1)
        objective = matrix.objective.times(-1 if maximise else 1)
        # PuLP leaves out a variable that is in no term, so such a one is given a cost even if that is 0.
        listed = (objective.coefficients != 0) | (np.bincount(matrix.columns, minlength=matrix.width) == 0)
        costs = zip(self._columns, (objective.coefficients + 0.0).tolist(), listed.tolist(), strict=True)
        self.setObjective(
            expression([*((x, cost) for x, cost, kept in costs if kept), (one, float(objective.constant))])
        )
        self._add_rows(matrix, one)

    def _add_rows(self, matrix: Matrix, one: Any) -> None:
        terms = list(zip(map(self._columns.__getitem__, matrix.columns.tolist()), matrix.entries.tolist(), strict=True))
        starts, names = matrix.starts.tolist(), matrix.constraint_labels.names(matrix.height, "r")
        for row, (lower, upper) in enumerate(zip(matrix.row_lower.tolist(), matrix.row_upper.tolist(), strict=True)):
            name, left = names[row], terms[starts[row] : starts[row + 1]]
            if not left:  # a file cannot hold a constraint without a variable
                left, lower, upper = [(one, 1.0)], lower + 1, upper + 1
            if lower == upper:
                self._add(name, left, pulp.LpConstraintEQ, lower)
                continue
            is_ranged = lower > -math.inf and upper < math.inf  # which PuLP can only state as two constraints
            if lower > -math.inf:
                self._add(f"{name}__min" if is_ranged else name, left, pulp.LpConstraintGE, lower)
            if upper < math.inf:
                self._add(f"{name}__max" if is_ranged else name, left, pulp.LpConstraintLE, upper)

    def _add(self, name: str, terms: Iterable[tuple[Any, float]], sense: int, side: float) -> None:
        """Adds a constraint without the copies that PuLP's comparison operators make."""
        constraint = expression(terms, -side)
        if IS_PULP_4:
            constraint.sense = sense
        self.addConstraint(constraint if IS_PULP_4 else pulp.LpConstraint(constraint, sense), name)

    def variables(self) -> list[Any]:
        """Lists the variables in the model's order. PuLP 3 sorts by name, so that renaming would alter a search."""
        last = len(self._columns)
        return sorted(super().variables(), key=lambda variable: self._column_of.get(variable.name, last))

    def column_values(self) -> list[float]:
        """Returns the value of each of the matrix's columns, once the problem is solved."""
        return [variable.value() or 0.0 for variable in self._columns]

    def write(self, path: Path) -> list[tuple[int, str]]:
        """Writes an .lp or .mps file. Returns the matrix's column, or -1, and the name of each variable in an .mps."""
        try:
            if path.suffix.lower() == ".lp":
                self.writeLP(str(path))
                return []
            written = self.writeMPS(str(path))
        except pulp.PulpError as error:  # PuLP 4 keeps only the text of a failure to write
            raise OSError(errno.ENOSPC if "space" in str(error) else errno.EIO, str(error)) from None
        names = written[0] if IS_PULP_4 else [variable.name for variable in written]
        return [(self._column_of.get(name, -1), name) for name in names]
