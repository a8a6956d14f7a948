"""Finds the structure in a line's changeover matrix, so that many changeovers can share a few variables.

A hub covers changeovers whose time is a part for the old mode plus a part for the new one, and whose cost depends on
the new one alone. It needs a variable for each old and each new mode, and not one for each pair. That fits
Cleanup time plus Setup time, and families of modes with equal changeovers.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....milp.matrix import Flags, Floats

_WORTHWHILE = 2.5  # a hub replaces more than this many changeovers for each variable of its own
_ROUNDING = 1e-12  # as a part of the longest time


class Hub(NamedTuple):
    """Leads from each of its old states to each of its new ones, except within a group. States are numbered."""

    leave_time: dict[int, float]  # by old state
    enter_time: dict[int, float]  # by new state
    cost: dict[int, float]  # by new state
    groups: list[list[int]]
    covered: Flags  # by old and new state


def find_hubs(times: Floats, costs: Floats, modes: list[int]) -> list[Hub]:
    """Returns hubs of which no two cover the same changeover.

    `times` and `costs` are by old and new state, and `modes` numbers each state's mode. No hub covers a changeover
    with an infinite time, or one between two states of the same mode.
    """
    same = np.equal.outer(modes, modes)
    hubs = _decompose(np.where(same, np.nan, times), costs, same, np.arange(len(modes)))
    return [hub for hub in hubs if hub.covered.sum() > _WORTHWHILE * (len(hub.leave_time) + len(hub.enter_time))]


def _decompose(times: Floats, costs: Floats, same: Flags, states: np.ndarray) -> Iterator[Hub]:
    """Yields one hub between families if all changeovers between them are equal, and then the hubs within each."""
    block = np.ix_(states, states)
    finite = np.isfinite(times[block])
    if finite.sum() <= _WORTHWHILE * len(states):
        return
    entered = finite.any(axis=0)
    kinds, counts = np.unique((times[block] + 1j * costs[block])[finite], return_counts=True)
    time, cost = float(kinds[counts.argmax()].real), float(kinds[counts.argmax()].imag)
    usual = (times[block] == time) & (costs[block] == cost)
    families = [states[members] for members in _components((~usual & entered) | same[block])]
    if len(families) == 1:
        yield from _by_equal_rows(times, costs, same, states)
        return
    news = states[entered].tolist()
    leave_time = dict.fromkeys(states.tolist(), 0.0)
    yield _hub(len(times), leave_time, dict.fromkeys(news, time), dict.fromkeys(news, cost), families)
    for family in families:
        yield from _decompose(times, costs, same, family)


def _components(tied: Flags) -> list[np.ndarray]:
    """Returns the connected components of a graph. SciPy has this, but takes longer to import than a model to build."""
    tied, labels = tied | tied.T, np.arange(len(tied))
    while ((lowest := np.where(tied, labels, len(tied)).min(axis=1)) < labels).any():
        labels = lowest
    return [np.flatnonzero(labels == label) for label in np.unique(labels)]


def _by_equal_rows(times: Floats, costs: Floats, same: Flags, states: np.ndarray) -> Iterator[Hub]:
    """Yields a hub for each class of old states whose changeovers differ only by a constant time."""
    tolerance = _ROUNDING * times[np.isfinite(times)].max()
    classes: list[tuple[dict[int, float], Floats, Floats]] = []
    for old in states.tolist():
        time, cost = times[old, states], costs[old, states]
        for leave_time, enter_time, enter_cost in classes:
            known = ~np.isnan(time) & ~np.isnan(enter_time)
            finite = known & np.isfinite(time)
            if not finite.any() or (finite != (known & np.isfinite(enter_time))).any():
                continue
            offsets = time[finite] - enter_time[finite]
            if np.ptp(offsets) <= tolerance and (cost == enter_cost)[finite].all():
                leave_time[old], new = float(offsets[0]), np.isnan(enter_time)
                enter_time[new], enter_cost[new] = time[new] - offsets[0], cost[new]
                break
        else:
            classes.append(({old: 0.0}, time, cost))
    for leave_time, enter_time, enter_cost in classes:
        least, entered = min(leave_time.values()), np.isfinite(enter_time)
        news = states[entered].tolist()
        yield _hub(
            len(times),
            {old: time - least for old, time in leave_time.items()},
            dict(zip(news, (enter_time[entered] + least).tolist(), strict=True)),
            dict(zip(news, enter_cost[entered].tolist(), strict=True)),
            [states[members] for members in _components(same[np.ix_(states, states)])],
        )


def _hub(
    size: int,
    leave_time: dict[int, float],
    enter_time: dict[int, float],
    cost: dict[int, float],
    groups: list[np.ndarray],
) -> Hub:
    covered = np.zeros((size, size), bool)
    covered[np.ix_(list(leave_time), list(enter_time))] = True
    looping = [group for group in groups if covered[np.ix_(group, group)].any()]
    for group in looping:
        covered[np.ix_(group, group)] = False
    return Hub(leave_time, enter_time, cost, [group.tolist() for group in looping], covered)
