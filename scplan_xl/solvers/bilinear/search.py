"""Minimises with nonlinear constraints, by refinement on top of the MILP search (after Tekin 2004, chapter 4).

Each round solves a piecewise linear relaxation, which gives a bound that holds for the true problem. A local search
turns its values into true solutions. The relaxation is then made closer where those values exploit it: by knots
first, and only if that is not enough by tighter bounds and by breaks, which cost binaries.
"""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ...milp.matrix import Floats, Matrix
from ..budget import Budget
from ..direct import Direct, solve_directly
from ..incumbent import Accept, Incumbent
from ..job import Job
from ..loaded import LoadedModel
from ..search import Search
from .estimators import PiecewiseRelaxation
from .local import descend
from .mesh import Mesh
from .peaks import at_peaks
from .tightening import limit_pools, tighten

_log = logging.getLogger(__name__)

# Of the gap asked for, the parts left to the MILP search, to the knots and to the breaks.
_FOR_SEARCH, _FOR_KNOTS, _FOR_BREAKS = 0.7, 0.1, 0.15
_NOISE = 1e-7
_NARROWED = 0.7
_TICK = 0.1
_RESERVE = 0.06  # of the time, to turn the last round's values into a plan
_SIDE_WORK = 0.15  # of the time so far, for one local search or one tightening
_LEAST_SIDE_WORK = 0.5  # seconds
_FOR_PEAKS = 0.25  # of the time left
_START_GAP = 1e-4
_WIDE = 0.02  # a gap at which peaks are worth trying


class Refinement:
    def __init__(self, job: Job, budget: Budget, accept: Accept) -> None:
        self._job = job
        self._accept = accept
        self._budget = budget
        self._best = Incumbent()
        self._mesh = Mesh(job.matrix, job.gap)
        self._began = self._watched = self._rested = time.time()
        self._last_round = job.deadline - _RESERVE * (job.deadline - self._began)
        self._sources = 0

    def run(self, solver: str) -> Incumbent:
        best, gap = self._best, _FOR_SEARCH * self._job.gap
        if self._job.start is not None:
            self._offer(self._job.start)
        until = time.time() + _SIDE_WORK * self._job.seconds()
        limit_pools(self._mesh, lambda: self._out_of_time() or time.time() > until)
        solved = self._sharpen(None)
        if solved is not None and self._job.matrix.decisions and self._best.values is None:
            self._round_up(solved[1])
        peaks_tried = False
        while not self._over() and time.time() < self._last_round:
            relaxation, closer = self._mesh.relaxation(), False
            if relaxation.matrix.decisions or solved is None:
                if (found := self._round(relaxation.matrix, gap, solver)) is None:
                    break
                closer = self._mesh.sharpen(relaxation, found, _FOR_KNOTS * self._allowed(found))
                solved = (self._sharpen(found) if closer and not self._over() else None) or (relaxation, found)
            relaxation, values = solved
            self._descend(values)
            if not peaks_tried and not self._over() and not best.within(_WIDE):
                peaks_tried = True
                self._try_peaks(solver)
            _log.debug("After a round: %.9g, bound %.9g, relaxed %.9g", best.value, best.bound, self._value(values))
            if self._over():
                break
            if best.value - self._value(values) > _FOR_BREAKS * self._allowed(values):
                closer = self._refine(relaxation, values) or closer
            if not closer:
                if gap < _NOISE:
                    break
                gap /= 10
            solved = None
        if best.values is not None and best.impossible == "infeasible":
            best.impossible = None
        return best

    def _value(self, values: Floats) -> float:
        return self._job.matrix.objective.at(self._own(values))

    def _own(self, values: Floats) -> Floats:
        return values[: self._job.matrix.width]

    def _allowed(self, values: Floats) -> float:
        size = min(abs(self._value(values)), abs(self._best.value))
        return max(self._job.gap * size, _NOISE * max(1.0, size))

    def _out_of_time(self) -> bool:
        now = time.time()
        if now > self._watched + _TICK:
            self._watched = now
            self._budget.progress(self._best)
        return self._budget.is_spent()

    def _over(self) -> bool:
        return self._out_of_time() or self._best.within(self._job.gap)

    def _side_seconds(self) -> float:
        return max(_LEAST_SIDE_WORK, _SIDE_WORK * (time.time() - self._began))

    def _for_a_while(self, hurry: bool = False) -> Callable[[], bool]:
        """Returns a test for whether a side step is out of time. Unless in a `hurry`, it waits for a first plan."""
        until = time.time() + self._side_seconds()
        return lambda: self._out_of_time() or (time.time() > until and (hurry or self._best.values is not None))

    def _bound_source(self) -> str:
        """Returns a new name for a bound, so that a plan that contradicts one bound discards only that one."""
        self._sources += 1
        return f"relaxation {self._sources}"

    def _sharpen(self, whole: Floats | None) -> tuple[PiecewiseRelaxation, Floats] | None:
        """Solves LPs and adds knots until they no longer help. The integers are fixed as in `whole`, or relaxed."""
        while True:
            relaxation = self._mesh.relaxation()
            matrix = relaxation.matrix
            if whole is not None:
                matrix = matrix.fixing(matrix.integers, whole).without_tightening()
            if (values := LoadedModel(matrix, self._out_of_time).optimum()) is None:
                return None
            if whole is None or not matrix.decisions:
                self._best.bounds[self._bound_source()] = self._value(values)
            if not self._mesh.sharpen(relaxation, values, _FOR_KNOTS * self._allowed(values)) or self._out_of_time():
                return relaxation, values

    def _round_up(self, values: Floats) -> None:
        """Rounds all integer variables up, which often gives a plan long before a search finds one."""
        values, integers = values.copy(), self._job.matrix.integers
        values[integers] = np.ceil(values[integers] - _NOISE)
        self._descend(values, hurry=True)

    def _try_peaks(self, solver: str) -> None:
        if (matrix := at_peaks(self._mesh)) is None:
            return
        budget = self._budget.share(_FOR_PEAKS)
        job = Job(matrix, _WIDE / 4, budget.deadline, interim=True, threads=budget.threads)
        budget = budget.until(lambda found: self._out_of_time() or found.bound >= self._best.value)
        found = Search(job, budget, partial(_value_if_feasible, matrix), solver).run()
        if found.values is not None:
            self._descend(found.values)

    def _round(self, matrix: Matrix, gap: float, solver: str) -> Floats | None:
        best, source = self._best, self._bound_source()
        tried: Floats | None = None

        def enough(relaxed: Incumbent) -> bool:
            nonlocal tried
            best.bounds[source] = relaxed.bound
            if relaxed.values is not tried and relaxed.values is not None and time.time() > self._rested:
                tried = relaxed.values
                self._descend(tried)
            # Once the estimate is off by much more than the search, a closer one does more than searching on.
            error = best.value - relaxed.value
            if tried is not None and tried is relaxed.values and best.values is not None:
                outdated = error > self._allowed(tried) / 2 and relaxed.value - relaxed.bound < error / 3
            else:
                outdated = False
            return self._out_of_time() or (not relaxed.within(gap) and (outdated or best.within(self._job.gap)))

        job = replace(self._job, matrix=matrix, gap=gap, deadline=self._last_round, start=self._start(matrix))
        budget = self._budget.ending_by(job.deadline).until(enough)
        relaxed = Search(job, budget, partial(_value_if_feasible, matrix), solver).run()
        best.bounds[source], best.impossible = relaxed.bound, relaxed.impossible
        best.notes += relaxed.notes
        return None if relaxed.impossible else relaxed.values

    def _start(self, matrix: Matrix) -> Floats | None:
        """Returns the incumbent as a solution of the relaxation, to warm-start its search."""
        if self._best.values is None or not matrix.decisions:
            return None
        own = self._job.matrix
        known = np.array([*own.decisions, *{relation.price for relation in own.relations}], np.int32)
        lower, upper = matrix.lower.copy(), matrix.upper.copy()
        lower[known] = upper[known] = self._best.values[known]
        budget = self._budget.at_most(self._side_seconds()).until(lambda _: self._out_of_time())
        job = Job(replace(matrix, lower=lower, upper=upper, hints={}), _START_GAP, budget.deadline)
        return solve_directly(job, budget, matrix.objective.at, Direct(effort="quick")).values

    def _descend(self, values: Floats, hurry: bool = False) -> None:
        if self._value(values) >= self._best.value:
            return
        began, last = time.time(), None
        for last in descend(self._job.matrix, self._own(values), self._for_a_while(hurry)):
            if self._best.values is None:
                self._offer(last)
        if last is not None:
            self._offer(last)
        self._rested = time.time() + (time.time() - began)

    def _offer(self, values: Floats) -> None:
        if self._best.offer(values, self._accept, "local search") and self._best.values is values:
            self._budget.progress(self._best)

    def _refine(self, relaxation: PiecewiseRelaxation, values: Floats) -> bool:
        """Tightens the relaxation by the cheapest means that promises enough. Returns False if none is left."""
        mesh, errors = self._mesh, self._mesh.errors(values)
        if mesh.sharpen(relaxation, values, sum(error for error, _ in errors) / 2):
            return True
        if self._best.values is not None:
            prices, quantities = [wrong.price for _, wrong in errors], [wrong.quantity for _, wrong in errors]
            before = mesh.span(prices[:1] + quantities[:1])
            tighten(mesh, list(dict.fromkeys(prices + quantities)), self._best.values, self._for_a_while())
            # While rounds are linear programs, another one costs less than a binary.
            if not relaxation.matrix.decisions and (mesh.span(prices[:1] + quantities[:1]) < _NARROWED * before).any():
                return True
        return mesh.divide(values)


def _value_if_feasible(matrix: Matrix, values: Floats) -> float | None:
    """Returns the objective if the values are feasible. A stopped solver's may not be."""
    sizes = matrix.triplets._replace(entries=abs(matrix.entries)).times(abs(values), matrix.height)
    sums, slack = matrix.activity(values), 1e-5 * (1 + sizes)
    whole = values[matrix.integers]
    feasible = (sums >= matrix.row_lower - slack).all() and (sums <= matrix.row_upper + slack).all()
    return matrix.objective.at(values) if feasible and np.allclose(whole, whole.round(), rtol=0, atol=1e-5) else None
