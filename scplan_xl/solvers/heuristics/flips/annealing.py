"""Anneals the integer variables of one model or sub-MIP.

Each move is priced exactly, by a linear program, so only some hundreds can be tried in a second. A move that has lost
is therefore not tried again soon, and the kinds of move that have lately gained are drawn more often.
"""

from __future__ import annotations

import math
import time
from collections.abc import Mapping

import numpy as np

from ....milp.matrix import Floats, Matrix
from .fixed import FixedProgram
from .moves import KINDS, Flip, FlipMoves

_CONTEXT = 2  # periods around a move that must be as they were for its last loss to be expected again
_FADING = 0.8  # of that loss, each time that it spares a solve
_MEMORY = 0.99  # of the statistics of a kind of move, at each of its solves


class MoveStatistics:
    """Counts the solves and the accepted moves of each kind. It can serve one search after another."""

    def __init__(self) -> None:
        self.solves, self.taken = np.full(len(KINDS), 10.0), np.ones(len(KINDS))

    def note(self, kind: int, taken: bool) -> None:
        self.solves[kind] = _MEMORY * self.solves[kind] + 1
        self.taken[kind] = _MEMORY * self.taken[kind] + taken

    def weights(self) -> Floats:
        weights: Floats = (self.taken + 0.3) / self.solves
        return weights


class FlipAnnealing:
    def __init__(
        self,
        matrix: Matrix,
        values: Floats,
        random: np.random.Generator,
        inputs: Mapping[str, frozenset[str]],
        statistics: MoveStatistics | None = None,
    ) -> None:
        """Starts at `values`. `inputs` has all that each product is made from, at any level."""
        self._random = random
        self._moves = FlipMoves(matrix, random, inputs)
        self._statistics = statistics or MoveStatistics()
        self._program = FixedProgram(matrix)
        self._lower, self._upper = np.append(matrix.lower, 0.0), np.append(matrix.upper, 0.0)
        self._losses: dict[bytes, float] = {}
        self.start_at(values)

    def start_at(self, values: Floats) -> None:
        self._setting = np.append(values.round(), 0.0)  # the last place stands for an empty cell
        self.value = self._present = self._program.price(self._setting)
        self.values = self._program.take() if self.value < math.inf else values

    def anneal(self, until: float, temperature: float, solves: float = math.inf) -> None:
        """Takes moves that gain, or lose about `temperature`. Ends early when all moves are expected to lose more."""
        program, spared = self._program, 0
        applies = np.array([self._moves.applies(kind) for kind in range(len(KINDS))])
        patience = 20 * len(self._moves.cells)
        while self.value < math.inf and time.time() < until and program.solves < solves and spared < patience:
            weights = np.cumsum(self._statistics.weights() * applies)
            kind = int(np.searchsorted(weights, self._random.random() * weights[-1], side="right"))
            solved, present = program.solves, self._present
            self._try(self._moves.draw(kind, self._setting), temperature * self._random.exponential())
            spared = 0 if program.solves > solved else spared + 1
            if not spared:
                self._statistics.note(kind, self._present < present - 1e-9 * abs(present))

    def _try(self, move: Flip, allowed: float) -> None:
        (rows, periods, content), table = move, self._moves.table
        cells = table[rows, periods]
        content, old = np.clip(content, self._lower[cells], self._upper[cells]).round(), self._setting[cells]
        if not (changed := content != old).any():
            return
        around = table[rows[changed.any(axis=1)], max(0, periods.start - _CONTEXT) : periods.stop + _CONTEXT]
        key = cells[changed].tobytes() + content[changed].tobytes() + self._setting[around].tobytes()
        if self._losses.get(key, 0.0) > allowed + 1e-4 * abs(self._present) / len(self._moves.cells):
            self._losses[key] *= _FADING
            return
        self._setting[cells] = content
        below = self._present + allowed - 1e-9 * abs(self._present)
        value = self._program.price(self._setting, below)
        if value >= below:
            self._losses[key] = min(value - self._present, abs(self._present))
            self._setting[cells] = old
            return
        self._present, values = value, self._program.take()
        if value < self.value:
            self.value, self.values = value, values
