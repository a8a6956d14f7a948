"""Improves the best plan with two kinds of search, and gives more time to the one that has lately gained more."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from .. import highs
from ..matrix import Flags, Floats, Matrix
from .cutout import cut_out
from .decomposition import decomposed
from .flips import FlipSearch
from .incumbent import Incumbent
from .parts import Neighbourhoods

_LEAST_SHARE = 0.15  # of the time, for a search that gains nothing
_FADING = 0.6  # of its gains and time so far, at each turn
_FIRST_TURN, _GROWTH = 0.5, 1.5  # seconds of annealing
_OUTSIDERS = 0.05  # the part of the variables that neither the plan nor the relaxation uses, and that a turn may use


@dataclass
class _Search:
    name: str
    turn: Callable[[Floats, float], Floats | None]  # from a plan and a deadline
    gained: float = 0.0
    recent_seconds: float = 0.0
    debt: float = 0.0  # the time that it has had, divided by its share


class Improvement:
    def __init__(self, incumbent: Incumbent, matrix: Matrix, random: np.random.Generator, guide: Floats | None) -> None:
        self._best = incumbent
        self._random = random
        self._guide = guide
        self._neighbourhoods = Neighbourhoods(matrix, random)
        self._searches = [_Search("fix-and-optimize", self._neighbourhoods.improve)]
        # Campaign lines have a search of their own, and times in continuous time hang on every decision at once.
        if matrix.products and not matrix.sequences:
            self._plain = matrix.without_tightening()
            self._inputs = matrix.products.upstream()
            self._decomposition = decomposed(self._plain)
            self._groups: Iterator[Flags] = iter(())
            self._seconds = _FIRST_TURN
            self._searches.insert(0, _Search("annealing", self._anneal))

    def run(self, until: float) -> None:
        best = self._best
        while best.values is not None and (began := time.time()) < until:
            best.refresh()
            search = min(self._searches, key=lambda search: search.debt)
            found = search.turn(best.values, until)
            before = best.value
            best.offer(found, search.name)
            if self._neighbourhoods.bound > best.bound:
                best.prove(self._neighbourhoods.bound)
            seconds = time.time() - began + 1e-3
            search.gained = _FADING * search.gained + before - best.value
            search.recent_seconds = _FADING * search.recent_seconds + seconds
            rates = [other.gained / max(other.recent_seconds, 1e-3) for other in self._searches]
            share = search.gained / search.recent_seconds / sum(rates) if any(rates) else 0.5
            search.debt += seconds / max(_LEAST_SHARE, share)

    def _anneal(self, values: Floats, until: float) -> Floats | None:
        """Works on the next group of products, or else for ever longer on the whole model."""
        matrix, began = self._plain, time.time()
        integers, free = matrix.integers, self._next_group()
        if self._guide is not None:
            unused = (self._guide[integers] < 1e-3) & (values[integers] < 0.5)
            timeless = np.array([decision.period is None for decision in matrix.decisions.values()])
            free[integers[unused & timeless & (self._random.random(len(integers)) > _OUTSIDERS)]] = False
        part = cut_out(matrix, free, values)
        if not part.matrix.decisions:
            return None
        search = FlipSearch(part.matrix, values[part.columns], self._random, self._inputs)
        if self._decomposition:
            search.anneal(min(until, began + 4 * _FIRST_TURN), lambda: 0.0, 2 * len(part.matrix.decisions))
        else:
            seconds, self._seconds = min(self._seconds, until - began), _GROWTH * self._seconds
            gap = self._best.value - self._best.bound
            heat = gap / len(integers) if gap < math.inf else 0.0
            search.anneal(began + seconds, lambda: heat * max(0.0, 1 - (time.time() - began) / (0.8 * seconds)))
        found = part.whole(search.values)
        self._best.refresh()
        newest = self._best.values
        if self._decomposition and newest is not None and newest is not values:
            # Another worker has improved another group meanwhile, and both gains are worth keeping.
            part = cut_out(matrix, free, newest)
            both = highs.polished(part.matrix, (newest + found - values)[part.columns], _FIRST_TURN)
            return found if both is None else min(found, part.whole(both), key=matrix.objective.at)
        return found

    def _next_group(self) -> Flags:
        if self._decomposition is None:
            return np.ones(len(self._plain.lower), bool)
        while (free := next(self._groups, None)) is None:
            self._groups = self._decomposition.groups(self._random)
        return free
