"""Switching times: a sorted array for each item, which always holds the boundaries of the periods."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...milp.matrix import Floats
from .schedule import Schedule
from .shop import Shop

Times = list[Floats]

_APART = 1e-8  # a new time that is closer than this to another is taken to be that one


def fixed_steps(shop: Shop, steps: int) -> Times:
    """Each period in equal steps."""
    starts = shop.boundaries[:-1, None] + shop.lengths[:, None] * np.arange(steps) / steps
    return [np.append(starts, shop.boundaries[-1])] * len(shop.items)


def needed(schedule: Schedule) -> Times:
    """The fewest times over which the linear program can repeat the schedule at its exact cost."""
    shop = schedule.shop
    items = range(len(shop.items))
    switches = [np.union1d(shop.boundaries, schedule.switches(item)) for item in items]
    return adding(shop, switches, [schedule.crossings(item) for item in items])


def union(shop: Shop, times: Iterable[Floats]) -> Floats:
    return np.unique(np.concatenate([shop.boundaries, *times]))


def in_common(shop: Shop, times: Times) -> Times:
    return [union(shop, times)] * len(times)


def adding(shop: Shop, times: Times, *additions: Times) -> Times:
    """With each item's new times, without any that would only make a sliver of an interval."""
    known = union(shop, times)
    new = [np.concatenate(arrays).clip(0, known[-1]) for arrays in zip(*additions, strict=True)]
    fresh = union(shop, new)
    fresh = fresh[abs(_nearest(known, fresh) - fresh) > _APART]
    known = np.union1d(known, fresh[np.diff(fresh, prepend=-1.0) > _APART])
    return [np.union1d(own, _nearest(known, more)) for own, more in zip(times, new, strict=True)]


def thinned(shop: Shop, times: Floats, steps: int) -> Floats:
    """The boundaries, and the first of the other times in each of a period's equal steps."""
    inner = np.setdiff1d(times, shop.boundaries)
    _, first = np.unique(np.searchsorted(union(shop, fixed_steps(shop, steps)[:1]), inner), return_index=True)
    return union(shop, [inner[first]])


def midpoints(times: Floats) -> Floats:
    return (times[:-1] + times[1:]) / 2


def _nearest(known: Floats, times: Floats) -> Floats:
    return known[np.searchsorted(midpoints(known), times)]
