"""Small mixed-integer problems over a part of the decisions, with the rest fixed or left loose."""

from __future__ import annotations

import time
from collections.abc import Callable

import numpy as np

from .. import highs
from ..matrix import Flags, Floats, Ints, Matrix

_LONGEST = 3.0  # seconds for one part


def solve_part(matrix: Matrix, whole: Ints, seconds: float, start: Floats | None = None) -> tuple[Floats | None, bool]:
    """The best values found, and whether the search was completed."""
    solver = highs.load(matrix, whole, time_limit=max(0.05, seconds), mip_rel_gap=1e-5, **highs.QUICK)
    if start is not None:
        highs.start_from(solver, start)
    solver.run()
    return highs.solution(solver), solver.getModelStatus() != highs.Status.kTimeLimit


def relax_and_fix(matrix: Matrix, groups: list[Ints], until: float) -> Floats | None:
    """Settles one group after the other with the later ones left loose, and steps back from a dead end."""
    values: Floats = np.zeros(len(matrix.lower))
    settled, reach = 0, 1
    while reach <= len(groups) and time.time() < until:
        fixed = np.concatenate([np.zeros(0, np.int32), *groups[:settled]])
        seconds = (until - time.time()) * min(1, 2 * (reach - settled) / (len(groups) - settled))
        found, _ = solve_part(matrix.fixing(fixed, values), np.concatenate(groups[settled:reach]), seconds)
        if found is not None:
            values, settled, reach = found, reach, reach + 1
        elif settled:
            settled = max(0, 2 * settled - reach)
        else:
            return None
    return values if settled == len(groups) else None


class Neighbourhoods:
    """Frees related decisions of a plan: those near in time, or of a few products or places in a stretch of time.

    Each kind grows while its problems are solved quickly, and shrinks when they are not.
    """

    def __init__(self, matrix: Matrix, random: np.random.Generator) -> None:
        self._matrix = matrix
        self._random = random
        self._integers = matrix.integers
        decisions = list(matrix.decisions.values())
        self._periods = np.array([-1 if d.period is None else d.period for d in decisions])
        self._horizon = int(self._periods.max()) + 1
        self._of_product = _members([d.products for d in decisions])
        self._of_owner = _members([(d.owner,) for d in decisions])
        self._kinds: list[Callable[[float], Flags]] = [self._by_time]
        if len(self._of_product) > 1:
            self._kinds += [lambda size: self._by_name(self._of_product, size), self._by_product_and_time]
        if len(self._of_owner) > 1:
            self._kinds.append(lambda size: self._by_name(self._of_owner, size))
        self._sizes = [min(0.3, 150 / len(decisions))] * len(self._kinds)  # as a part of all decisions

    def improve(self, values: Floats, until: float) -> Floats | None:
        kind = int(self._random.integers(len(self._kinds)))
        free = self._kinds[kind](self._sizes[kind])
        began = time.time()
        part = self._matrix.fixing(self._integers[~free], values)
        found, completed = solve_part(part, self._integers[free], min(_LONGEST, until - began), values)
        if not completed:
            self._sizes[kind] *= 0.7
        elif time.time() - began < _LONGEST / 4:
            self._sizes[kind] = min(1.0, self._sizes[kind] * 1.2)
        return found

    def _by_time(self, size: float) -> Flags:
        if self._horizon <= 1:
            return self._random.random(len(self._periods)) < size
        width = max(1, round(size * self._horizon))
        first = np.clip(self._random.integers(1 - width, self._horizon), 0, self._horizon - width)
        timeless = (self._periods < 0) & (self._random.random(len(self._periods)) < size)
        return timeless | ((self._periods >= first) & (self._periods < first + width))

    def _by_name(self, members: list[Ints], size: float, least: int = 1) -> Flags:
        free = np.zeros(len(self._periods), bool)
        count = min(len(members), max(least, round(size * len(members))))
        for pick in self._random.choice(len(members), count, replace=False):
            free[members[pick]] = True
        return free

    def _by_product_and_time(self, size: float) -> Flags:
        return self._by_name(self._of_product, size**0.5, least=2) & self._by_time(size**0.5)


def _members(names: list[tuple[str, ...]]) -> list[Ints]:
    """For each name, the positions that carry it."""
    positions: dict[str, list[int]] = {}
    for position, carried in enumerate(names):
        for name in carried:
            positions.setdefault(name, []).append(position)
    return [np.array(found, np.int32) for found in positions.values()]
