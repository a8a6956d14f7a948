"""Finds the integer decisions that stand in the way: a set-up, a tank, an origin, a lane or an order not made."""

from __future__ import annotations

import numpy as np

from ...features.registry import DECISIONS
from .baseline import Baseline, Shortfall
from .causes import BlockingDecision, Cause
from .sensitivity_lp import Direction

_NOISE = 1e-6  # of a unit of goods


def decisions_in(
    base: Baseline, shortfall: Shortfall, direction: Direction, upstream: set[str]
) -> tuple[list[Cause], float, float]:
    """Explains the integer variables that a direction changes, preferring those about `upstream` products.

    Returns the causes, the decisions' full fixed costs, and the fraction of those costs in the direction's gain.
    """
    matrix, kinds = base.model.matrix, base.model.kinds
    _, demand, _, quantity = shortfall
    costs, steps = matrix.objective.coefficients, direction.columns
    moved = matrix.integers[np.abs(steps[matrix.integers]) * base.lp.goods[matrix.integers] > _NOISE].tolist()
    changeovers = [at for at in np.flatnonzero(steps).tolist() if kinds[at] == "changeover"] if moved else []
    raised = [column for column in moved if steps[column] > 0]
    fixed = sum(costs[column] for column in raised if kinds[column] != "changeover")
    fixed += max((costs[column] for column in changeovers if steps[column] > 0), default=0.0)
    counted = sum(costs[column] * steps[column] for column in {*moved, *changeovers})

    def explained(column: int) -> Cause | None:
        key = base.model.formulation.model.variable_keys[column]
        blocking = BlockingDecision(base.source, base.case, demand, quantity, matrix.decisions[column], key)
        return DECISIONS[kinds[column]].explain(blocking)

    near = [column for column in raised if not upstream.isdisjoint(matrix.decisions[column].products or upstream)]
    for columns in (near, raised, moved):
        known = (column for column in columns if kinds[column] in DECISIONS)
        found = (explained(column) for column in sorted(known, key=lambda column: DECISIONS[kinds[column]].rank))
        causes: dict[str, Cause] = {}
        for cause in filter(None, found):
            causes.setdefault(cause.subject, cause)
        if causes:
            return list(causes.values()), float(fixed), float(counted)
    return [], float(fixed), float(counted)
