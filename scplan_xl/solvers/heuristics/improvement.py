"""Improves the incumbent with two kinds of search, and gives more time to the one that has lately gained more."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...milp.matrix import Floats, Matrix
from .fix_and_optimize import FixAndOptimize
from .flips.search import FlipSearch
from .incumbent import LocalIncumbent

_LEAST_SHARE = 0.1  # of the time, for a search that gains nothing
_HALF_LIFE = 3.0  # seconds of its own work, for the record of a search


@dataclass
class _Improver:
    name: str
    turn: Callable[[Floats, float], Floats | None]  # from a plan and a deadline
    gained: float = 0.0
    recent_seconds: float = 0.0
    debt: float = 0.0  # the time that it has had, divided by its share


class Improvement:
    def __init__(
        self, incumbent: LocalIncumbent, matrix: Matrix, random: np.random.Generator, guide: Floats | None
    ) -> None:
        self._best = incumbent
        self._fix_and_optimize = FixAndOptimize(matrix, random)
        self._searches = [_Improver("fix-and-optimize", self._fix_and_optimize.improve)]
        # Campaign lines have a search of their own, and times in continuous time hang on every decision at once.
        if matrix.products and not matrix.sequences:
            self._searches.insert(0, _Improver("annealing", FlipSearch(incumbent, matrix, random, guide).turn))

    def run(self, until: float) -> None:
        best = self._best
        while best.values is not None and (began := time.time()) < until:
            best.refresh()
            search = min(self._searches, key=lambda search: search.debt)
            found = search.turn(best.values, until)
            before = best.value
            best.offer(found, search.name)
            if self._fix_and_optimize.bound > best.bound:
                best.prove(self._fix_and_optimize.bound)
            seconds = time.time() - began + 1e-3
            fading = 0.5 ** (seconds / _HALF_LIFE)
            search.gained = fading * search.gained + before - best.value
            search.recent_seconds = fading * search.recent_seconds + seconds
            rates = [other.gained / max(other.recent_seconds, 1e-3) for other in self._searches]
            share = search.gained / search.recent_seconds / sum(rates) if any(rates) else 0.5
            search.debt += seconds / max(_LEAST_SHARE, share)
