"""Handles switching times: a sorted array for each item, which always holds the boundaries of the periods."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...milp.matrix import Floats
from .scaled_case import ScaledCase
from .schedule import Schedule

Times = list[Floats]

_APART = 1e-8  # a new time that is closer than this to another is taken to be that one


def fixed_steps(data: ScaledCase, steps: int) -> Times:
    """Returns times that divide each period into equal steps."""
    starts = data.boundaries[:-1, None] + data.lengths[:, None] * np.arange(steps) / steps
    return [np.append(starts, data.boundaries[-1])] * len(data.items)


def needed(schedule: Schedule) -> Times:
    """Returns the fewest times over which the linear program can repeat the schedule at its exact cost."""
    data = schedule.data
    items = range(len(data.items))
    switches = [np.union1d(data.boundaries, schedule.switches(item)) for item in items]
    return adding(data, switches, [schedule.crossings(item) for item in items])


def union(data: ScaledCase, times: Iterable[Floats]) -> Floats:
    return np.unique(np.concatenate([data.boundaries, *times]))


def adding(data: ScaledCase, times: Times, *additions: Times) -> Times:
    """Adds new times to each item's own, but none that would only make a sliver of an interval."""
    known = union(data, times)
    new = [np.concatenate(arrays).clip(0, known[-1]) for arrays in zip(*additions, strict=True)]
    fresh = union(data, new)
    fresh = fresh[abs(_nearest(known, fresh) - fresh) > _APART]
    known = np.union1d(known, fresh[np.diff(fresh, prepend=-1.0) > _APART])
    return [np.union1d(own, _nearest(known, more)) for own, more in zip(times, new, strict=True)]


def thinned(data: ScaledCase, times: Floats, steps: int) -> Floats:
    """Keeps the boundaries, and the first of the other times in each of a period's equal steps."""
    inner = np.setdiff1d(times, data.boundaries)
    _, first = np.unique(np.searchsorted(union(data, fixed_steps(data, steps)[:1]), inner), return_index=True)
    return union(data, [inner[first]])


def midpoints(times: Floats) -> Floats:
    return (times[:-1] + times[1:]) / 2


def _nearest(known: Floats, times: Floats) -> Floats:
    return known[np.searchsorted(midpoints(known), times)]
