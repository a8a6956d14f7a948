"""Builds and solves sub-MIPs: small models in which only some columns are free and all others are fixed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...milp.matrix import Flags, Floats, Ints, Linear, Matrix
from ...milp.sparse import Triplets
from ..backends import highs

_PASSES = 8
_EXACT = 1e-9
_SLACK = 1e-6  # by which fixed values may miss a row, as they come from a solver


class MipResult(NamedTuple):
    values: Floats | None  # the best found
    completed: bool
    bound: float


def solve_mip(matrix: Matrix, whole: Ints, seconds: float, start: Floats | None = None) -> MipResult:
    """Solves with HiGHS in this process, with only the columns in `whole` integral."""
    if not matrix.width:
        return MipResult(np.zeros(0) if matrix.holds_at_zero else None, True, -math.inf)
    solver = highs.load(matrix, whole, time_limit=max(0.05, seconds), mip_rel_gap=1e-5, **highs.QUICK)
    if start is not None:
        highs.start_from(solver, start)
    solver.run()
    status = solver.getModelStatus()
    has_bound = status in (highs.Status.kOptimal, highs.Status.kTimeLimit) and len(whole)
    bound = solver.getInfo().mip_dual_bound if has_bound else -math.inf
    return MipResult(highs.solution(solver), status != highs.Status.kTimeLimit, bound)


@dataclass(frozen=True)
class SubMip:
    matrix: Matrix
    columns: Ints  # in the whole model
    rest: Floats  # a value for every column of the whole model

    def expand(self, values: Floats) -> Floats:
        """Returns values for the whole model, given those of the sub-MIP."""
        whole = self.rest.copy()
        whole[self.columns] = values
        return whole

    def solve(self, seconds: float, start: Floats | None = None) -> Floats | None:
        """Returns the best values found for the whole model, with the integer variables exactly integral."""
        matrix = self.matrix
        found = solve_mip(matrix, matrix.integers, seconds, None if start is None else start[self.columns]).values
        if found is not None and matrix.decisions:
            found = highs.polished(matrix, found, seconds)
        return None if found is None else self.expand(found)


def sub_mip(matrix: Matrix, free: Flags, values: Floats, kept: Flags | None = None, feasible: bool = True) -> SubMip:
    """Fixes all but the `free` columns at `values`, and by propagation any that this forces, except the `kept`.

    If the values are `feasible`, rows without a free column are dropped unchecked. Otherwise violated ones stay.
    """
    kept = np.zeros(len(free), bool) if kept is None else kept
    lower, upper = np.where(free, matrix.lower, values), np.where(free, matrix.upper, values)
    row_lower, row_upper, height = matrix.row_lower, matrix.row_upper, matrix.height
    rows, columns, entries = matrix.entry_rows, matrix.columns, matrix.entries
    live = np.full(height, not feasible)
    live[rows[free[columns]]] = True
    for passes_left in range(_PASSES, -1, -1):
        open_columns = (lower < upper) | kept
        in_live = live[rows]
        rows, columns, entries = rows[in_live], columns[in_live], entries[in_live]
        is_open = open_columns[columns]
        fixed = Triplets(rows, columns, entries).where(~is_open).times(lower, height)
        row_lower, row_upper = row_lower - fixed, row_upper - fixed
        rows, columns, entries = rows[is_open], columns[is_open], entries[is_open]

        at_least = np.where(entries > 0, lower[columns], upper[columns])
        at_most = np.where(entries > 0, upper[columns], lower[columns])
        least, most = np.bincount(rows, entries * at_least, height), np.bincount(rows, entries * at_most, height)
        counts = np.bincount(rows, minlength=height)
        slack = np.where(counts, _EXACT, _SLACK)
        live &= (least < row_lower - slack) | (most > row_upper + slack)
        if not passes_left:
            break
        # A row at the edge of what its columns allow settles them all, and a row with one column is a bound.
        for edge, forced in ((abs(least - _finite(row_upper)), at_least), (abs(most - _finite(row_lower)), at_most)):
            forcing = (live & (edge <= _EXACT))[rows]
            lower[columns[forcing]] = upper[columns[forcing]] = forced[forcing]
        alone = (live & (counts == 1))[rows]
        ends = np.sort(np.stack([row_lower[rows[alone]], row_upper[rows[alone]]]) / entries[alone], axis=0)
        at = columns[alone]
        np.maximum.at(lower, at, np.minimum(ends[0], upper[at]))
        np.minimum.at(upper, at, np.maximum(ends[1], lower[at]))
        # An integer variable that is left no integral value stays open, for the solver to find that out.
        whole = matrix.integers
        kept = kept.copy()
        kept[whole] |= free[whole] & (lower[whole] == upper[whole]) & (abs(lower[whole] - lower[whole].round()) > 1e-7)

    in_live = live[rows]
    # A column in no row goes to its lower bound if that does no harm.
    unused = (np.bincount(columns[in_live], minlength=len(free)) == 0) & (matrix.objective.coefficients >= 0)
    open_columns &= kept | ~unused | (lower != 0)
    rest = np.where(open_columns, 0.0, lower)
    part = matrix.part(live, open_columns, Triplets(rows, columns, entries).where(in_live))
    part = replace(
        part,
        objective=Linear(part.objective.coefficients, matrix.objective.at(rest)),
        lower=lower[open_columns],
        upper=upper[open_columns],
        row_lower=row_lower[live],
        row_upper=row_upper[live],
    )
    return SubMip(part, np.flatnonzero(open_columns).astype(np.int32), rest)


def _finite(sides: Floats) -> Floats:
    return np.where(np.isfinite(sides), sides, np.nan)
