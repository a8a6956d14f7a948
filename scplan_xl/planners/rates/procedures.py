"""Runs the paper's two procedures: solve over the switching times, change the times by its rules, and repeat.

Both keep each change of rate and add each crossing, so the exact cost never rises.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...solvers.lp import LinearSolver
from . import rules
from .program import RateLP
from .scaled_case import ScaledCase
from .schedule import Schedule
from .times import Times, adding, in_common

# Maps a schedule, and the times over which it was solved, to each item's next times.
Procedure = Callable[[Schedule, Times], Times]

_SHIFT = 0.01  # of rule 3, as a share of the period; the paper's is 1 in periods of 100


def rule_based(schedule: Schedule, times: Times) -> Times:
    """Returns the next switching times by rules 1, 2, 3 and 4."""
    kept = rules.without_idle_times(schedule, times)
    added = rules.foreseen_crossings(schedule, kept), rules.around_switches(schedule, kept, _SHIFT)
    return adding(schedule.data, kept, *added, rules.crossings(schedule))


def conjecture_based(schedule: Schedule, times: Times) -> Times:
    """Returns the next switching times by rules 1, 5, 2 and 4."""
    kept = rules.without_idle_times(schedule, times)
    added = rules.off_corner_midpoints(schedule, kept), rules.foreseen_crossings(schedule, kept)
    return adding(schedule.data, kept, *added, rules.crossings(schedule))


def iterate(
    data: ScaledCase,
    times: Times,
    procedure: Procedure,
    solver: LinearSolver,
    *,
    separate: bool,
    least_gain: float = 1e-6,
) -> Iterator[Schedule]:
    """Yields the schedule of each iteration, until the linear cost falls by less than a share of `least_gain`.

    With `separate`, each item keeps its own switching times; otherwise all share them.
    """
    before = None
    while True:
        schedule, cost = RateLP(data, times).solve(solver)
        yield schedule
        if before is not None and before - cost <= least_gain * cost:
            return
        before, times = cost, procedure(schedule, times)
        if not separate:
            times = in_common(data, times)
