"""Anneals the integer variables in turns: one group of products after another, or the whole model."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator

import numpy as np

from ....milp.matrix import Flags, Floats, Matrix
from ...backends import highs
from ..cooling import linear_cooling
from ..decomposition import decomposed
from ..incumbent import LocalIncumbent
from ..submip import SubMip, sub_mip
from .annealing import FlipAnnealing, MoveStatistics

# In seconds. Workers trade plans between turns, so a turn is short unless it needs a model of its own.
_SHORT_TURN, _LONG_TURN = 0.4, 2.0
_TEMPERATURE = 1.0  # the loss that a move may typically bring at first, as a part of the gap for each integer variable
_COLD_AT = 0.9  # of the time
_UNUSED_SITES = 0.05  # the part of the sites that neither the plan nor the relaxation uses, and that a turn may open


class FlipSearch:
    def __init__(
        self, incumbent: LocalIncumbent, matrix: Matrix, random: np.random.Generator, guide: Floats | None
    ) -> None:
        assert matrix.products
        self._best = incumbent
        self._matrix = matrix.without_tightening()
        self._random = random
        self._inputs = matrix.products.upstream()
        self._decomposition = decomposed(self._matrix)
        self._groups: Iterator[Flags] = iter(())
        self._statistics = MoveStatistics()
        self._under_way: tuple[SubMip, FlipAnnealing] | None = None
        timeless = np.array([column for column, about in matrix.decisions.items() if about.period is None], np.int32)
        self._unused_sites = timeless[:0] if guide is None else timeless[guide[timeless] < 1e-3]

    def turn(self, values: Floats, until: float) -> Floats | None:
        """Returns a plan that is at least as good as `values`."""
        if self._decomposition:
            return self._next_group(values, until)
        if self._under_way is None or len(self._unused_sites):
            self._under_way = self._search(np.ones(len(values), bool), values)
        if self._under_way is None:
            return None
        part, search = self._under_way
        if self._best.value < search.value - 1e-9 * abs(self._best.value):
            search.start_at(values[part.columns])
        gap = min(self._best.value, search.value) - self._best.bound
        temperature = _TEMPERATURE * gap / len(self._matrix.decisions) if gap < math.inf else 0.0
        left = linear_cooling(self._best.began, self._best.moment(_COLD_AT) - self._best.began)
        seconds = _LONG_TURN if len(self._unused_sites) else _SHORT_TURN
        search.anneal(min(until, time.time() + seconds), temperature * left)
        return part.expand(search.values)

    def _search(self, free: Flags, values: Floats) -> tuple[SubMip, FlipAnnealing] | None:
        closed = self._unused_sites[values[self._unused_sites] < 0.5]
        free[closed[self._random.random(len(closed)) > _UNUSED_SITES]] = False
        part = sub_mip(self._matrix, free, values)
        if not part.matrix.decisions:
            return None
        return part, FlipAnnealing(part.matrix, values[part.columns], self._random, self._inputs, self._statistics)

    def _next_group(self, values: Floats, until: float) -> Floats | None:
        """Searches the next group. A range has far more moves than there is time for, so only gains are accepted."""
        assert self._decomposition
        while (free := next(self._groups, None)) is None:
            self._groups = self._decomposition.groups(self._random)
        if (started := self._search(free, values)) is None:
            return None
        part, search = started
        search.anneal(min(until, time.time() + _LONG_TURN), 0.0, 2 * len(part.matrix.decisions))
        found = part.expand(search.values)
        self._best.refresh()
        if (newest := self._best.values) is None or newest is values:
            return found
        # Another worker has improved another group meanwhile, and both gains are worth keeping.
        part = sub_mip(self._matrix, free, newest)
        both = highs.polished(part.matrix, (newest + found - values)[part.columns], _LONG_TURN)
        return found if both is None else min(found, part.expand(both), key=self._matrix.objective.at)
