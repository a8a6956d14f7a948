"""Derives a valid bound from any duals, so that an unfinished or approximate solve still proves something.

By weak duality no solution is below  Σ dual × right-hand side + Σ least (reduced cost × value) within the bounds.
A slightly negative reduced cost on a variable with a loose upper bound would spoil that. So the duals are repaired
first, as in the Bellman-Ford algorithm: goods are priced no higher than by any way in which they can come in.
"""

from __future__ import annotations

import math

import numpy as np

from ..milp.matrix import Flags, Floats, Matrix

_SWEEPS = 200  # each carries a lower price one step on, such as one period
_NOISE = 1e-9  # of the terms of a reduced cost; solvers allow a hundred times that
_ROUNDING = 1e-12  # of the terms of the bound


def dual_bound(matrix: Matrix, duals: Floats, values: Floats) -> float:
    """Returns a bound for the relaxation, which may be minus infinity. `values` tell which bounds are loose."""
    least = np.where(np.isfinite(matrix.row_upper), -np.inf, 0.0)
    duals = np.clip(duals, least, np.where(np.isfinite(matrix.row_lower), np.inf, 0.0))
    return max(_dual_objective(matrix, duals), _dual_objective(matrix, _repaired(matrix, duals, least, values)))


def is_loose(matrix: Matrix, values: Floats) -> Flags:
    """Flags the variables whose upper bound is far from their value."""
    return matrix.upper - values > 3 * (values - matrix.lower)


def _dual_objective(matrix: Matrix, duals: Floats) -> float:
    costs = matrix.objective.coefficients
    reduced = costs - matrix.sparse.T @ duals
    at = np.where(reduced > 0, matrix.lower, matrix.upper)
    at[np.isinf(at) & (abs(reduced) <= _NOISE * (abs(costs) + abs(matrix.sparse.T) @ abs(duals) + 1e-3))] = 0
    sides = np.where(duals > 0, matrix.row_lower, np.where(duals < 0, matrix.row_upper, 0.0))
    terms = np.concatenate([duals * sides, reduced * at])
    bound = float(terms.sum() - _ROUNDING * abs(terms).sum()) + matrix.objective.constant
    return -math.inf if math.isnan(bound) else bound


def _repaired(matrix: Matrix, duals: Floats, least: Floats, values: Floats) -> Floats:
    """For each loose variable, lowers the dual of one constraint that it adds to, an equation if there is one."""
    rows, columns = matrix.entry_rows, matrix.columns
    entries = np.flatnonzero((matrix.entries > 0) & is_loose(matrix, values)[columns])
    # Then a minimum with a price, then a maximum.
    ranks = np.select([matrix.row_lower == matrix.row_upper, duals > 0, least < 0], [3, 2, 1])[rows[entries]]
    entries = entries[np.argsort(ranks, kind="stable")[np.count_nonzero(ranks == 0) :]]
    chosen = np.full(len(values), -1)
    chosen[columns[entries]] = entries
    loose = np.flatnonzero(chosen >= 0)
    homes, factors = rows[chosen[loose]], matrix.entries[chosen[loose]]
    costs, part = matrix.objective.coefficients[loose], matrix.sparse.T.tocsr()[loose]
    noise = 0.1 * _NOISE * (abs(costs) + abs(part) @ abs(duals))
    for _ in range(_SWEEPS):
        excess = part @ duals - costs
        broken = np.flatnonzero(excess > noise)
        drops = np.zeros(len(duals))
        np.maximum.at(drops, homes[broken], excess[broken] / factors[broken])
        duals, before = np.maximum(duals - drops, least), duals
        if (duals == before).all():
            break
    return duals
