"""Shifts the batches of a schedule as late as they can go, which saves holding cost."""

from __future__ import annotations

import math
from bisect import bisect_right

from .generation import TINY, Placed
from .targets import Lot, Targets

_TRACE = 1e-3  # as a part of a full batch


def right_justified(targets: Targets, placed: list[Placed]) -> list[Placed]:
    """Keeps the order on each unit, and makes no goods late and no store too full that were not so before."""
    inventories = targets.inventories
    goods = [[*inventory.goods, *((time, -quantity) for time, quantity in inventory.dues)] for inventory in inventories]
    space = [list(inventory.space) for inventory in inventories]

    def entries(batch: Placed) -> list[tuple[list[Lot], Lot]]:
        start, _, operation, _, size = batch
        found = []
        for material, share in operation.inputs:
            found.append((goods[material], (start, -share * size)))
            found.append((space[material], (inventories[material].frees_room_from(start), share * size)))
        for material, share, after in operation.outputs:
            found.append((goods[material], (start + after, share * size)))
            found.append((space[material], (start + after, -share * size)))
        return found

    for batch in placed:
        for book, entry in entries(batch):
            book.append(entry)
    next_start: dict[tuple[int, int], float] = {}
    shifted = []
    for batch in sorted(placed, key=lambda batch: -batch.start):
        start, _, operation, unit, _ = batch
        for book, entry in entries(batch):
            book.remove(entry)
        latest = next_start.get((operation.line, unit), math.inf) - operation.duration
        for material, _, after in operation.outputs:
            latest = min(latest, _first_lack(goods[material], start + after, inventories[material].lot) - after)
        for material, _ in operation.inputs:
            if (inventory := inventories[material]).limited:
                latest = min(latest, _first_lack(space[material], inventory.frees_room_from(start), inventory.lot))
        if latest > start:
            batch = batch._replace(start=operation.starts[bisect_right(operation.starts, latest + TINY) - 1])
        for book, entry in entries(batch):
            book.append(entry)
        next_start[operation.line, unit] = batch.start
        shifted.append(batch)
    return shifted


def _first_lack(entries: list[Lot], since: float, lot: float) -> float:
    """Returns the first time from `since` on at which the entries so far add up to less than nothing."""
    entries = sorted(entries)
    level = 0.0
    for (time, quantity), (following, _) in zip(entries, [*entries[1:], (math.inf, 0.0)], strict=False):
        level += quantity
        if level < -_TRACE * lot and following > max(time, since) + TINY:
            return max(time, since)
    return math.inf
