"""Implements the paper's five rules, which remove and add switching times given the rates."""

from __future__ import annotations

import numpy as np

from .schedule import SAME_RATE, Schedule
from .times import Times, midpoints, union


def without_idle_times(schedule: Schedule, times: Times) -> Times:
    """Rule 1 drops a time within a period if no rate changes there and the surplus keeps its sign around it."""
    kept = []
    for item, own in enumerate(times):
        surplus = np.interp(own, schedule.times, schedule.surplus[item])
        crossed = np.pad(surplus[:-2] * surplus[2:] < 0, 1)
        kept.append(own[crossed | np.isin(own, schedule.data.boundaries) | np.isin(own, schedule.switches(item))])
    return kept


def foreseen_crossings(schedule: Schedule, times: Times) -> Times:
    """Rule 2 adds the time at which a surplus that reaches 0 would have done so at the previous interval's rate."""
    data, added = schedule.data, []
    for item, own in enumerate(times):
        at = np.searchsorted(schedule.times, own)
        before, after = schedule.surplus[item, at[1:-1]], schedule.surplus[item, at[2:]]
        drift = schedule.output[item, at[1:-1] - 1] - data.demand[item, data.periods(own)[1:]]
        heading = (before * after <= 0) & (before * drift < 0)
        moments = own[1:-1][heading] - before[heading] / drift[heading]
        added.append(moments[moments < own[2:][heading]])
    return added


def around_switches(schedule: Schedule, times: Times, share: float) -> Times:
    """Rule 3 adds times a share of the period before and after each change of rate, short of the adjacent times."""
    data, added = schedule.data, []
    for item, own in enumerate(times):
        at = np.flatnonzero(np.isin(own, schedule.switches(item)))
        shifts = share * data.lengths[data.periods(own)]
        earlier, later = own[at] - shifts[at - 1], own[at] + shifts[at]
        added.append(np.append(earlier[earlier > own[at - 1]], later[later < own[at + 1]]))
    return added


def crossings(schedule: Schedule) -> Times:
    """Rule 4 adds the times at which a surplus changes sign. The next linear cost is then at most this exact cost."""
    return [schedule.crossings(item) for item in range(len(schedule.data.items))]


def off_corner_midpoints(schedule: Schedule, times: Times) -> Times:
    """Rule 5 adds, for all items, the middle of each interval whose rates are not at a corner.

    The conjecture is that the best rates are always pinned down by full lines, rates of 0 and rates equal to demand.
    As in the paper, these conditions are counted, and taken to be independent.
    """
    data = schedule.data
    schedule = schedule.over(union(data, times))
    full = np.zeros(len(schedule.lengths), int)
    for load in data.load:
        full += (load[:, schedule.periods] * schedule.rates).sum(axis=0) > 1 - SAME_RATE
    following = (schedule.output > 0) & (abs(schedule.drift) <= SAME_RATE * schedule.output)
    off_corner = (schedule.rates > 0).sum(axis=0) > full + following.sum(axis=0)
    return [midpoints(schedule.times)[off_corner]] * len(times)
