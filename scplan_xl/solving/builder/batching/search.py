"""The course of batch scheduling: rounds of annealing, each priced by the model, for as long as they gain."""

from __future__ import annotations

import math
import time
from bisect import bisect_left
from random import Random

import numpy as np

from ... import highs
from ...batch_plant import BatchPlant
from ...matrix import Floats, Matrix
from ..cutout import cut_out
from ..dive import dive
from ..incumbent import Incumbent
from ..parts import solve_part
from ..relaxation import Relaxation
from .annealing import anneal
from .counts import solve_counts
from .generation import Placed
from .justify import right_justified
from .targets import Targets

_METHOD = "batch scheduling"
# Parts of the time that is left.
_FOR_ROUNDS, _FOR_ONE_ROUND, _FOR_SETTLING, _FOR_COUNTS = 0.4, 0.15, 0.05, 0.2
_FIRST_MOVES, _GROWTH = 10, 4  # moves for each batch in the first round, and the factor from one round to the next
_ROUNDS = 5


class BatchSearch:
    def __init__(self, incumbent: Incumbent, matrix: Matrix, plant: BatchPlant, random: Random) -> None:
        self._best = incumbent
        self._job = incumbent.job
        self._matrix = matrix
        self._plant = plant
        self._random = random

    def run(self, guide: Floats) -> bool:
        """Returns whether it has found a plan that was the best so far."""
        best = self._best
        found = self._rounds(guide)
        best.refresh()
        is_open = best.values is None or best.value - best.bound > self._job.gap * abs(best.value)
        if is_open and is_all_batches(self._matrix, self._plant):
            bound, counted = solve_counts(self._matrix, self._plant, _FOR_COUNTS * self._job.seconds())
            if bound > best.bound:
                best.prove(bound)
            if counted is not None and self._matrix.objective.at(counted) < best.value - 1e-6 * abs(bound):
                found |= self._rounds(counted)
        return found

    def _rounds(self, guide: Floats) -> bool:
        """Anneals for ever longer, until the schedule fits or a longer round makes the plan no better."""
        until, found, record = time.time() + _FOR_ROUNDS * self._job.seconds(), False, math.inf
        targets = Targets(self._plant, guide)
        batches, follows_supply = targets.activity_list(), False
        for round_number in range(_ROUNDS):
            began = time.time()
            if began >= until:
                break
            seconds = min(until - began, _FOR_ONE_ROUND * self._job.seconds())
            allowed = _FIRST_MOVES * _GROWTH**round_number * max(1, len(batches))

            def progress(moves: int, began: float = began, seconds: float = seconds, allowed: int = allowed) -> float:
                return max(moves / allowed, (time.time() - began) / seconds)

            schedule = anneal(targets, batches, self._random, progress)
            batches, placed = schedule.batches, [batch for batch in schedule.placed if batch.is_in_time]
            value = math.inf
            for version in (right_justified(targets, placed), placed):
                seconds = _FOR_SETTLING * self._job.seconds()
                if (values := settle(self._matrix, self._plant, version, seconds)) is not None:
                    value = min(value, self._matrix.objective.at(values))
                    found |= self._best.offer(values, _METHOD)
            if value == math.inf and not schedule.misfit and not follows_supply:
                targets, follows_supply = Targets(self._plant, guide, follows_supply=True), True
            elif not schedule.misfit or record <= value < math.inf:
                break
            record = min(record, value)
        return found


def is_all_batches(matrix: Matrix, plant: BatchPlant) -> bool:
    """Tells whether nearly all integer variables are numbers of batches."""
    return sum(len(operation.starts) for operation in plant.operations) >= 0.9 * len(matrix.decisions)


def settle(matrix: Matrix, plant: BatchPlant, placed: list[Placed], seconds: float) -> Floats | None:
    """Returns the best values that the model allows if batches start only as placed, or None if it finds none."""
    free, counts = np.ones(len(matrix.lower), bool), np.zeros(len(matrix.lower))
    for operation in plant.operations:
        free[operation.count_columns] = False
    for begins, _, operation, _, _ in placed:
        counts[operation.count_columns[bisect_left(operation.starts, begins)]] += 1
    until = time.time() + seconds
    part = cut_out(matrix, free, counts, sound=False)
    found = dive(Relaxation(part.matrix, interior=False), seconds, False, until, until + seconds)
    values = None if found is None else part.whole(found)
    # Some batches may not pay, or may break a rule that the simulation does not know.
    free |= counts > 0
    if values is not None:
        free[matrix.integers] = counts[matrix.integers] > 0
    part = cut_out(matrix, free, counts if values is None else values, sound=False)
    start = None if values is None else values[part.columns]
    found = solve_part(part.matrix, part.matrix.integers, seconds, start).values if part.matrix.decisions else None
    found = None if found is None else highs.polished(part.matrix, found, seconds)
    return values if found is None else part.whole(found)
