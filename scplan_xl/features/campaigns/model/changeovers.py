"""Lists the changeovers between a campaign line's states, and finds which of them go through hubs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....data.case import Case
from ....milp.matrix import Floats
from ...production.records import Line
from ..records import ChangeoverTerms
from .hubs import Hub, find_hubs

OVERRUN = 1e-9  # the fraction by which a changeover may overrun its slice, to allow for rounding
ChangeoverOptions = tuple[list[Hub], list[tuple[int, int, ChangeoverTerms]]]  # hubs, and single pairs of states


class State(NamedTuple):
    """A node of the mode network. The opening mode has a second one if it has a minimum."""

    mode: str
    waiting: bool = False  # an opening campaign that makes nothing, and so is excused from the campaign rules


def changeover_variables(case: Case, line: Line) -> int:
    """Estimates how many variables the line's changeovers take, from those of its longest slice."""
    longest = max(range(len(line.steps)), key=lambda k: line.steps[k].working)
    hubs, pairs = changeover_options(case, line, [State(mode) for mode in line.modes], longest)
    each = len(pairs) + sum(len(hub.leave_time) + len(hub.enter_time) for hub in hubs)
    return each * sum(step.working > 0 for step in line.steps)


def changeover_matrix(case: Case, line: Line, states: list[State], period: int) -> tuple[Floats, Floats]:
    """Returns the times and the costs by old and new state. The time is infinite where there is no such changeover."""
    changes = [[case.changeover(line.name, old.mode, new.mode, period) for new in states] for old in states]
    times, costs = np.array(changes, float).transpose(2, 0, 1)
    allowed = [[old.mode != new.mode and not new.waiting for new in states] for old in states]
    return np.where(allowed, times, np.inf), costs


def changeover_options(case: Case, line: Line, states: list[State], k: int) -> ChangeoverOptions:
    """Returns the hubs for changeovers that start in slice k, and the changeovers that none of them covers."""
    step = line.steps[k]
    times, costs = changeover_matrix(case, line, states, step.period)
    short = np.where(times <= step.working * (1 + OVERRUN), times, np.inf)
    hubs = find_hubs(short, costs, [line.modes.index(state.mode) for state in states])
    left = np.isfinite(times)
    for hub in hubs:
        left &= ~hub.covered
    changes = map(ChangeoverTerms, times[left].tolist(), costs[left].tolist())
    return hubs, [(old, new, change) for (old, new), change in zip(np.argwhere(left).tolist(), changes, strict=True)]
