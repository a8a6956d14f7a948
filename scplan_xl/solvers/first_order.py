"""Solves a large linear relaxation approximately, by the primal-dual hybrid gradient method (PDHG).

An iteration costs two sparse products, so the time grows in step with the model, where that of simplex grows with
its square. This is the restarted, reflected Halpern variant (Lu and Yang, 2024). At each restart the step of every
variable and constraint is scaled to the size of its own value and price. A product range spans several orders of
magnitude, and that takes a third of the iterations that one fixed scaling does. HiGHS's own PDLP has neither this
scaling nor a way to look at its values and then go on.

The values break constraints slightly, so they are never a plan: they guide heuristics, and the duals give a bound.
"""

from __future__ import annotations

import copy
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..milp.matrix import Floats, Matrix
from .duality import dual_bound, is_loose

# Single precision halves the memory traffic, which is what limits the speed.
_Singles = NDArray[np.float32]

_FIRST_EPOCH, _GROWTH, _LONGEST_EPOCH = 40, 1.25, 300  # iterations between restarts
_WEIGHT_RANGE = 4.0  # how far the primal weight may stray from the ratio of the norms of duals and values
_TINY, _HUGE = 1e-12, 1e12


class FirstOrder:
    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self._rows = matrix.sparse.astype(np.float32)
        self._columns = self._rows.T.tocsr()
        self._row_sizes, self._column_sizes = abs(self._rows), abs(self._columns)
        self._row_counts, self._column_counts = (
            np.maximum(np.diff(side.indptr), 1).astype(np.float32) for side in (self._rows, self._columns)
        )
        self._costs, self._lower, self._upper, self._row_lower, self._row_upper = (
            numbers.astype(np.float32)
            for numbers in (
                matrix.objective.coefficients,
                matrix.lower,
                matrix.upper,
                matrix.row_lower,
                matrix.row_upper,
            )
        )
        self._x: _Singles = np.clip(np.zeros_like(self._lower), self._lower, self._upper)
        self._y: _Singles = np.zeros_like(self._row_lower)
        # The typical size of each value and each dual. They start out equilibrated.
        self._sizes, self._prices = np.ones_like(self._x), np.ones_like(self._y)
        for _ in range(6):
            self._prices = _inverse_mean(self._row_sizes @ self._sizes, self._row_counts)
            self._sizes = _inverse_mean(self._column_sizes @ self._prices, self._column_counts)
        sides = np.nan_to_num(np.stack([self._row_lower, self._row_upper]), posinf=0, neginf=0)
        amounts = _norm(abs(sides).max(axis=0), self._prices**2)
        self._weight = (_norm(self._costs, self._sizes**2) or 1.0) / (amounts or 1.0)
        self._epoch = float(_FIRST_EPOCH)
        self.iterations = 0

    @property
    def values(self) -> Floats:
        return np.clip(self._x, self.matrix.lower, self.matrix.upper)

    @property
    def duals(self) -> Floats:
        return self._y.astype(np.float64)

    def quick_bound(self) -> float:
        """Returns the bound that the duals prove as they stand."""
        return dual_bound(self.matrix, self.duals, self.values)

    def bound(self) -> float:
        """Returns a proven bound. The duals are first moved to where loose variables have no negative reduced cost.

        That is the dual of the same model with all its right-hand sides at 0 (feasibility polishing).
        """
        values, polish = self.values, copy.copy(self)
        polish._x = polish._lower = np.zeros_like(self._x)
        polish._upper = np.where(is_loose(self.matrix, values), np.inf, 0).astype(np.float32)
        polish._row_lower, polish._row_upper = (
            np.where(np.isfinite(side), 0, side) for side in (self._row_lower, self._row_upper)
        )
        for _ in range(2):
            polish._x, polish._y = polish._steps(1 + self.iterations // 15)
        return max(self.quick_bound(), dual_bound(self.matrix, polish.duals, values))

    def error(self) -> float:
        """Returns the constraint violations, weighted by their duals, as a fraction of the money in the objective."""
        sums = self._rows @ self._x
        broken = np.maximum(self._row_lower - sums, 0) + np.maximum(sums - self._row_upper, 0)
        turnover = float(abs(self._costs * self._x).sum(dtype=float))
        return float((broken * abs(self._y)).sum(dtype=float)) / max(turnover, _TINY)

    def converge(self, error: float, until: float) -> bool:
        """Iterates until two restarts in a row are within that error. Returns False if time runs out first."""
        good = 0
        while good < 2:
            if time.time() >= until:
                return False
            self.iterate()
            good = good + 1 if self._epoch > 2 * _FIRST_EPOCH and self.error() <= error else 0
        return True

    def iterate(self) -> None:
        """Runs the iterations up to the next restart, and then rescales."""
        x, y = self._x, self._y
        self._x, self._y = self._steps(int(self._epoch))
        self.iterations += int(self._epoch)
        self._epoch = min(_LONGEST_EPOCH, self._epoch * _GROWTH)
        with np.errstate(all="ignore"):
            self._rescale()
            self._reweigh(self._x - x, self._y - y)

    def _steps(self, count: int) -> tuple[_Singles, _Singles]:
        """Returns the values and duals after that many iterations."""
        # By Schur's test these steps converge, whatever the sizes and prices.
        steps = 0.998 / self._weight * self._sizes / _positive(self._column_sizes @ self._prices, _TINY)
        dual_steps = 0.998 * self._weight * self._prices / _positive(self._row_sizes @ self._sizes, _TINY)
        columns, rows = _scaled(self._columns, steps), _scaled(self._rows, dual_steps)
        costs, least, most = steps * self._costs, dual_steps * self._row_lower, dual_steps * self._row_upper
        x = x_anchor = self._x
        y = y_anchor = self._y
        with np.errstate(all="ignore"):  # an infeasible or unbounded model drives the numbers out of range
            for done in range(count):
                x_next = columns @ y
                x_next += x
                x_next -= costs
                np.maximum(np.minimum(x_next, self._upper, out=x_next), self._lower, out=x_next)
                x = _reflected(x_next, x)
                sums = rows @ x
                sums -= y
                y_next = np.minimum(np.maximum(sums, least), most)
                y_next -= sums
                y = _reflected(y_next, y)
                for point, anchor in ((x, x_anchor), (y, y_anchor)):
                    point -= anchor
                    point *= (done + 1) / (done + 2)
                    point += anchor
        return (x_next, y_next) if np.isfinite(x_next).all() and np.isfinite(y_next).all() else (x_anchor, y_anchor)

    def _rescale(self) -> None:
        """Moves the sizes and prices halfway to the present values and duals, with their neighbours' as a floor."""
        x, y = abs(self._x), abs(self._y)
        if not x.any() or not y.any():
            return
        usual_flows = self._row_sizes @ self._sizes * (x.sum() / self._sizes.sum())
        usual_worths = self._column_sizes @ self._prices * (y.sum() / self._prices.sum())
        flows = _positive(self._row_sizes @ x, 1e-3 * usual_flows + _TINY) / self._row_counts
        worths = _positive(self._column_sizes @ y + abs(self._costs), 1e-3 * usual_worths + _TINY) / self._column_counts
        sizes = x + np.minimum(1 / _positive(self._column_sizes @ (1 / flows), _TINY), self._upper - self._lower)
        prices = y + self._row_counts / _positive(self._row_sizes @ (1 / worths), _TINY)
        self._sizes, self._prices = _halfway(self._sizes, sizes), _halfway(self._prices, prices)

    def _reweigh(self, x_moved: _Singles, y_moved: _Singles) -> None:
        """Updates the primal weight, which balances the progress of values and duals."""
        x_metric = self._column_sizes @ self._prices / self._sizes
        y_metric = self._row_sizes @ self._sizes / self._prices
        norms = [_norm(x, x_metric) for x in (x_moved, self._x)] + [_norm(y, y_metric) for y in (y_moved, self._y)]
        if all(0 < norm < np.inf for norm in norms):
            moved, natural = norms[2] / norms[0], norms[3] / norms[1]
            self._weight = (self._weight * min(max(moved, natural / _WEIGHT_RANGE), natural * _WEIGHT_RANGE)) ** 0.5


def _positive(numbers: _Singles, least: float | _Singles) -> _Singles:
    return np.maximum(numbers, least, dtype=np.float32)


def _inverse_mean(sums: _Singles, counts: _Singles) -> _Singles:
    return np.divide(counts, sums, out=np.ones_like(sums), where=sums > 0)


def _norm(numbers: _Singles, metric: _Singles) -> float:
    return float(np.sqrt((numbers.astype(float) ** 2 * metric).sum()))


def _scaled(sparse: Any, by_row: _Singles) -> Any:
    entries = sparse.data * np.repeat(by_row, np.diff(sparse.indptr))
    return type(sparse)((entries, sparse.indices, sparse.indptr), shape=sparse.shape)


def _reflected(mirror: _Singles, point: _Singles) -> _Singles:
    image = mirror - point
    image += mirror
    return image


def _halfway(old: _Singles, new: _Singles) -> _Singles:
    """Returns the geometric mean, at the overall level of `old`, to which the primal weight is tuned."""
    change = np.log(np.clip(new, _TINY, _HUGE) / old)
    mean: _Singles = np.clip(old * np.exp(0.5 * (change - change.mean())), _TINY, _HUGE)
    return mean
