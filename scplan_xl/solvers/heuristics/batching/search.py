"""Runs batch scheduling: rounds of annealing, each priced by the model, for as long as they gain."""

from __future__ import annotations

import math
import time
from bisect import bisect_left
from random import Random

import numpy as np

from ....milp.batch_plant import BatchPlant
from ....milp.matrix import Floats, Matrix
from ..cooling import progress_within
from ..dive import dive
from ..incumbent import LocalIncumbent
from ..relaxation import Relaxation
from ..submip import sub_mip
from .annealing import anneal
from .counts import solve_counts
from .generation import BatchSchedule, Placed
from .justify import right_justified
from .lists import activity_lists
from .targets import Targets

_METHOD = "batch scheduling"
# Parts of the time that is left.
_FOR_ROUNDS, _FOR_ONE_ROUND, _FOR_COMPLETION, _FOR_COUNTS = 0.5, 0.2, 0.05, 0.2
_FOR_MIXED = 0.1  # for the rounds, where decisions that the simulation ignores may well spoil them
_TO_WASTE = 0.03  # a round that takes less may gain nothing and still be followed by another
_FIRST_MOVES, _GROWTH = 5, 4  # moves for each batch in the first round, and the factor from one round to the next
_MOST_MOVES = 1500
_OVERLOADED, _SHRINK = 0.3, 0.85  # lateness in horizons, and the part of the volume that is tried next


class BatchSearch:
    def __init__(self, incumbent: LocalIncumbent, matrix: Matrix, plant: BatchPlant, random: Random) -> None:
        self._best = incumbent
        self._job = incumbent.job
        self._matrix = matrix
        self._plant = plant
        self._random = random

    def run(self, guide: Floats) -> None:
        """Schedules the guide's volumes, and then those of a relaxation with integral numbers of batches."""
        best, all_batches = self._best, is_all_batches(self._matrix, self._plant)
        until = time.time() + (_FOR_ROUNDS if all_batches else _FOR_MIXED) * self._job.seconds()
        fits = self._rounds(guide, until, hasty=True)
        if all_batches and not self._is_solved():
            bound, counted = solve_counts(self._matrix, self._plant, _FOR_COUNTS * self._job.seconds())
            if bound > best.bound:
                best.prove(bound)
            if (fits or counted is not None) and not self._is_solved():
                until = time.time() + _FOR_ROUNDS / 2 * self._job.seconds()
                self._rounds(guide if counted is None else counted, until, hasty=False)

    def _rounds(self, guide: Floats, until: float, hasty: bool) -> bool:
        """Anneals for ever longer, until a round gains nothing or, if `hasty`, fits. Returns whether the last fits."""
        targets, share, follows_supply = Targets(self._plant, guide), 1.0, False
        lists, moves, record, fits = activity_lists(targets, self._random), _FIRST_MOVES, math.inf, False
        while moves <= _MOST_MOVES and time.time() < until:
            began = time.time()
            seconds = min(until - began, _FOR_ONE_ROUND * self._job.seconds())
            progress = progress_within(seconds, moves * max(1, len(lists[0])))
            schedule = anneal(targets, lists, self._random, progress, hasty)
            value = self._price(targets, schedule)
            fits = value < math.inf and not schedule.violation
            was_long = time.time() - began > _TO_WASTE * self._job.seconds()
            if (record <= value < math.inf and (hasty or was_long)) or (hasty and fits) or self._is_solved():
                break
            record = min(record, value)
            if value < math.inf and schedule.lateness > _OVERLOADED * self._plant.horizon:
                share *= _SHRINK  # the model does without what is late, so less volume that fits may earn more
            elif value == math.inf and not schedule.violation:
                if follows_supply:
                    break  # a rule that the simulation does not know is in the way
                follows_supply = True
            else:
                lists, moves = [schedule.batches], _GROWTH * moves
                continue
            targets = Targets(self._plant, guide, follows_supply, share)
            lists = activity_lists(targets, self._random)
        return fits

    def _price(self, targets: Targets, schedule: BatchSchedule) -> float:
        """Offers the plans that the schedule leads to, and returns the value of the best."""
        placed, value = [batch for batch in schedule.placed if batch.is_in_time], math.inf
        for version in (right_justified(targets, placed), placed):
            if (
                values := complete_batches(self._matrix, self._plant, version, _FOR_COMPLETION * self._job.seconds())
            ) is not None:
                value = min(value, self._matrix.objective.at(values))
                self._best.offer(values, _METHOD)
        return value

    def _is_solved(self) -> bool:
        best = self._best
        best.refresh()
        return best.values is not None and best.value - best.bound <= self._job.gap * abs(best.value)


def is_all_batches(matrix: Matrix, plant: BatchPlant) -> bool:
    """Tells whether nearly all integer variables are numbers of batches."""
    return sum(len(operation.starts) for operation in plant.operations) >= 0.9 * len(matrix.decisions)


def complete_batches(matrix: Matrix, plant: BatchPlant, placed: list[Placed], seconds: float) -> Floats | None:
    """Returns the best values that the model allows if batches start only as placed, or None if it finds none."""
    free, counts = np.ones(matrix.width, bool), np.zeros(matrix.width)
    for operation in plant.operations:
        free[operation.count_columns] = False
    for batch in placed:
        counts[batch.operation.count_columns[bisect_left(batch.operation.starts, batch.start)]] += 1
    until, part = time.time() + seconds, sub_mip(matrix, free, counts, feasible=False)
    found = dive(Relaxation(part.matrix, interior=False), seconds, False, until, until + seconds)
    values = None if found is None else part.expand(found)

    # Some batches may not pay, or may break a rule that the simulation does not know.
    if values is not None:
        free[matrix.integers] = False
    part = sub_mip(matrix, free | (counts > 0), counts if values is None else values, feasible=False)
    found = part.solve(seconds, values) if part.matrix.decisions else None
    return values if found is None else found
