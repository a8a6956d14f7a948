"""Draws random changes to an activity list: of the order, line, size and number of its batches."""

from __future__ import annotations

from random import Random

from .generation import BatchSchedule, Placed
from .targets import Activity, Targets

_BY_START = 0.1  # the part of the moves that first sort the list by start
_FOCUSED = 0.5  # and the part that work on something late, if there is any


def neighbour(targets: Targets, schedule: BatchSchedule, random: Random) -> list[Activity]:
    # In the order in which they were placed, no batch has to wait. In that of their starts, rivals are neighbours.
    placed = sorted(schedule.placed, key=lambda batch: batch[:2]) if random.random() < _BY_START else schedule.placed
    batches = [schedule.batches[batch.position] for batch in placed] or list(schedule.batches)
    if schedule.wanted and random.random() < 0.1:
        task, position = random.choice(schedule.wanted)
        batches.insert(max(0, position + random.randint(-3, 3)), _new_batch(targets, task, random))
        return batches
    count, kind = len(batches), random.random()
    one = random.randrange(count)
    other = _rival(batches, one, random)
    if random.random() < _FOCUSED and (critical := _critical_batches(schedule, placed, random)):
        one = critical[0] if random.random() < 0.4 else random.choice(critical)
        other = max(0, one - round(count ** random.random()))
    batch = batches[one]._replace(release=0.0)
    operation = batch.operations[0]
    if kind < 0.25:
        del batches[one]
        batches.insert(other, batch)
    elif kind < 0.4:
        batches[one], batches[other] = batches[other], batch
    elif kind < 0.7:
        _move_with_partners(batches, one, other)
    elif kind < 0.8:
        batches[one] = _new_batch(targets, operation.task, random)
    elif kind < 0.88:
        batches[one] = batch._replace(size=_size(targets, batch, random))
    elif kind < 0.93 or count == 1:
        batches.insert(other, _new_batch(targets, operation.task, random))
    else:
        del batches[one]
    if random.random() < 0.5:
        # Delays that were set for the old order may now only be in the way.
        for position in range(min(one, other), min(len(batches), max(one, other) + 8)):
            if batches[position].release:
                batches[position] = batches[position]._replace(release=0.0)
    return batches


def _critical_batches(schedule: BatchSchedule, placed: list[Placed], random: Random) -> list[int]:
    """Returns the position of a late batch, and of those before it that make the same goods or lead to them."""
    late = [
        position
        for position, batch in enumerate(placed)
        if not batch.is_in_time
        or any((material, batch.start + after) in schedule.late for material, _, after in batch.operation.outputs)
    ]
    if not late:
        return []
    last = random.choice(late)
    critical, materials = [], {entry[0] for entry in placed[last].operation.outputs}
    for position in range(last, -1, -1):
        operation = placed[position].operation
        if position == last or any(entry[0] in materials for entry in operation.outputs):
            critical.append(position)
            materials.update(material for material, _ in operation.inputs)
    return critical


def _rival(batches: list[Activity], one: int, random: Random) -> int:
    """Returns the position of a batch nearby that may want the same line, as passing any other changes little."""
    lines = {operation.line for operation in batches[one].operations}
    positions = range(one + 1, len(batches)) if random.random() < 0.5 else range(one - 1, -1, -1)
    other = one
    for position in positions:
        if any(operation.line in lines for operation in batches[position].operations):
            other = position
            if random.random() < 0.5:
                break
    return other


def _new_batch(targets: Targets, task: int, random: Random) -> Activity:
    if random.random() < 0.3:
        return Activity.on(targets.interchangeable(task))
    return Activity.on((random.choice(targets.by_task[task]),))


def _move_with_partners(batches: list[Activity], one: int, other: int) -> None:
    """Moves a batch earlier with the nearest ones that feed it, or later with the nearest ones that it feeds."""
    step = 1 if other > one else -1
    moved, passed = list[Activity](), list[Activity]()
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


def _size(targets: Targets, batch: Activity, random: Random) -> float:
    """Draws a full batch, any size, or one that matches a full batch of a task before or after it."""
    own = max(batch.operations, key=lambda operation: operation.max)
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
