"""Takes out changes of rate that do not pay. It finds few changes, but does not prove them the fewest."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...milp.matrix import Flags, Floats
from ...solvers.lp import Infeasible, LinearSolver, Unsolved
from .program import RateLP
from .scaled_case import Indices
from .schedule import ZERO, Schedule
from .slide import slide
from .times import needed, union

_TRACES = (1e-4, 3e-5, 1e-5, 1e-6, 1e-7, ZERO)
_PASSES = 4
_WORTH_A_PASS = 0.95
_TIE, _ROUNDING = 1e-6, 1e-8  # of the cost
_NO_CHANGE = 1e-6
_SMALL_CHANGE = 0.01


def steadier(schedule: Schedule, most_cost: float, solver: LinearSolver) -> Iterator[Schedule]:
    """Yields schedules with ever fewer changes of rate that cost at most `most_cost`."""
    best = schedule
    for _ in range(_PASSES):
        before = best
        for simplified in (_levelled, _without_slivers):
            for one in simplified(best, solver) if best.changes.any() else ():
                if _count(one) < _count(best) and one.is_feasible and one.cost <= most_cost:
                    yield (best := one)
        if best.changes.sum() >= _WORTH_A_PASS * before.changes.sum():
            return


def _count(schedule: Schedule) -> tuple[int, int]:
    """Counts the changes of rate, and the runs."""
    return int(schedule.changes.sum()), len(schedule.plan().runs)


def _without_slivers(schedule: Schedule, solver: LinearSolver) -> Iterator[Schedule]:
    yield from filter(None, (slide(schedule, solver.out_of_time, trace) for trace in _TRACES))
    yield schedule.without_rates_below(_NO_CHANGE)


def _levelled(schedule: Schedule, solver: LinearSolver) -> Iterator[Schedule]:
    """Among equally cheap plans, finds the least sum of rises and falls in rate, and drops the other changes.

    From the second time on, each counts in inverse proportion to its size so far, which drives small ones to nothing.
    """
    data, times = schedule.data, needed(schedule)
    before = schedule.over(union(data, times))
    changes, fewest = before.changes[:, 1:-1], before.changes.sum()
    sizes, weights = abs(np.diff(before.rates)), np.ones(changes.shape)
    with suppress(Infeasible, Unsolved):  # the schedule stands as it is
        for _ in range(_PASSES):
            # All changes together cost so little that they only settle ties.
            prices = weights * (_TIE * schedule.cost or 1.0) / max((weights * sizes).sum(), 1.0)
            level = _with_priced_changes(RateLP(data, times), prices, solver)
            sizes = abs(np.diff(level.rates))
            kept = sizes > _NO_CHANGE
            if kept.sum() < fewest:
                fewest = kept.sum()
                exact = level.cost <= schedule.cost * (1 + _ROUNDING) and level.changes.sum() == fewest
                yield level if exact else _cheapest(RateLP(data, times), kept, solver)
            if (kept != changes).sum() <= (1 - _WORTH_A_PASS) * fewest:
                return
            changes, weights = kept, 1 / (sizes + _SMALL_CHANGE)


def _add_changes(program: RateLP, which: Flags) -> Indices:
    """Adds rows that keep the flagged rates, by option and time, equal to those of the interval before."""
    rows = program.rows("change", 0, np.zeros(which.sum()))
    program.enter(rows, program.rate_columns[:, :-1][which], 1)
    program.enter(rows, program.rate_columns[:, 1:][which], -1)
    return rows


def _with_priced_changes(program: RateLP, prices: Floats, solver: LinearSolver) -> Schedule:
    """Solves with a price on each unit by which a rate rises or falls. `prices` are by option and time."""
    possible = np.diff(program.rate_columns) != 0
    rows = _add_changes(program, possible)
    program.enter(rows, program.columns("rise", 0, math.inf, prices[possible]), 1)
    program.enter(rows, program.columns("fall", 0, math.inf, prices[possible]), -1)
    return program.solve(solver)[0]


def _cheapest(program: RateLP, changes: Flags, solver: LinearSolver) -> Schedule:
    _add_changes(program, (np.diff(program.rate_columns) != 0) & ~changes)
    return program.solve(solver)[0]
