"""Simulated annealing over the order, lines, sizes and number of the batches in an activity list."""

from __future__ import annotations

import math
from collections.abc import Callable
from random import Random

from .generation import Schedule
from .targets import Batch, Targets

_HOT, _COOLING = 0.3, 20  # the first temperature in mean durations, and how many times lower the last one is
_COST = 0.3  # the mean cost of a batch counts as this many mean durations
_REPAIRS = 3  # times that batches are delayed for room before a move is judged


def anneal(targets: Targets, batches: list[Batch], random: Random, progress: Callable[[int], float]) -> Schedule:
    """Returns the first schedule that fits at no extra cost, or else the best.

    From the number of moves so far, `progress` tells the part of the run that is done.
    """
    best = current = _repaired(targets, batches, math.inf)
    if not batches:
        return best
    duration = sum(batch.operations[0].duration for batch in batches) / len(batches)
    first_cost = abs(current.cost)
    weight = _COST * duration * len(batches) / first_cost if first_cost else 0.0

    def value(schedule: Schedule) -> float:
        # Leaving volume unmade must not pass for a saving.
        return schedule.misfit + weight * max(0.0, schedule.cost - first_cost)

    moves = 0
    while value(best) > 1e-6 * duration and (part := progress(moves)) < 1:
        moves += 1
        limit = value(current) - _HOT * duration / _COOLING**part * math.log(1.0 - random.random())
        tried = _repaired(targets, _neighbour(targets, current, random), limit)
        if value(tried) <= limit:
            current = tried
            best = min(best, current, key=value)
    return best


def _repaired(targets: Targets, batches: list[Batch], limit: float) -> Schedule:
    """Delays batches whose outputs land before there is room, unless the schedule is too late already."""
    best = schedule = Schedule(targets, batches)
    for _ in range(_REPAIRS):
        if not schedule.delays or schedule.lateness > limit:
            break
        batches = list(batches)
        for position, release in schedule.delays.items():
            batches[position] = batches[position]._replace(release=release)
        schedule = Schedule(targets, batches)
        best = min(best, schedule, key=lambda schedule: schedule.misfit)
    return best


def _neighbour(targets: Targets, schedule: Schedule, random: Random) -> list[Batch]:
    batches = list(schedule.batches)
    if random.random() < 0.05 and schedule.placed:
        # In order of their starts, batches that are near in the list compete for the same units and goods.
        batches = [batches[placed.position] for placed in sorted(schedule.placed, key=lambda placed: placed[:2])]
        return batches
    count, kind = len(batches), random.random()
    one = random.randrange(count)
    other = min(count - 1, max(0, one + random.choice((-1, 1)) * round(count ** random.random())))
    batch = batches[one]._replace(release=0.0)
    operation = batch.operations[0]
    if kind < 0.4:
        del batches[one]
        batches.insert(other, batch)
    elif kind < 0.55:
        batches[one], batches[other] = batches[other], batch
    elif kind < 0.7:
        _move_with_partners(batches, one, other)
    elif kind < 0.8:
        operation = random.choice(targets.by_task[operation.task])
        batches[one] = Batch(targets.as_good_as(operation) if random.random() < 0.5 else (operation,), operation.max)
    elif kind < 0.92:
        batches[one] = batch._replace(size=_size(targets, batch, random))
    elif kind < 0.97 or count == 1:
        operation = random.choice(targets.by_task[operation.task])
        batches.insert(other, Batch(targets.as_good_as(operation), operation.max))
    else:
        del batches[one]
    if random.random() < 0.5:
        # Delays that were set for the old order may now only be in the way.
        for position in range(min(one, other), min(len(batches), max(one, other) + 8)):
            if batches[position].release:
                batches[position] = batches[position]._replace(release=0.0)
    return batches


def _move_with_partners(batches: list[Batch], one: int, other: int) -> None:
    """Moves a batch earlier with the nearest ones that feed it, or later with the nearest ones that it feeds."""
    step = 1 if other > one else -1
    moved, passed = list[Batch](), list[Batch]()
    linked: set[int] = set()
    for position in range(one, other + step, step):
        operation = batches[position].operations[0]
        inputs, outputs = {entry[0] for entry in operation.inputs}, {entry[0] for entry in operation.outputs}
        towards, away = (inputs, outputs) if step > 0 else (outputs, inputs)
        if position == one or linked & towards:
            linked = linked - towards | away
            moved.append(batches[position]._replace(release=0.0))
        else:
            passed.append(batches[position])
    batches[min(one, other) : max(one, other) + 1] = (passed + moved)[::step]


def _size(targets: Targets, batch: Batch, random: Random) -> float:
    """Draws a full batch, any size, or one that matches a full batch of a task before or after it."""
    own = batch.operations[0]
    if random.random() < 0.5:
        return random.choice((own.max, random.uniform(own.min, own.max)))
    shares = {entry[0]: entry[1] for entry in (*own.inputs, *own.outputs)}
    matches = [
        operation.max * entry[1] / shares[entry[0]]
        for operation in targets.plant.operations
        for entry in (*operation.inputs, *operation.outputs)
        if entry[0] in shares
    ]
    return min(own.max, random.choice(matches))
