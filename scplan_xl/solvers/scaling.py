"""Scales a model in grams or in millions to the magnitudes that solvers' absolute tolerances are made for.

Rows and continuous columns get the factors that bring all logarithms nearest to 0 in the least-squares
sense (Curtis and Reid, 1972). They are powers of two, so no digit is lost. Ordinary models are left alone.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..milp.matrix import Floats, Linear, Matrix
from .incumbent import Incumbent
from .job import Job

_AMOUNT = 7  # bounds, right-hand sides and integer columns' entries aim at 2 to this power
_COST = 4  # and the median cost at 2 to this one
_NOISE = 1e-9


class Scaling:
    """Holds the scaled `job`, whose objective is `worth` times that of the original."""

    def __init__(self, job: Job) -> None:
        self.job, self.worth = job, 1.0
        self._columns: Floats | None = None
        matrix = job.matrix
        if matrix.relations or _is_ordinary(matrix):
            return
        rows, columns = _factors(matrix)
        self._columns = columns
        costs = matrix.objective.coefficients * columns
        if costs.any():
            self.worth = 2.0 ** (_COST - round(np.median(np.log2(np.abs(costs[costs != 0])))))
        scaled = replace(
            matrix,
            objective=Linear(costs, matrix.objective.constant).times(self.worth),
            lower=matrix.lower / columns,
            upper=matrix.upper / columns,
            row_lower=matrix.row_lower * rows,
            row_upper=matrix.row_upper * rows,
            entries=matrix.entries * rows[matrix.entry_rows] * columns[matrix.columns],
            batch_plant=matrix.batch_plant and matrix.batch_plant._replace(column_units=columns),
        )
        start = None if job.start is None else job.start / columns
        looser = job.looser and replace(job.looser, objective=job.looser.objective.times(self.worth))
        self.job = replace(job, matrix=scaled, start=start, looser=looser)

    def own_values(self, values: Floats) -> Floats:
        """Converts a solver's values back to the original units."""
        return values if self._columns is None else np.where(np.abs(values) < _NOISE, 0.0, values) * self._columns

    def own_standing(self, best: Incumbent) -> Incumbent:
        if self._columns is None:
            return best
        bounds = dict.fromkeys(best.bounds, best.bound / self.worth)
        values = None if best.values is None else self.own_values(best.values)
        return replace(best, values=values, value=best.value / self.worth, bounds=bounds)


def _sizes(*arrays: Floats) -> Floats:
    numbers = np.abs(np.concatenate(arrays))
    return numbers[(numbers > 0) & np.isfinite(numbers)]


def _is_ordinary(matrix: Matrix) -> bool:
    """Tells whether nearly all numbers in the model are of a size that needs no scaling."""
    amounts = _sizes(matrix.lower, matrix.upper, matrix.row_lower, matrix.row_upper)
    for sizes in (amounts, _sizes(matrix.entries), _sizes(matrix.objective.coefficients)):
        if len(sizes) and ((sizes < 2e-4) | (sizes > 1e7)).mean() > 0.05:
            return False
    return True


def _factors(matrix: Matrix) -> tuple[Floats, Floats]:
    """Returns the scale factors of the rows and of the columns."""
    height, width = matrix.height, matrix.width
    fixed = height + width  # stands for everything that cannot be scaled
    place = np.arange(height, fixed)
    place[matrix.integers] = fixed
    # Each term asks that exponent[first] + exponent[second] = wanted.
    terms: list[tuple[Any, Any, Floats, int]] = [(matrix.entry_rows, place[matrix.columns], matrix.entries, -1)]
    terms += [(np.arange(height), np.full(height, fixed), side, -1) for side in (matrix.row_lower, matrix.row_upper)]
    terms += [(place, np.full(width, fixed), side, 1) for side in (matrix.lower, matrix.upper)]
    parts = []
    for ones, others, numbers, sign in terms:
        kept = (numbers != 0) & np.isfinite(numbers)
        aims = np.where(others[kept] == fixed, _AMOUNT, 0)
        parts.append((ones[kept], others[kept], sign * (np.log2(np.abs(numbers[kept])) - aims)))
    first, second, wanted = map(np.concatenate, zip(*parts, strict=True))

    def gathered(by_term: Floats) -> Floats:
        sums = np.bincount(first, by_term, fixed + 1) + np.bincount(second, by_term, fixed + 1)
        sums[fixed] = 0
        return sums.astype(np.float64)

    # Conjugate gradients on the normal equations.
    counts = np.maximum(gathered(np.ones(len(first))), 1)
    exponents, residual = np.zeros(fixed + 1), gathered(wanted)
    direction = residual / counts
    error = (residual * direction).sum()
    for _ in range(60):
        if error < 1e-5 * len(first):
            break
        image = gathered(direction[first] + direction[second])
        step = error / (direction * image).sum()
        exponents += step * direction
        residual -= step * image
        error, before = (residual * residual / counts).sum(), error
        direction = residual / counts + error / before * direction
    factors = 2.0 ** exponents.round()
    return factors[:height], factors[place]
