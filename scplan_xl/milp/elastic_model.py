"""Builds the elastic models that explanations share, in which chosen limits may give way at a price."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .constraints import ConstraintTable
from .elastic import with_slack
from .matrix import Floats, Matrix
from .sparse import Triplets


def easing_params(table: ConstraintTable, groups: Sequence[Sequence[int]], near: Floats, most: ArrayLike) -> Matrix:
    """Appends a column for each group of `table.params`, by which they are eased together, up to `most`.

    A Param that multiplies a variable is linearised `near` a solution. A column costs what its easing adds to the
    objective by itself, such as the Fixed cost of one more vehicle.
    """
    (rows, params, entries), costs = table.easing(near)
    group_of = np.full(len(table.params), -1)
    for number, group in enumerate(groups):
        group_of[list(group)] = number
    eased = Triplets.of(rows, group_of[params], entries).where(group_of[params] >= 0).summed()
    prices = np.bincount(group_of[group_of >= 0], costs[group_of >= 0], len(groups))
    return with_slack(table.matrix, eased.rows, eased.entries, prices, most, eased.columns)


def breaking_rules(table: ConstraintTable, fines: Floats) -> Matrix:
    """Lets every constraint but the firm ones be broken at its fine, and minimises the fines alone.

    Derived bounds and valid inequalities hold only while nothing is broken, so they are dropped.
    """
    matrix = table.matrix
    unbounded = table.derived_bounds
    unbounded[matrix.integers] = False
    matrix = replace(
        matrix,
        upper=np.where(unbounded, np.inf, matrix.upper),
        row_lower=np.where(matrix.tightening, -np.inf, matrix.row_lower),
        row_upper=np.where(matrix.tightening, np.inf, matrix.row_upper),
        tightening=np.zeros(matrix.height, bool),
    )
    elastic = np.ones(matrix.height, bool)
    elastic[table.model.firm] = False
    below, above = (np.flatnonzero(elastic & np.isfinite(side)) for side in (matrix.row_lower, matrix.row_upper))
    rows, signs = np.append(below, above), np.append(np.ones(len(below)), -np.ones(len(above)))
    return with_slack(matrix, rows, signs, fines[rows], keep_costs=False)
