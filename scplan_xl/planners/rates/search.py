"""Searches by the paper's rules on each item's own times, slides those times, and stops by a lower bound."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...solvers.lp import LinearSolver
from .bound import promising_times, relax
from .procedures import conjecture_based, rule_based
from .program import RateLP
from .scaled_case import ScaledCase
from .schedule import ZERO, Schedule
from .slide import slide
from .times import Times, adding, fixed_steps, needed, thinned, union

_PRECISION = 5e-8  # the gap that counts as none
_MOST_STEPS = 8  # a period, at the start
_FIRST_SIZE = 20_000  # the intervals of all items together, at the start
_SETTLED = 1e-3  # a round that gains less than this share of the cost is worth a new bound
_TRACES = (1e-7, ZERO / 10)  # a program leaves such quantities where a time is slightly off
_ROUNDING = 1e-11
_SLOW, _IDLE = 0.8, 0.999  # rounds that leave more than this share of the gap
# What the spells of the relaxation's rates are scaled by. Each slow round moves on to the next.
_SCALES = (1, 1 / 4, 1 / 16, 4, 1 / 64, 1 / 1024)


class BestKnown(NamedTuple):
    """Holds the cheapest schedule and the highest lower bound so far."""

    schedule: Schedule
    bound: float

    @property
    def absolute_gap(self) -> float:
        return self.schedule.cost - self.bound

    def within(self, gap: float) -> bool:
        return self.absolute_gap <= max(gap, _PRECISION) * self.schedule.cost

    def bounded(self, bound: float) -> BestKnown:
        return self._replace(bound=max(self.bound, bound))


def search(data: ScaledCase, gap: float, solver: LinearSolver) -> Iterator[BestKnown]:
    """Yields the best schedule and bound after each solve, until they are within the gap or come no closer.

    Raises Infeasible at once, as constant rates in each period keep the rules if any rates do. Raises Unsolved.
    """
    best = BestKnown(RateLP(data, fixed_steps(data, 1)).solve(solver)[0], 0.0)
    yield best
    if best.within(0):
        return
    yield (best := best.bounded(relax(data, data.boundaries, solver)[1]))

    steps = int(np.clip(_FIRST_SIZE // data.demand.size, 2, _MOST_STEPS))
    times = adding(data, fixed_steps(data, steps), needed(best.schedule))
    cuts_a_period, slow_rounds, idle_rounds = 4 * steps, 0, 0
    while not best.within(0) and idle_rounds < 2 * len(_SCALES):
        before = best
        yield (best := best._replace(schedule=_improved(best.schedule, times, solver)))
        schedule, kept = best.schedule, needed(best.schedule)
        if before.schedule.cost - schedule.cost > max(gap, _SETTLED) * schedule.cost:
            # Rule 3 adds many times, which slows the program. It takes turns once a round has been slow.
            procedure = rule_based if slow_rounds % 2 else conjecture_based
            times = procedure(schedule, kept)
            if data.large:  # it may run out of time before it settles
                yield (best := best.bounded(relax(data, thinned(data, union(data, kept), 4 * steps), solver)[1]))
                if best.within(gap):
                    return
            continue
        if best.within(gap):
            return

        cuts = union(data, kept)
        if len(cuts) > cuts_a_period * len(data.lengths):
            cuts, cuts_a_period = thinned(data, cuts, cuts_a_period), 2 * cuts_a_period
        relaxed, bound = relax(data, cuts, solver)
        yield (best := best.bounded(bound))
        if best.absolute_gap > _SLOW * before.absolute_gap and not best.within(gap):
            slow_rounds += 1
            # Times that are slightly off cost the bound far more than the plan. More cuts around them make up for it.
            yield (best := best.bounded(relax(data, union(data, adding(data, kept, times)), solver)[1]))
        if best.within(gap):
            return

        idle_rounds = idle_rounds + 1 if best.absolute_gap > _IDLE * before.absolute_gap else 0
        scale = _SCALES[slow_rounds % len(_SCALES)]
        # A switching time that is off by some share of the period costs about the square of that share.
        spell = scale * math.sqrt(best.absolute_gap / (schedule.waiting_cost + best.absolute_gap))
        times = adding(data, kept, promising_times(schedule, relaxed, cuts, spell, min(scale, 1) / 2))
        if idle_rounds:  # what is missing may lie far from any present time
            times = adding(data, times, fixed_steps(data, steps + idle_rounds))


def _improved(schedule: Schedule, times: Times, solver: LinearSolver) -> Schedule:
    solved, _ = RateLP(schedule.data, times).solve(solver)
    for trace in _TRACES:
        slid = slide(solved, solver.out_of_time, trace)
        if slid and slid.cost <= solved.cost * (1 + _ROUNDING):
            solved = slid
            break
    return solved if solved.cost <= schedule.cost else schedule
