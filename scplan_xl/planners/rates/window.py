"""Minimises the cost as a quadratic in the lengths of some adjacent intervals, by an active-set method."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...milp.matrix import Floats
from .schedule import ZERO, Schedule

_FLAT = 1e-11


class Window:
    """Covers the intervals from `first` up to `end`. A surplus within `trace` of 0 or a limit is held there."""

    def __init__(self, schedule: Schedule, first: int, end: int, trace: float) -> None:
        self._span = span = slice(first, end)
        self._longest_move = 100 * trace
        self._periods = schedule.periods[span]
        self._drift = np.where(abs(schedule.drift) > ZERO, schedule.drift, 0.0)[:, span]
        floor, ceiling = schedule.data.limits(schedule.times)
        surplus = schedule.surplus
        for level in (0.0, floor, ceiling):
            surplus = np.where(abs(surplus - level) <= trace, level, surplus)
        self._off = (surplus - schedule.unrounded_surplus)[:, first + 1 : end + 1]

        # How far the surplus at each interval's end may fall and rise. The last one carries all later ones along.
        fall = surplus - np.where(surplus >= 0, floor.clip(0), floor)
        rise = np.where(surplus <= 0, ceiling.clip(None, 0), ceiling) - surplus
        self._fall, self._rise = (
            np.column_stack([room[:, first + 1 : end], room[:, end:].min(axis=1)]).clip(0) for room in (fall, rise)
        )
        self._set_cost(schedule, surplus[:, :-1] + surplus[:, 1:])
        self._set_other_limits(schedule)

    def _set_cost(self, schedule: Schedule, signs: Floats) -> None:
        data, periods, span = schedule.data, schedule.periods, self._span
        price = data.holding_cost[:, periods] * (signs > 0) - data.backlog_cost[:, periods] * (signs < 0)
        # What one more unit of surplus at an interval's end costs from then on.
        later = (price * schedule.lengths)[:, ::-1].cumsum(axis=1)[:, ::-1] - price * schedule.lengths
        making = (data.unit_cost[:, periods] * schedule.rates).sum(axis=0)
        running = (price * schedule.surplus[:, 1:]).sum(axis=0) + making
        self._gradient = running[span] + (later[:, span] * self._drift).sum(axis=0)
        lower = np.tril(price[:, span].T @ self._drift)
        self._curvature = lower + np.tril(lower, -1).T

    def _set_other_limits(self, schedule: Schedule) -> None:
        """States as rows × step ≤ room that no length falls below 0, and no option exceeds its Max."""
        most = schedule.data.most
        rows, room = [-np.eye(len(self._periods))], [schedule.lengths[self._span]]
        for period in np.unique(self._periods):
            options = (most[:, period] > 0) & (most[:, period] < math.inf)
            rows.append(schedule.rates[options, self._span] * (self._periods == period))
            room.append(most[options, period] - schedule.made[options, period])
        self._rows, self._room = np.vstack(rows), np.concatenate(room)

    def best_step(self, give_up: Callable[[], bool]) -> Floats:
        step, free = self._start()
        flat = _FLAT * abs(self._curvature).max()
        while free.shape[1] and not give_up():
            slope = free.T @ (self._gradient + self._curvature @ step)
            bends, axes = np.linalg.eigh(free.T @ self._curvature @ free)
            if bends[0] > flat:
                direction, most = -free @ (axes @ (axes.T @ slope / bends)), 1.0
            else:  # also where the cost is level, as an interval may go for nothing
                direction, most = -math.copysign(1, axes[:, 0] @ slope) * free @ axes[:, 0], math.inf
            size, limit = self._first_limit(step, direction)
            step += min(size, most) * direction
            if size >= most:
                break
            free = _holding(free, limit)
        return step

    def _surplus_row(self, item: int, interval: int) -> Floats:
        return np.where(np.arange(len(self._periods)) <= interval, self._drift[item], 0.0)

    def _start(self) -> tuple[Floats, Floats]:
        """Returns the step that puts each held surplus in place, and an orthonormal basis of steps that keep it."""
        held = np.minimum(self._fall, self._rise) == 0
        repeated = np.pad(held[:, :-1], ((0, 0), (1, 0))) & (self._drift == 0)
        rows = [((self._periods == period).astype(float), 0.0) for period in np.unique(self._periods)]
        rows += [(self._surplus_row(*node), self._off[tuple(node)]) for node in np.argwhere(held & ~repeated)]
        step, free = np.zeros(len(self._periods)), np.eye(len(self._periods))
        for row, target in rows:
            normal = row @ free
            if np.linalg.norm(normal) > 100 * ZERO * np.linalg.norm(row):
                move = free @ normal * (target - row @ step) / (normal @ normal)
                # A surplus that hardly depends on the lengths is better left slightly off.
                step += move * (abs(move).max() <= self._longest_move)
                free = _holding(free, row)
        return step, free

    def _first_limit(self, step: Floats, direction: Floats) -> tuple[float, Floats]:
        """Returns how far a step can go in the direction, and the row of the limit that it meets there."""
        moved = (self._drift * step).cumsum(axis=1) - self._off
        speed = (self._drift * direction).cumsum(axis=1) * (np.minimum(self._fall, self._rise) > 0)
        rooms = np.append(self._room - self._rows @ step, np.where(speed > 0, self._rise - moved, self._fall + moved))
        speeds = np.append(self._rows @ direction, abs(speed))
        nearing = speeds > ZERO * abs(direction).max()
        sizes = np.divide(rooms.clip(0), speeds, out=np.full(len(rooms), math.inf), where=nearing)
        first = int(sizes.argmin())
        if first < len(self._rows):
            return sizes[first], self._rows[first]
        return sizes[first], self._surplus_row(*divmod(first - len(self._rows), len(step)))


def _holding(free: Floats, row: Floats) -> Floats:
    """Returns a basis of the free directions that leave row × step as it is, by a Householder reflection."""
    normal = row @ free
    normal[0] += math.copysign(np.linalg.norm(normal), normal[0])
    return (free - np.outer(free @ normal, normal * (2 / (normal @ normal))))[:, 1:]
