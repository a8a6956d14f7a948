"""Reads from the solution of a relaxation, the guide, what a schedule should make and by when."""

from __future__ import annotations

import math
from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from ....milp.batch_plant import BatchMaterial, BatchPlant, ExternalFlow, Operation
from ....milp.matrix import Floats

Lot = tuple[float, float]  # a time and a quantity
TRACE = 1e-5  # as a part of a full batch
_NOISE = 2e-3  # in full batches: what an approximate guide may make of a task that it does not need


class Activity(NamedTuple):
    """Describes a batch in the activity list. It runs as whichever of its operations ends first."""

    operations: tuple[Operation, ...]  # of one task
    size: float  # that it aims at
    min: float  # that all its operations allow
    sure: float  # the largest size that they all allow
    release: float = 0.0  # it does not start before this

    @classmethod
    def on(cls, operations: tuple[Operation, ...], size: float | None = None) -> Activity:
        """Returns a batch that aims at `size`, or else at filling whichever unit it gets."""
        limits = [operation.max for operation in operations]
        return cls(operations, size or max(limits), max(operation.min for operation in operations), min(limits))


class Inventory(NamedTuple):
    """Describes a material's stock and room before any batch is placed. The lists are in order of time."""

    goods: list[Lot]  # from when each lot is there
    space: list[Lot]  # from when each part of the room is free; empty if `limited` is false
    limited: bool
    dues: list[Lot]
    counted_at: list[float]
    is_input: bool  # of some batch
    lot: float  # the most that one batch takes or yields; penalties are measured in it

    def frees_room_from(self, taken_at: float) -> float:
        """Returns the earliest landing that is never counted together with goods that are taken at that time."""
        if not self.counted_at:
            return taken_at
        position = bisect_right(self.counted_at, taken_at + 1e-9)
        return self.counted_at[position - 1] if position else 0.0


class Targets:
    def __init__(self, plant: BatchPlant, guide: Floats, follows_supply: bool = False, share: float = 1.0) -> None:
        """Aims at that `share` of the guide's volumes and deliveries.

        With `follows_supply`, goods from outside arrive as in the guide, and otherwise as early as allowed.
        """
        self.plant = plant = plant._replace(operations=[_fitted(plant, o) for o in plant.operations])
        self._values = share * (guide if plant.column_units is None else guide * plant.column_units)
        self.by_task: list[list[Operation]] = [[] for _ in range(1 + max(o.task for o in plant.operations))]
        for operation in plant.operations:
            self.by_task[operation.task].append(operation)
        self.least_unit_costs = [min(o.unit_cost for o in operations) for operations in self.by_task]
        self.volumes = [self._volume(operations) for operations in self.by_task]
        self.inventories = [
            self._inventory(index, material, follows_supply) for index, material in enumerate(plant.materials)
        ]
        self._round_up_to_minimums()

    def sizes(self, operation: Operation) -> Floats:
        return np.maximum(self._values[operation.size_columns], 0.0)

    def _volume(self, operations: list[Operation]) -> float:
        volume = sum(float(self.sizes(operation).sum()) for operation in operations)
        return volume if volume > _NOISE * max(operation.max for operation in operations) else 0.0

    def interchangeable(self, task: int) -> tuple[Operation, ...]:
        """Returns the operations of a task whose batches are not much smaller than the largest."""
        largest = max(self.by_task[task], key=lambda operation: operation.max)
        smallest = max(largest.min, largest.max / 3)
        return tuple(o for o in self.by_task[task] if o.min <= smallest <= o.max or o is largest)

    def as_good_as(self, operation: Operation) -> tuple[Operation, ...]:
        """Returns the operation, and then the others of its task that can run any of its batches at no more cost."""
        others = (
            other
            for other in self.by_task[operation.task]
            if other is not operation
            and other.min <= operation.min
            and other.max >= operation.max
            and _cost(other, operation.max) <= _cost(operation, operation.max)
        )
        return (operation, *others)

    def _inventory(self, index: int, material: BatchMaterial, follows_supply: bool) -> Inventory:
        operations = self.plant.operations
        takes = [o.max * share for o in operations for taken, share in o.inputs if taken == index]
        yields = [o.max * share for o in operations for made, share, _ in o.outputs if made == index]
        lot = max(takes + yields)
        inflows = [(flow.time, flow.most) for flow in material.inflows]
        if follows_supply:
            inflows = self._guided(material.inflows, lot)
        elif any(o.outputs and main_output(o)[0] == index for o in operations):
            # What is bought beyond the guide's amount would take the place of batches.
            inflows = _first_of(inflows, sum(amount for _, amount in self._guided(material.inflows, lot)))
        goods = [(0.0, material.opening), *inflows]
        dues = sorted([*self._guided(material.outflows, lot), *material.minimums]) if yields else []
        limited = bool(yields) and material.room < math.inf
        inventory = Inventory(goods, [], limited, dues, material.counted_at, bool(takes), lot)
        if limited:
            inventory.space.append((0.0, max(0.0, material.room - material.opening)))
            inventory.space.extend((inventory.frees_room_from(flow.time), flow.most) for flow in material.outflows)
        return inventory

    def _guided(self, flows: list[ExternalFlow], lot: float) -> list[Lot]:
        amounts = (
            (flow.time, flow.constant + sum(f * float(self._values[column]) for column, f in flow.factors.items()))
            for flow in flows
        )
        return [(time, amount) for time, amount in amounts if amount > TRACE * lot]

    def _round_up_to_minimums(self) -> None:
        """Raises each volume to one that whole batches can make, and those of the tasks that feed it to match."""
        volumes = self.volumes
        for _ in self.by_task:  # no chain of tasks is longer, and a loop of them stops here
            spare = [
                sum(q for _, q in inventory.goods) - sum(q for _, q in inventory.dues) for inventory in self.inventories
            ]
            makers: dict[int, tuple[float, int, float]] = {}
            for task, operations in enumerate(self.by_task):
                least = min(math.ceil(volumes[task] / o.max - TRACE) * o.min for o in operations)
                volumes[task] = volume = max(volumes[task], least)
                for material, share in operations[0].inputs:
                    spare[material] -= share * volume
                for material, share, _ in operations[0].outputs:
                    spare[material] += share * volume
                    if volume:
                        makers[material] = max(makers.get(material, (0.0, 0, 0.0)), (share * volume, task, share))
            raised = list(volumes)
            for material, (_, task, share) in makers.items():
                if spare[material] < -10 * TRACE * self.inventories[material].lot:
                    raised[task] = max(raised[task], volumes[task] - spare[material] / share)
            if raised == volumes:
                return
            volumes[:] = raised


def _fitted(plant: BatchPlant, operation: Operation) -> Operation:
    """Limits a batch to what the store beside it and one batch on the store's other side can handle."""
    most = operation.max
    sides = [(m, share, True) for m, share, _ in operation.outputs] + [(m, s, False) for m, s in operation.inputs]
    for index, share, is_output in sides:
        material = plant.materials[index]
        always_counted = not material.counted_at or len(material.counted_at) >= len(operation.starts)
        if always_counted and material.room < share * most and not (material.inflows or material.outflows):
            others = ((o, entry) for o in plant.operations for entry in (o.inputs if is_output else o.outputs))
            if partner := max((o.max * entry[1] for o, entry in others if entry[0] == index), default=0.0):
                most = min(most, (material.room + partner) / share)
    return operation._replace(max=most) if most >= operation.min else operation


def main_output(operation: Operation) -> tuple[int, float, float]:
    return max(operation.outputs, key=lambda output: output[1])


def _first_of(lots: list[Lot], quantity: float) -> list[Lot]:
    first = []
    for time, there in lots:
        if quantity > 0:
            first.append((time, min(there, quantity)))
            quantity -= there
    return first


def _cost(operation: Operation, size: float) -> float:
    return operation.fixed_cost + operation.unit_cost * size
