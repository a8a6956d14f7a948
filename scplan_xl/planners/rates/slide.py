"""Moves the switching times to their best places, given the order of the rates.

With each interval's rates and the sign of each surplus held, the surplus is linear in the lengths of the intervals
and the cost is quadratic in them. Newton steps find its least value. A limit that a step meets is held from then
on; an interval that shrinks to nothing goes, which rids the schedule of rates that only blend their neighbours.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...milp.matrix import Floats
from .schedule import ZERO, Schedule
from .times import needed, union
from .window import Window

_WINDOW = 400  # the most intervals that move together, as the work grows with the fourth power of their number
_MARGIN = 10  # traces add up


def slide(schedule: Schedule, give_up: Callable[[], bool], trace: float) -> Schedule | None:
    """Returns the schedule with its times moved, or None if that breaks a limit.

    Quantities below `trace` are taken for nothing, which saves intervals but may raise the cost.
    """
    plain = schedule.over(union(schedule.data, needed(schedule))).without_rates_below(trace)
    moved = _with_lengths(plain, _without_traces(plain, trace))
    count = len(moved.lengths) if moved else 0
    windows = math.ceil(count / _WINDOW)
    for window in reversed(range(windows)):
        if moved is None or give_up():
            return None
        first, end = count * window // windows, count * (window + 1) // windows
        lengths = moved.lengths.copy()
        lengths[first:end] += Window(moved, first, end, _MARGIN * trace).best_step(give_up)
        moved = _with_lengths(moved, lengths)
    return moved if moved and moved.is_feasible else None


def _without_traces(schedule: Schedule, trace: float) -> Floats:
    """Returns the intervals' lengths after merging each into a longer neighbour that has nearly the same rates."""
    rates, lengths, periods = schedule.rates, schedule.lengths.copy(), schedule.periods
    apart = abs(np.diff(rates)).max(axis=0, initial=0)
    crossing = (schedule.surplus[:, 1:-1] == 0) & (schedule.surplus[:, :-2] * schedule.surplus[:, 2:] < -(trace**2))
    for left in np.argsort(apart):
        short, long = sorted((left, left + 1), key=lambda interval: lengths[interval])
        if periods[short] == periods[long] and apart[left] * lengths[short] < trace and not crossing[:, left].any():
            lengths[short], lengths[long] = 0.0, lengths[short] + lengths[long]
    return lengths


def _with_lengths(schedule: Schedule, lengths: Floats) -> Schedule | None:
    """Returns the schedule with these lengths and no empty intervals, or None if they do not fill the periods."""
    data = schedule.data
    kept = lengths * schedule.rates.max(axis=0, initial=1) > ZERO * data.lengths[schedule.periods]
    times = np.append(0, lengths[kept].cumsum())
    ends = np.searchsorted(schedule.periods[kept], np.arange(len(data.boundaries)))
    if abs(times[ends] - data.boundaries).max() > 1e-7:
        return None
    times[ends] = data.boundaries
    return Schedule(data, times, schedule.rates[:, kept]) if (np.diff(times) > 0).all() else None
