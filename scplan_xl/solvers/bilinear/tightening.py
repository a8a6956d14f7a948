"""Tightens bounds by optimization (OBBT), over the relaxed solutions that are no worse than the incumbent."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...milp.matrix import Floats
from ...milp.relations import BilinearTerm
from ..loaded import GiveUp, LoadedModel
from .mesh import Mesh

_SAFETY = 1e-6
_FEW = 6  # columns, for which a MILP apiece is worth its time


def limit_pools(mesh: Mesh, give_up: GiveUp) -> None:
    """Lowers the upper bound of each pooled quantity to what the linear rows allow."""
    matrix = mesh.matrix
    columns = [
        relation.quantity for relation in matrix.relations if isinstance(relation, BilinearTerm) and relation.pooled
    ]
    if not columns:
        return
    solver = LoadedModel(matrix.without_tightening().without_objective(), give_up)
    for column in columns:
        solver.set_cost(column, -1.0)
        if give_up() or (values := solver.optimum()) is None:
            return
        solver.use_primal_simplex()
        solver.set_cost(column, 0.0)
        matrix.upper[column] = min(matrix.upper[column], values[column] + _SAFETY * max(1.0, values[column]))


def tighten(mesh: Mesh, columns: Sequence[int], best: Floats, give_up: GiveUp) -> None:
    """Narrows the mesh's bounds on these columns, in this order. `best` stays within them."""
    lower, upper = mesh.matrix.lower, mesh.matrix.upper
    whole = len(columns) <= _FEW and mesh.matrix.is_small
    relaxed = mesh.relaxation(divided=whole).matrix
    whole = whole and bool(relaxed.decisions)
    value = mesh.matrix.objective.at(best)
    relaxed = relaxed.holding(relaxed.objective, value + _SAFETY / 10 * max(1.0, abs(value)))
    solver = LoadedModel(relaxed.without_objective(), give_up, whole=whole)
    # A bound that some solution reaches cannot move.
    least, most = best.copy(), best.copy()
    for column in columns:
        safety = _SAFETY * max(1.0, abs(lower[column]), abs(upper[column]))
        for sign in (1.0, -1.0):
            if (least[column] - lower[column] if sign > 0 else upper[column] - most[column]) <= 2 * safety:
                continue
            solver.set_cost(column, sign)
            if give_up() or (values := solver.optimum()) is None:
                return
            if not whole:
                solver.use_primal_simplex()
            least, most = np.minimum(least, values[: len(best)]), np.maximum(most, values[: len(best)])
            if sign > 0:
                lower[column] = max(lower[column], least[column] - 2 * safety)
            else:
                upper[column] = min(upper[column], most[column] + 2 * safety)
        solver.set_cost(column, 0.0)
