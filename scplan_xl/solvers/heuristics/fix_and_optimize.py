"""Improves a plan by fix-and-optimize: it frees some related integer variables and solves that sub-MIP."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from ...milp.matrix import Flags, Floats, Ints, Matrix
from ..backends import highs
from .neighbourhoods import NeighbourhoodIndex
from .submip import solve_mip, sub_mip

_REGION = 20_000  # columns
_FIRST = 150  # decisions in the first sub-MIP of each kind
_LONGEST = 3.0  # seconds for one sub-MIP


class FixAndOptimize:
    """Frees related decisions of a plan: those near in time, or of a few products or places in a stretch of time.

    Each kind grows while its problems are solved quickly, and shrinks when they are not.
    """

    def __init__(self, matrix: Matrix, random: np.random.Generator) -> None:
        self._matrix = matrix
        self._random = random
        self._index = NeighbourhoodIndex(matrix, random)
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
        in_region = len(decisions) * min(1, _REGION / matrix.width)
        self._sizes = [min(0.3, _FIRST / in_region)] * len(self._kinds)  # as a part of all decisions
        self.bound = -math.inf  # known once a sub-MIP has been the whole model

    def improve(self, values: Floats, until: float) -> Floats | None:
        """Solves one random sub-MIP, and returns better values if it finds any."""
        began, kind = time.time(), int(self._random.integers(len(self._kinds)))
        free = self._index.around(int(self._random.choice(self._integers)), _REGION).columns
        free[self._integers] &= self._kinds[kind](self._sizes[kind])
        part = sub_mip(self._matrix, free, values)
        matrix, start = part.matrix, values[part.columns]
        solved = solve_mip(matrix, matrix.integers, min(_LONGEST, until - began), start)
        if not solved.completed:
            self._sizes[kind] *= 0.7
        elif time.time() - began < _LONGEST / 4:
            self._sizes[kind] = min(1.0, self._sizes[kind] * 1.2)
        if free.all() and solved.completed:
            self.bound = max(self.bound, solved.bound)
        before = matrix.objective.at(start)
        if solved.values is None or matrix.objective.at(solved.values) >= before - 1e-9 * abs(before):
            return None
        exact = highs.polished(matrix, solved.values, _LONGEST)
        return None if exact is None else part.expand(exact)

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
    """Returns, for each name, the positions that carry it."""
    positions: dict[str, list[int]] = {}
    for position, carried in enumerate(names):
        for name in carried:
            positions.setdefault(name, []).append(position)
    return [np.array(found, np.int32) for found in positions.values()]
