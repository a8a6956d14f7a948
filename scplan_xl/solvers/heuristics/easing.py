"""Eases a model for pricing mode sequences, so that it solves faster and is feasible for almost any sequence."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...milp.decisions import Stage
from ...milp.elastic import with_slack
from ...milp.matrix import Matrix

_PRICE = 100  # times the largest cost


def without_thresholds(matrix: Matrix) -> Matrix:
    """Fixes to 1 each free switch that only enforces a minimum, such as a lane's, and drops that minimum.

    A relaxation meets such minimums anyway, by switching on a fraction.
    """
    width, rows, columns = matrix.width, matrix.entry_rows, matrix.columns
    detail = np.zeros(width, bool)
    detail[matrix.integers] = [decision.stage is Stage.DETAIL for decision in matrix.decisions.values()]
    at_least_0 = (matrix.row_lower == 0) & (matrix.row_upper == np.inf)
    at_most_0 = (matrix.row_lower == -np.inf) & (matrix.row_upper == 0)
    alone = np.bincount(rows, matrix.is_integer[columns], matrix.height) == 1
    minimum, maximum = ((side & alone)[rows] & (matrix.entries < 0) for side in (at_least_0, at_most_0))
    switches = detail & (matrix.objective.coefficients == 0) & np.isfinite(matrix.upper)
    for entries, count in ((minimum, 1), (maximum, 1), (slice(None), 2)):
        switches &= np.bincount(columns[entries], minlength=width) == count
    row_lower = matrix.row_lower.copy()
    row_lower[rows[minimum & switches[columns]]] = -np.inf
    return replace(matrix, lower=np.where(switches, matrix.upper, matrix.lower), row_lower=row_lower)


def with_elastic_minimums(matrix: Matrix) -> Matrix:
    """Appends a costly slack column for each inequality that the all-zero solution violates."""
    short = (matrix.row_lower > 0) & (matrix.row_upper == np.inf)
    rows = np.flatnonzero(short | ((matrix.row_upper < 0) & (matrix.row_lower == -np.inf)))
    price = _PRICE * (np.abs(matrix.objective.coefficients).max() or 1.0)
    return with_slack(matrix, rows, np.where(short[rows], 1.0, -1.0), price)
