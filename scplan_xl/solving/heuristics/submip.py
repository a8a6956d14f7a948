"""A part of a model as a small model of its own, with all other columns fixed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..matrix import Flags, Floats, Ints, Linear, Matrix

_PASSES = 8
_EXACT = 1e-9
_SLACK = 1e-6  # by which fixed values may miss a row, as they come from a solver


@dataclass(frozen=True)
class SubMip:
    matrix: Matrix
    columns: Ints  # in the whole model
    rest: Floats  # a value for every column of the whole model

    def whole(self, values: Floats) -> Floats:
        whole = self.rest.copy()
        whole[self.columns] = values
        return whole


def sub_mip(matrix: Matrix, free: Flags, values: Floats, kept: Flags | None = None, sound: bool = True) -> SubMip:
    """Columns that the fixed ones leave no choice are fixed as well, except those to be `kept`.

    If the values are `sound`, rows without a free column are known to hold. Otherwise those that do not are kept.
    """
    kept = np.zeros(len(free), bool) if kept is None else kept
    lower, upper = np.where(free, matrix.lower, values), np.where(free, matrix.upper, values)
    row_lower, row_upper, height = matrix.row_lower, matrix.row_upper, len(matrix.row_lower)
    rows, columns, entries = matrix.entry_rows, matrix.columns, matrix.entries
    live = np.full(height, not sound)
    live[rows[free[columns]]] = True
    for passes_left in range(_PASSES, -1, -1):
        open_columns = (lower < upper) | kept
        in_live = live[rows]
        rows, columns, entries = rows[in_live], columns[in_live], entries[in_live]
        is_open = open_columns[columns]
        fixed = np.bincount(rows[~is_open], (entries * lower[columns])[~is_open], height)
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
        # A whole number that is left no whole value stays open, for the solver to find that out.
        whole = matrix.integers
        kept = kept.copy()
        kept[whole] |= free[whole] & (lower[whole] == upper[whole]) & (abs(lower[whole] - lower[whole].round()) > 1e-7)

    in_live = live[rows]
    # A column in no row goes to its lower bound if that does no harm.
    unused = (np.bincount(columns[in_live], minlength=len(free)) == 0) & (matrix.objective.coefficients >= 0)
    open_columns &= kept | ~unused | (lower != 0)
    own = np.flatnonzero(open_columns).astype(np.int32)
    position = np.cumsum(open_columns, dtype=np.int32) - 1
    rest = np.where(open_columns, 0.0, lower)
    integers = matrix.integers[open_columns[matrix.integers]].tolist()
    part = Matrix(
        Linear(matrix.objective.coefficients[own], matrix.objective.at(rest)),
        lower[own],
        upper[own],
        row_lower[live],
        row_upper[live],
        np.append(0, np.cumsum(counts[live])).astype(np.int32),
        position[columns[in_live]],
        entries[in_live],
        matrix.tightening[live],
        dict(zip(position[integers].tolist(), map(matrix.decisions.__getitem__, integers), strict=True)),
    )
    return SubMip(part, own, rest)


def _finite(sides: Floats) -> Floats:
    return np.where(np.isfinite(sides), sides, np.nan)
