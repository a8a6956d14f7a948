"""Constructs first plans for any model, with methods from the quickest to the most thorough."""

from __future__ import annotations

import math
import time
from functools import cached_property
from random import Random

import numpy as np

from ...milp.matrix import Floats, Matrix
from ..backends import highs
from ..events import IDLE
from ..first_order import FirstOrder
from .batching.search import BatchSearch, is_all_batches
from .decomposition import Decomposition, decomposed
from .dive import dive, follow_hints, groups, relax_and_fix
from .flips.moves import table_of
from .incumbent import LocalIncumbent
from .relaxation import Relaxation
from .state_graph import StateGraph
from .submip import solve_mip, sub_mip

# Parts of the time that is left.
_FOR_IDLE, _FOR_SIMPLEX, _FOR_GUIDE, _FOR_DIVE = 0.05, 0.1, 0.25, 0.1
_DIVE_FROM = 0.01  # a dive solves the relaxation again hundreds of times, so the first solve must take less
_FIRST_ERROR = 2e-3  # of an approximate relaxation. Each later round asks for a fifth of the one before
_CLOSE = 0.03  # a gap that a dive is unlikely to narrow
_IN_USE = 0.01  # an integer variable with this much is rounded up


class Construction:
    def __init__(self, incumbent: LocalIncumbent, matrix: Matrix, seed: int = 0) -> None:
        self._best = incumbent
        self._seed = seed
        self._job = incumbent.job
        self._matrix = matrix
        self.guide: Floats | None = None  # a solution of the relaxation, which may be approximate

    @cached_property
    def _plain(self) -> Matrix:
        return self._matrix.without_tightening()

    @cached_property
    def _decomposition(self) -> Decomposition | None:
        return decomposed(self._plain)

    def idle(self) -> None:
        """Offers the plan that makes, buys, ships and delivers nothing. It is poor, but early if it is feasible."""
        matrix = self._plain
        if matrix.products is None or self._best.values is not None:
            return
        values, fixed = matrix.lower.copy(), np.zeros(matrix.width, bool)
        fixed[matrix.products.activities] = True
        for line in map(StateGraph, matrix.sequences):  # each stays in a mode that it may open in
            line.write(line.read(np.zeros(len(values))), values, fixed)
        found = sub_mip(matrix, ~fixed, values, feasible=False).solve(_FOR_IDLE * self._job.seconds())
        if found is not None:
            self._best.fall_back_on(found, IDLE)

    def linear(self) -> None:
        """Solves a model without integer variables: whole if simplex is quick, or else ever more closely by groups."""
        best, matrix = self._best, self._matrix
        if (relaxation := self._quick_relaxation()) is not None:
            best.offer(relaxation.values(), "HiGHS")
            return
        self.idle()
        decomposition = decomposed(matrix)
        approximation, error = FirstOrder(matrix), _FIRST_ERROR
        while decomposition and self._approximate(approximation, error) and time.time() < self._job.deadline:
            values, duals = approximation.values, approximation.duals
            best.offer(decomposition.plan(values, duals, _optimum, self._job.deadline), "decomposition")
            error /= 5
        relaxation = Relaxation(matrix)
        if (value := relaxation.solve()) < math.inf:
            best.offer(relaxation.values(), "HiGHS")
            best.prove(value)

    def mixed_integer(self) -> None:
        """Rounds the relaxation, and goes on to slower methods where they are cheap or there is still no plan."""
        best, matrix, began = self._best, self._matrix, time.time()
        relaxation = self._quick_relaxation()
        is_slow_to_dive = time.time() - began > _DIVE_FROM * self._job.seconds()
        if relaxation is not None:
            self._round_exact(relaxation)
        elif not matrix.sequences:
            self._round_approximate()
        schedules_first = matrix.batch_plant is not None and is_all_batches(matrix, matrix.batch_plant)
        if schedules_first:
            self._schedule_batches()
        best.refresh()
        if best.values is not None:
            is_close = schedules_first and best.value - best.bound <= _CLOSE * abs(best.value)
            if relaxation and not (is_slow_to_dive or is_close) and self._job.start is None:
                best.offer(self._dive(relaxation, give_up_at=self._deadline(2 * _FOR_DIVE)), "diving")
            return
        if relaxation is None:
            relaxation = Relaxation(matrix)
            if (bound := relaxation.solve()) == math.inf:
                return  # the solver will say whether the model is infeasible or unbounded
            best.prove(bound)
        best.offer(self._dive(relaxation), "diving")
        best.refresh()
        if best.values is None and not schedules_first:
            self._schedule_batches()
        if best.values is None:
            best.offer(self._polished(relax_and_fix(matrix, groups(matrix), self._deadline(0.5))), "relax-and-fix")
        if best.values is None:
            best.offer(self._polished(solve_mip(matrix, matrix.integers, self._job.seconds() * 0.9).values), "HiGHS")

    def _round_exact(self, relaxation: Relaxation) -> None:
        best, matrix = self._best, self._matrix
        guide = self.guide = relaxation.values()
        if matrix.hints:
            follow_hints(relaxation, best.moment(0.2))
            best.offer(self._dive(relaxation), "last plan")
            relaxation.release(matrix.integers)
        best.offer(self._rounded(guide, None), "rounding")
        best.offer(_optimum(self._plain, _summed_up(matrix, guide)), "rounding")

    def _round_approximate(self) -> None:
        """Rounds a PDHG solution: first one without tightening rows, which is poorer but five times as fast."""
        best, whole = self._best, self._matrix
        is_first = best.values is None and whole.tightening.any() and not whole.hints
        for matrix in (self._plain, whole) if is_first else (whole,):
            approximation = FirstOrder(matrix)
            self._approximate(approximation, _FIRST_ERROR / 2 if matrix is whole else _FIRST_ERROR)
            guide, duals = approximation.values, approximation.duals[~matrix.tightening]
            if matrix.hints:
                best.offer(self._rounded(matrix.hinted(guide), duals), "last plan")
            best.offer(self._rounded(guide, duals), "rounding")
        self.guide = guide

    def _dive(self, relaxation: Relaxation, give_up_at: float = math.inf) -> Floats | None:
        return dive(relaxation, self._best.patience, False, self._deadline(_FOR_DIVE), give_up_at)

    def _schedule_batches(self) -> None:
        if self._matrix.batch_plant and self.guide is not None:
            BatchSearch(self._best, self._matrix, self._matrix.batch_plant, Random(self._seed)).run(self.guide)

    def _deadline(self, part: float) -> float:
        return time.time() + part * self._job.seconds()

    def _quick_relaxation(self) -> Relaxation | None:
        """Returns the relaxation solved, if that takes little of the time."""
        if self._matrix.simplex_seconds > _FOR_SIMPLEX * self._job.seconds():
            return None
        relaxation = Relaxation(self._matrix, interior=bool(self._matrix.decisions))
        if (bound := relaxation.solve(seconds=2 * _FOR_SIMPLEX * self._job.seconds())) == math.inf:
            return None
        self._best.prove(bound)
        return relaxation

    def _approximate(self, approximation: FirstOrder, error: float) -> bool:
        """Runs PDHG towards that error and reports its bound. Returns whether the result is worth a new plan."""
        first = not approximation.iterations
        converged = error > 1e-6 and approximation.converge(error, self._deadline(_FOR_GUIDE))
        self._best.prove(approximation.quick_bound())
        return converged or first

    def _rounded(self, guide: Floats, duals: Floats | None) -> Floats | None:
        """Pays for every set-up, order and site that the guide uses, and works out the quantities again.

        With `duals`, which are for the rows other than tightening ones, it does so a group of products at a time.
        """
        matrix, values = self._matrix, guide.copy()
        values[matrix.integers] = np.ceil(guide[matrix.integers] - _IN_USE)
        if duals is not None and self._decomposition:
            return self._decomposition.plan(values, duals, self._solve_group, self._job.deadline)
        return _optimum(self._plain, values)

    def _solve_group(self, group: Matrix, rounded: Floats) -> Floats | None:
        """Solves a group with the rounded set-ups, or dives if the lines have no time for all of them."""
        found = _optimum(group, rounded)
        return dive(Relaxation(group, interior=False), self._best.patience, hasty=True) if found is None else found

    def _polished(self, values: Floats | None) -> Floats | None:
        return None if values is None else highs.polished(self._matrix, values, self._job.seconds())


def _summed_up(matrix: Matrix, guide: Floats) -> Floats:
    """Rounds each subject's running total, so that half a set-up in every period becomes one in every other."""
    table, values = table_of(matrix)[0], np.append(guide, 0.0)
    values[table] = np.diff(np.floor(np.cumsum(values[table], axis=1) + 0.7), prepend=0)
    return values[:-1]


def _optimum(matrix: Matrix, values: Floats) -> Floats | None:
    """Returns the best values with the same integer variables."""
    return highs.polished(matrix, values, math.inf)
