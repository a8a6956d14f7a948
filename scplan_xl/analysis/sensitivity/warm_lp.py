"""Solves one linear program many times with small changes to its bounds, each time from the last basis."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...milp.matrix import Flags, Floats, Ints, Matrix
from ...milp.sparse import renumbered
from ...solvers.loaded import LoadedModel
from ..infeasibility.oracle import OutOfTime

_PASSES = 50


class WarmLP:
    """Keeps an LP loaded, in which a query may change the bounds of the `asked_columns` and `asked_rows`.

    Every bound is 0 or infinite. Columns that cannot move are presolved away, as each solve reads the whole model.
    """

    def __init__(self, lp: Matrix, asked_columns: Ints, asked_rows: Ints, over: Callable[[], bool]) -> None:
        asked = np.zeros(len(lp.row_lower), bool)
        asked[asked_rows] = True
        moving = _moving(lp, asked_columns, asked)
        moving[asked_columns] = True
        rows = asked.copy()
        rows[lp.entry_rows[moving[lp.columns]]] = True
        self._kept, self._place, self._row_place = np.flatnonzero(moving), renumbered(moving), renumbered(rows)
        self._matrix, self._over = lp.part(rows, moving), over
        self._solver = LoadedModel(self._matrix, steps=2000)

    def solve(self) -> Floats | None:
        """Returns the value of every column, or None if there is no optimum. Raises OutOfTime."""
        found = np.zeros(len(self._place))
        if not len(self._kept):
            return None if (self._matrix.row_lower > 0).any() else found
        for fresh in (False, True):
            while not self._over():
                if (status := self._solver.solve()) != "unfinished":
                    break
            else:
                raise OutOfTime
            if status == "optimal":
                found[self._kept] = self._solver.values()
                return found
            if fresh or status == "infeasible":
                break
            self._solver.forget_basis()
        return None

    def duals(self) -> Floats:
        """Returns the dual value of each row. All rows must be among the `asked_rows`."""
        return self._solver.duals() if len(self._kept) else np.zeros(len(self._matrix.row_lower))

    def hold(self, rows: Ints) -> None:
        """Gives these rows a lower bound of 0 for good."""
        at = self._row_place[rows]
        self._set_rows(at, np.zeros(len(at)), self._matrix.row_upper[at])

    def _set_rows(self, rows: Ints, lower: Floats, upper: Floats) -> None:
        self._matrix.row_lower[rows], self._matrix.row_upper[rows] = lower, upper
        self._solver.set_row_bounds(rows, lower, upper)

    @contextmanager
    def rows(self, rows: list[int], lower: float, upper: float) -> Iterator[None]:
        at = self._row_place[np.array(rows, np.int32)]
        before = self._matrix.row_lower[at], self._matrix.row_upper[at]
        self._set_rows(at, np.full(len(at), lower, float), np.full(len(at), upper, float))
        try:
            yield
        finally:
            self._set_rows(at, *before)

    @contextmanager
    def columns(self, columns: list[int], lower: Any, upper: Any) -> Iterator[None]:
        """Opens columns that are otherwise fixed at 0, for the length of a `with` block."""
        at = self._place[columns]
        self._solver.set_bounds(at, np.full(len(at), lower, float), np.full(len(at), upper, float))
        try:
            yield
        finally:
            self._solver.set_bounds(at, np.zeros(len(at)), np.zeros(len(at)))


def _moving(lp: Matrix, asked_columns: Ints, asked_rows: Flags) -> Flags:
    """Flags the columns that can leave 0.

    A row that may not rise and that no term can lower keeps all its terms at 0, and the other way round.
    A column that is in no row and gains nothing stays at 0 too.
    """
    rises, falls = lp.upper > 0, lp.lower < 0
    rises[asked_columns] = True
    moving = rises | falls
    capped, floored = (lp.row_upper == 0) & ~asked_rows, (lp.row_lower == 0) & ~asked_rows
    live = moving[lp.columns] & (lp.entries != 0)
    rows, columns, positive = lp.entry_rows[live], lp.columns[live], lp.entries[live] > 0
    lifts = np.where(positive, rises[columns], falls[columns])
    lowers = np.where(positive, falls[columns], rises[columns])
    for _ in range(_PASSES):
        can_rise, can_fall = (np.bincount(rows[terms], minlength=len(capped)) > 0 for terms in (lifts, lowers))
        alone = np.bincount(rows, minlength=len(capped)) == 1
        stuck = columns[((capped & ~can_fall) | (floored & ~can_rise) | (capped & floored & alone))[rows]]
        if not len(stuck):
            break
        moving[stuck] = False
        live = moving[columns]
        rows, columns, lifts, lowers = rows[live], columns[live], lifts[live], lowers[live]
    costs = lp.objective.coefficients
    gains = (rises & (costs < 0)) | (falls & (costs > 0))
    return moving & (gains | (np.bincount(columns, minlength=len(moving)) > 0))
