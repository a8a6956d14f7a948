"""Builds the first activity lists: batches that hold the volumes, in an order that is likely to fit."""

from __future__ import annotations

from random import Random

import numpy as np

from ....milp.batch_plant import Operation
from ....milp.matrix import Floats
from .targets import TRACE, Activity, Lot, Targets, main_output

_DRAWS = 10


def activity_lists(targets: Targets, random: Random) -> list[list[Activity]]:
    """Returns lists on the guide's lines and on any line, each in the guide's order and in several pegged ones."""
    tasks = [task for task, volume in enumerate(targets.volumes) if volume]
    choices = [{task: choose(targets, task) for task in tasks} for choose in (_on_guided_lines, _on_any_line)]
    timed = [_as_guided(targets, batches) for batches in choices]
    timed += [_pegged(targets, batches, random) for batches in choices for _ in range(_DRAWS)]
    return [[batch for _, batch in sorted(entries, key=lambda entry: entry[0])] for entries in timed]


def _on_guided_lines(targets: Targets, task: int) -> list[Activity]:
    operations = targets.by_task[task]
    unplaced = [float(targets.sizes(operation).sum()) for operation in operations]
    batches, capacity = [], 0.0
    while capacity < targets.volumes[task] - TRACE * operations[0].max:
        index = max(range(len(operations)), key=lambda index: (unplaced[index], operations[index].max))
        batches.append(Activity.on(targets.as_good_as(operations[index]), operations[index].max))
        unplaced[index] -= operations[index].max
        capacity += operations[index].max
    return batches


def _on_any_line(targets: Targets, task: int) -> list[Activity]:
    batch = Activity.on(targets.interchangeable(task))
    return [batch] * int(np.ceil(targets.volumes[task] / batch.sure - TRACE))


def _as_guided(targets: Targets, batches: dict[int, list[Activity]]) -> list[tuple[float, Activity]]:
    """Gives each batch the time at which the guide makes its part of the volume."""
    timed: list[tuple[float, Activity]] = []
    for task, own in batches.items():
        operations: list[Operation] = targets.by_task[task]
        times = np.concatenate([operation.starts for operation in operations])
        order = times.argsort(kind="stable")
        made = np.concatenate([targets.sizes(operation) for operation in operations])[order].cumsum()
        reached = made.searchsorted(made[-1] * (np.arange(len(own)) + 0.3) / max(1, len(own)))
        timed += zip(times[order][reached].tolist(), own, strict=True)
    return timed


def _pegged(targets: Targets, batches: dict[int, list[Activity]], random: Random) -> list[tuple[float, Activity]]:
    """Spreads what is due evenly over the time before, and starts each batch just in time for those that it feeds."""
    horizon = targets.plant.horizon
    starts: dict[int, Floats] = {}

    def peg(task: int) -> Floats:
        if task in starts:
            return starts[task]
        own, operation = batches[task], targets.by_task[task][0]
        before = _made_before(own, targets.volumes[task]) / targets.volumes[task]
        starts[task] = before * horizon  # for a loop of tasks, and for goods that nothing asks for
        if operation.outputs:
            material, share, after = main_output(operation)
            needs = _spread(targets.inventories[material].dues, random.random())
            for other in batches:
                for taken, part in targets.by_task[other][0].inputs:
                    if taken == material:
                        before_each = _made_before(batches[other], targets.volumes[other])
                        sizes = np.diff(before_each, append=targets.volumes[other])
                        needs += zip(peg(other).tolist(), (part * sizes).tolist(), strict=True)
            if needs:
                times, quantities = np.array(sorted(needs)).T
                needed = quantities.cumsum() - targets.plant.materials[material].opening
                reached = needed.searchsorted((before + TRACE) * max(needed[-1], share * targets.volumes[task]))
                starts[task] = np.append(times, horizon)[reached] - after
        return starts[task]

    return [entry for task, own in batches.items() for entry in zip(peg(task).tolist(), own, strict=True)]


def _made_before(batches: list[Activity], volume: float) -> Floats:
    sizes = np.array([batch.size for batch in batches])
    before: Floats = np.minimum(sizes.cumsum() - sizes, volume)
    return before


def _spread(dues: list[Lot], lead: float, parts: int = 8) -> list[Lot]:
    """Splits each due amount over the time before it. A `lead` from 0 to 1 shifts that, so products take turns."""
    since = [0.0, *(time for time, _ in dues)]
    return [
        (first + (time - first) * ((part + 1) / parts - lead / 2), quantity / parts)
        for first, (time, quantity) in zip(since, dues, strict=False)
        for part in range(parts)
    ]
