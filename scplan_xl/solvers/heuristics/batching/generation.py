"""Places the batches of an activity list one by one, each as early as it can go (serial schedule generation).

A batch needs a free unit, its inputs, and room for its outputs. One that lacks them waits for later entries of the
list. What else does not fit is placed all the same and counted, in batches times the time by which they are off.
"""

from __future__ import annotations

import math
from bisect import bisect_left, insort
from heapq import heappop, heappush, heapreplace
from typing import NamedTuple

from ....milp.batch_plant import Operation
from .targets import Activity, Lot, Targets

TINY = 1e-9  # in the unit of time
_TRACE = 1e-4  # as a part of a full batch


class Placed(NamedTuple):
    start: float
    position: int  # in the activity list
    operation: Operation
    unit: int
    size: float

    @property
    def is_in_time(self) -> bool:
        return self.start <= self.operation.starts[-1]


class BatchSchedule:
    def __init__(self, targets: Targets, batches: list[Activity]) -> None:
        self.batches = batches
        self.placed: list[Placed] = []
        self.lateness = 0.0  # of batches past the horizon, of goods that are due, and of volume that is not made
        self.overflow = 0.0
        self.cost = 0.0  # of the batches, beyond what their volume costs on any line
        self.wanted: list[tuple[int, int]] = []  # a task of which one more batch may help, and after how many others
        self.late: list[tuple[int, float]] = []  # a material, and when a lot of it lands that was due before
        self.delays: dict[int, float] = {}  # by position: the start at which the batch's outputs would have room
        self._inventories = inventories = targets.inventories
        self._least_unit_costs = targets.least_unit_costs
        self._horizon = targets.plant.horizon
        self._goods = [list(inventory.goods) for inventory in inventories]  # heaps of what no batch has claimed
        self._space = [list(inventory.space) for inventory in inventories]
        self._in_stock = [sum(quantity for _, quantity in inventory.goods) for inventory in inventories]
        self._free = [sum(quantity for _, quantity in inventory.space) for inventory in inventories]
        # By material, for goods without room: when they land, their quantity, their batch's position and its start.
        self._unstored: list[list[tuple[float, float, int, float]]] = [[] for _ in inventories]
        self._awaited: set[int] = set()  # materials for which a batch waits, so that a full store must take more
        self._busy = [[[(-math.inf, time)] for time in units] for units in targets.plant.free_from]
        self._to_make = list(targets.volumes)
        self._capacity = [0.0] * len(self._to_make)  # by task, of the batches that are not yet placed
        for batch in batches:
            self._capacity[batch.operations[0].task] += batch.sure
        self._place_all()
        self._count_what_is_left(targets)

    @property
    def violation(self) -> float:
        return self.lateness + self.overflow

    def _place_all(self) -> None:
        waiting: list[int] = []
        for position in range(len(self.batches)):
            if not self._place(position, False):
                waiting.append(position)
            if waiting:
                self._retry(waiting)
        while (forced := next((p for p in waiting if self._place(p, True)), None)) is not None:
            waiting.remove(forced)
            self._retry(waiting)

    def _retry(self, waiting: list[int]) -> None:
        index = 0
        while index < len(waiting):
            awaited = len(self._awaited)
            if self._place(waiting[index], False):
                del waiting[index]
                index = 0
            else:
                index = 0 if len(self._awaited) > awaited else index + 1

    def _place(self, position: int, forced: bool) -> bool:
        """Places a batch, or returns False if it has to wait. A `forced` one makes do with the inputs at hand."""
        operations, size, smallest, most, _ = self.batches[position]
        first, inventories = operations[0], self._inventories
        task = first.task
        unmade, trace = self._to_make[task], _TRACE * most
        if unmade <= trace:
            return True
        # It makes at least what the task's other batches cannot, and leaves enough for their minimums.
        least = max(smallest, 2 * trace, min(most, unmade - self._capacity[task] + most))
        size = max(least, min(size, unmade - smallest * math.ceil(unmade / max(most, size) - 1 - _TRACE)))
        enough = max(smallest, 2 * trace) if forced else least
        for material, share in first.inputs:
            if (there := self._in_stock[material] / share) < size:
                if there < enough - trace:
                    self._awaited.add(material)
                    return False
                size = there
            if unstored := self._unstored[material]:  # waiting for a later lot would leave the store too full
                landed = sum(quantity for time, quantity in self._goods[material] if time <= unstored[0][0])
                size = min(size, max(least, landed / share))
        for material, share, _ in first.outputs:
            inventory = inventories[material]
            is_full = inventory.limited and self._free[material] < share * size - _TRACE * inventory.lot
            can_be_emptied = inventory.is_input and material not in self._awaited
            if is_full and can_be_emptied and not forced and self._in_stock[material] > _TRACE * inventory.lot:
                return False
        self._awaited.difference_update(material for material, _ in first.inputs)
        self._to_make[task] -= self._claim_and_book(position, size, trace)
        self._capacity[task] -= most
        return True

    def _claim_and_book(self, position: int, size: float, trace: float) -> float:
        """Books a batch with its inputs and room. Returns its size, which a small unit may reduce."""
        batch = self.batches[position]
        inputs, outputs = batch.operations[0].inputs, batch.operations[0].outputs
        there = [_claim(self._goods[material], share * size, share * trace)[0] for material, share in inputs]
        rooms = [
            _claim(self._space[material], share * size, share * trace)
            if self._inventories[material].limited
            else (0.0, 0.0)
            for material, share, _ in outputs
        ]
        placed = self._earliest(position, max([batch.release, *there]), rooms, size)
        excess = size - placed.size
        for (material, share), time in zip(inputs, there, strict=True):
            self._in_stock[material] -= share * placed.size
            if excess:
                heappush(self._goods[material], (time, share * excess))
        for index, (material, share, _) in enumerate(outputs):
            if self._inventories[material].limited:
                time, lacking = rooms[index]
                if share * excess > lacking:
                    heappush(self._space[material], (time, share * excess - lacking))
                rooms[index] = time, max(0.0, lacking - share * excess)
                self._free[material] -= share * placed.size - rooms[index][1]
        self._book(placed, rooms)
        return placed.size

    def _earliest(self, position: int, ready: float, rooms: list[Lot], size: float) -> Placed:
        best, first_end = None, math.inf
        for operation in self.batches[position].operations:
            starts, duration, earliest = operation.starts, operation.duration, ready
            for (_, _, after), (free_from, _) in zip(operation.outputs, rooms, strict=True):
                earliest = max(earliest, free_from - after)
            for unit, busy in enumerate(self._busy[operation.line]):
                start, index = earliest, bisect_left(busy, (earliest, 0.0)) - 1
                while True:
                    start = max(start, busy[index][1])
                    if (step := bisect_left(starts, start - TINY)) < len(starts):
                        start = starts[step]
                    index += 1
                    if index == len(busy) or start + duration <= busy[index][0] + TINY:
                        break
                if start + duration < first_end:
                    best, first_end = (start, position, operation, unit, min(size, operation.max)), start + duration
        assert best is not None  # every line has a unit
        return Placed(*best)

    def _book(self, placed: Placed, rooms: list[Lot]) -> None:
        start, position, operation, unit, size = placed
        self.placed.append(placed)
        self.cost += operation.fixed_cost + (operation.unit_cost - self._least_unit_costs[operation.task]) * size
        insort(self._busy[operation.line][unit], (start, start + operation.duration))
        if start > operation.starts[-1]:
            self.lateness += start - operation.starts[-1] + operation.duration / 2
        for (material, share, after), (_, lacking) in zip(operation.outputs, rooms, strict=True):
            heappush(self._goods[material], (start + after, share * size))
            self._in_stock[material] += share * size
            if lacking:
                heappush(self._unstored[material], (start + after, lacking, position, start))
        for material, share in operation.inputs:
            if self._inventories[material].limited:
                self._free_room(material, start, share * size)

    def _free_room(self, material: int, time: float, quantity: float) -> None:
        inventory, unstored = self._inventories[material], self._unstored[material]
        time, trace = inventory.frees_room_from(time), _TRACE * inventory.lot
        while unstored and quantity > trace:
            lands, lacking, position, start = heappop(unstored)
            if time > lands + TINY:
                self.overflow += (time - lands) * min(quantity, lacking) / inventory.lot
                self.wanted.append((self.placed[-1].operation.task, len(self.placed) - 1))
                self.delays[position] = max(self.delays.get(position, 0.0), start + time - lands)
            if lacking > quantity + trace:
                heappush(unstored, (lands, lacking - quantity, position, start))
            quantity -= lacking
        if quantity > 0:
            heappush(self._space[material], (time, quantity))
            self._free[material] += quantity

    def _count_what_is_left(self, targets: Targets) -> None:
        for unmade, operations in zip(self._to_make, targets.by_task, strict=True):
            if (part := unmade / operations[0].max) > 2 * _TRACE:
                self.lateness += part * self._horizon + operations[0].duration
                self.wanted.append((operations[0].task, len(self.placed)))
        for material, inventory in enumerate(self._inventories):
            goods, unstored = self._goods[material], self._unstored[material]
            self.overflow += sum(max(0.0, self._horizon - lands) * q for lands, q, _, _ in unstored) / inventory.lot
            for due, quantity in inventory.dues:
                lands, lacking = _claim(goods, quantity, _TRACE * inventory.lot)
                if lands > due + TINY / 10:
                    self.late.append((material, lands))
                    self.lateness += (lands - due + self._horizon / 50) * math.sqrt(
                        (quantity - lacking) / inventory.lot
                    )


def _claim(lots: list[Lot], quantity: float, trace: float) -> Lot:
    """Takes the earliest lots from a heap. Returns the time of the last one, and the quantity that is still lacking."""
    time = 0.0
    while lots and quantity > trace:
        time, there = lots[0]
        if there > quantity:
            heapreplace(lots, (time, there - quantity))
            return time, 0.0
        heappop(lots)
        quantity -= there
    return time, quantity if quantity > trace else 0.0
