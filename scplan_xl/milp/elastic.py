"""Elastic programming: slack columns let constraints be violated at a price."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .matrix import Matrix
from .sparse import Triplets


def with_slack(
    matrix: Matrix,
    rows: ArrayLike,
    entries: ArrayLike,
    prices: ArrayLike,
    upper: ArrayLike = np.inf,
    slacks: ArrayLike | None = None,
    keep_costs: bool = True,
) -> Matrix:
    """Appends slack columns, each between 0 and its `upper` and with its cost in `prices`.

    Slack number `slacks[k]` has the coefficient `entries[k]` in `rows[k]`: positive to ease a lower side, negative for
    an upper one. By default each element of `rows` has a slack of its own. A scalar stands for equal values.
    Without `keep_costs`, the objective is the price of the slack alone.
    """
    triplets = Triplets.of(rows, np.arange(np.size(rows)) if slacks is None else slacks, entries)
    count = np.size(prices) if np.ndim(prices) else triplets.columns.max(initial=-1) + 1
    if not keep_costs:
        matrix = matrix.without_objective()
    return matrix.with_columns(np.full(count, prices, float), 0.0, upper, triplets)
