"""Chooses, for a dive, which integer variables can be rounded for free, and which way to round the others."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...milp.decisions import Stage
from ...milp.matrix import Floats, Ints, Matrix
from ...milp.sparse import renumbered

_WHOLE = 1e-6
_SLACK = 1e-7
_LEAN = 1.5  # going up may do this many times the harm of going down


class RoundingStep(NamedTuple):
    picks: Ints  # for each line or site, one column to fix next
    likely: Floats  # the integer that each leans to
    other: Floats
    whole: Floats  # if there are no picks: a value for every column that keeps the rows and costs no more


class Rounding:
    def __init__(self, matrix: Matrix, columns: Ints) -> None:
        self._matrix = matrix
        self._columns = columns
        # A mode or an origin is chosen, not ruled out.
        self._rises = matrix.decisions[columns[0]].stage is not Stage.DETAIL
        owners = [matrix.decisions[column].owner for column in columns.tolist()]
        self._owners = np.unique(owners, return_inverse=True)[1]
        position = np.full(matrix.width, -1)
        position[columns] = np.arange(len(columns))
        own = matrix.triplets.where(position[matrix.columns] >= 0)
        touched = np.bincount(own.rows, minlength=matrix.height) > 0
        place, terms = renumbered(touched), matrix.triplets.where(touched[matrix.entry_rows])
        self._rows, self._positions, self._entries = place[own.rows], position[own.columns], own.entries
        self._least, self._most = matrix.row_lower[touched], matrix.row_upper[touched]
        self._terms = terms._replace(rows=place[terms.rows])

    def step(self, values: Floats) -> RoundingStep:
        matrix, own = self._matrix, values[self._columns]
        sums = self._terms.times(values, len(self._least))
        down, up = np.floor(own + _WHOLE), np.ceil(own - _WHOLE)
        costs, split = matrix.objective.coefficients[self._columns], down < up
        harm_down, harm_up = (self._harm(sums, (whole - own) * split, together=False) for whole in (down, up))
        falls = (harm_down == 0) & (costs >= 0)
        whole = np.where(falls, down, up)
        stuck = split & ((self._harm(sums, (whole - own) * split, together=True) > 0) | (~falls & (costs > 0)))
        # First come those with most to lose by going down.
        order = np.flatnonzero(stuck)[np.lexsort((-(own - down)[stuck], -harm_down[stuck]))]
        picks = order[np.sort(np.unique(self._owners[order], return_index=True)[1])]
        rises = (harm_up <= _LEAN * harm_down)[picks] | self._rises
        likely, other = np.where(rises, up[picks], down[picks]), np.where(rises, down[picks], up[picks])
        return RoundingStep(self._columns[picks], likely, other, whole)

    def _harm(self, sums: Floats, change: Floats, together: bool) -> Floats:
        """Returns, for each column, by how much its rows are violated if it alone changes, or all `together`."""
        moves = self._entries * change[self._positions]
        after = sums[self._rows] + (np.bincount(self._rows, moves, len(sums))[self._rows] if together else moves)
        beyond = np.where(moves > 0, after - self._most[self._rows], self._least[self._rows] - after)
        harm = np.bincount(self._positions, np.where((moves != 0) & (beyond > _SLACK), beyond, 0), len(change))
        return harm.astype(np.float64)
