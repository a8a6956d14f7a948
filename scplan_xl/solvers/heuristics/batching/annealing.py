"""Anneals the order, lines, sizes and number of the batches in an activity list."""

from __future__ import annotations

import math
from random import Random

from ..cooling import Progress, allowed_loss
from .generation import BatchSchedule
from .moves import neighbour
from .targets import Activity, Targets

_HOT, _COOLING = 0.25, 20  # the first temperature in mean durations, and how many times lower the last one is
_COST = 0.3  # the mean cost of a batch counts as this many mean durations
_REPAIRS = 2  # times that batches are delayed for room before a move is judged


def anneal(
    targets: Targets, lists: list[list[Activity]], random: Random, progress: Progress, hasty: bool = False
) -> BatchSchedule:
    """Starts from the best of the lists, and returns the best schedule, or if `hasty` the first that fits."""
    starts = [_repaired(targets, batches, math.inf) for batches in lists]
    if not (placed := [batch for schedule in starts for batch in schedule.placed]):
        return starts[0]
    duration = sum(batch.operation.duration for batch in placed) / len(placed)
    spent = sum(abs(schedule.cost) for schedule in starts)
    weight = (_COST / 10 if hasty else _COST) * duration * len(placed) / spent if spent else 0.0

    def value(schedule: BatchSchedule) -> float:
        return schedule.violation + weight * schedule.cost + (duration if schedule.violation else 0.0)

    best = current = min(starts, key=value)
    moves = 0
    while (best.violation or (weight and not hasty)) and current.batches and (part := progress(moves)) < 1:
        moves += 1
        limit = value(current) + allowed_loss(_HOT * duration / _COOLING**part, random)
        tried = _repaired(targets, neighbour(targets, current, random), limit - weight * current.cost)
        if value(tried) <= limit:
            current = tried
            best = min(best, current, key=lambda schedule: (schedule.violation > 0, value(schedule)))
    return best


def _repaired(targets: Targets, batches: list[Activity], limit: float) -> BatchSchedule:
    """Delays batches whose outputs land before there is room, unless the schedule is too late already."""
    best = schedule = BatchSchedule(targets, batches)
    for _ in range(_REPAIRS):
        if not schedule.delays or schedule.lateness > limit:
            break
        batches = list(batches)
        for position, release in schedule.delays.items():
            batches[position] = batches[position]._replace(release=release)
        schedule = BatchSchedule(targets, batches)
        best = min(best, schedule, key=lambda schedule: schedule.violation)
    return best
