"""What a schedule should make and by when, read from the solution of a relaxation."""

from __future__ import annotations

import math
from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from ...batch_plant import BatchPlant, Flow, Material, Operation
from ...matrix import Floats

Lot = tuple[float, float]  # a time and a quantity
_TRACE = 1e-5  # as a part of a full batch


class Batch(NamedTuple):
    """An entry of the activity list. It runs as whichever of its operations ends first."""

    operations: tuple[Operation, ...]  # of one task
    size: float  # that it aims at
    release: float = 0.0  # it does not start before this


class Store(NamedTuple):
    """A material before any batch is placed. The lists are in order of time."""

    goods: list[Lot]  # from when each lot is there
    space: list[Lot]  # from when each part of the room is free; empty if `limited` is false
    limited: bool
    dues: list[Lot]
    counted_at: list[float]
    largest_take: float  # by one batch
    lot: float  # the most that one batch takes or yields; penalties are measured in it

    def frees_room_from(self, taken_at: float) -> float:
        """Returns the earliest landing that is never counted together with goods that are taken at that time."""
        if not self.counted_at:
            return taken_at
        position = bisect_right(self.counted_at, taken_at + 1e-9)
        return self.counted_at[position - 1] if position else 0.0


class Targets:
    def __init__(self, plant: BatchPlant, guide: Floats, follows_supply: bool = False) -> None:
        """With `follows_supply`, goods that no batch yields come as in the guide, and otherwise as early as allowed."""
        self.plant = plant
        self._values = guide if plant.column_units is None else guide * plant.column_units
        self.by_task: list[list[Operation]] = [[] for _ in range(1 + max(o.task for o in plant.operations))]
        for operation in plant.operations:
            self.by_task[operation.task].append(operation)
        self.volumes = [self._volume(operations) for operations in self.by_task]
        self.stores = [self._store(index, material, follows_supply) for index, material in enumerate(plant.materials)]
        self._round_up_to_minimums()

    def activity_list(self) -> list[Batch]:
        """Returns few batches that hold the volumes, in the order in which the guide makes them."""
        timed = [entry for task, volume in enumerate(self.volumes) if volume for entry in self._batches(task)]
        return [batch for _, batch in sorted(timed, key=lambda entry: entry[0])]

    def _sizes(self, operation: Operation) -> Floats:
        return np.maximum(self._values[operation.size_columns], 0.0)

    def _volume(self, operations: list[Operation]) -> float:
        volume = sum(float(self._sizes(operation).sum()) for operation in operations)
        return volume if volume > _TRACE * max(operation.max for operation in operations) else 0.0

    def _batches(self, task: int) -> list[tuple[float, Batch]]:
        operations, volume = self.by_task[task], self.volumes[task]
        sizes = [self._sizes(operation) for operation in operations]
        unplaced = [float(size.sum()) for size in sizes]
        chosen: list[Operation] = []
        capacity = 0.0
        while capacity < volume - _TRACE * operations[0].max:
            index = max(range(len(operations)), key=lambda index: (unplaced[index], operations[index].max))
            chosen.append(operations[index])
            unplaced[index] -= operations[index].max
            capacity += operations[index].max
        times = np.concatenate([operation.starts for operation in operations])
        order = times.argsort(kind="stable")
        made = np.concatenate(sizes)[order].cumsum()
        halfway = made.searchsorted(made[-1] * (np.arange(len(chosen)) + 0.3) / max(1, len(chosen)))
        return [
            (float(time), Batch(self.as_good_as(operation), operation.max))
            for time, operation in zip(times[order][halfway], chosen, strict=True)
        ]

    def as_good_as(self, operation: Operation) -> tuple[Operation, ...]:
        """Returns the operation, and then the others of its task that can run any of its batches at no more cost."""
        others = (
            other
            for other in self.by_task[operation.task]
            if other is not operation
            and other.min <= operation.min
            and other.max >= operation.max
            and cost(other, operation.max) <= cost(operation, operation.max)
        )
        return (operation, *others)

    def _store(self, index: int, material: Material, follows_supply: bool) -> Store:
        operations = self.plant.operations
        takes = [o.max * share for o in operations for taken, share in o.inputs if taken == index]
        yields = [o.max * share for o in operations for made, share, _ in o.outputs if made == index]
        lot = max(takes + yields)
        if yields or follows_supply:
            inflows = self._guided(material.inflows, lot)
        else:
            inflows = [(flow.time, flow.most) for flow in material.inflows]
        goods = [(0.0, material.opening), *inflows]
        dues = sorted([*self._guided(material.outflows, lot), *material.minimums]) if yields else []
        limited = bool(yields) and material.room < math.inf
        store = Store(goods, [], limited, dues, material.counted_at, max(takes, default=0.0), lot)
        if limited:
            store.space.append((0.0, max(0.0, material.room - material.opening)))
            store.space.extend((store.frees_room_from(flow.time), flow.most) for flow in material.outflows)
        return store

    def _guided(self, flows: list[Flow], lot: float) -> list[Lot]:
        amounts = (
            (flow.time, flow.constant + sum(f * float(self._values[column]) for column, f in flow.factors.items()))
            for flow in flows
        )
        return [(time, amount) for time, amount in amounts if amount > _TRACE * lot]

    def _round_up_to_minimums(self) -> None:
        """Raises each volume to one that whole batches can make, and those of the tasks that feed it to match."""
        volumes = self.volumes
        for _ in self.by_task:  # no chain of tasks is longer, and a loop of them stops here
            spare = [sum(q for _, q in store.goods) - sum(q for _, q in store.dues) for store in self.stores]
            makers: dict[int, tuple[float, int, float]] = {}
            for task, operations in enumerate(self.by_task):
                least = min(math.ceil(volumes[task] / o.max - _TRACE) * o.min for o in operations)
                volumes[task] = volume = max(volumes[task], least)
                for material, share in operations[0].inputs:
                    spare[material] -= share * volume
                for material, share, _ in operations[0].outputs:
                    spare[material] += share * volume
                    if volume:
                        makers[material] = max(makers.get(material, (0.0, 0, 0.0)), (share * volume, task, share))
            raised = list(volumes)
            for material, (_, task, share) in makers.items():
                if spare[material] < -10 * _TRACE * self.stores[material].lot:
                    raised[task] = max(raised[task], volumes[task] - spare[material] / share)
            if raised == volumes:
                return
            volumes[:] = raised


def cost(operation: Operation, size: float) -> float:
    return operation.fixed_cost + operation.unit_cost * size
