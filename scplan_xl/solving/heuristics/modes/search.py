"""Improves the order of modes on all lines, a region at a time if the model is large."""

from __future__ import annotations

import math
import time

import numpy as np

from ...matrix import Floats, Matrix, Stage
from ..cooling import linear_cooling
from ..dive import dive, groups
from ..easing import elastic, without_thresholds
from ..neighbourhoods import NeighbourhoodIndex
from ..relaxation import Relaxation
from ..state_graph import Indices, StateGraph
from ..submip import sub_mip
from .annealing import ModeAnnealing

# A region has about this many columns and steps of a line at most, and gets so many solves for each step.
_COLUMNS, _STEPS, _SOLVES = 20_000, 36, 3
_SLOW = 2.0  # seconds
_HEAT = 0.2  # the loss that a step may typically bring at first, as a part of a changeover's cost


class ModeSearch:
    """Its values keep the modes whole. Tanks and minimum loads are loose in them, and minimums may be missed.

    With a `sketch`, a simpler model with the same sequences, it judges orders by that one until it is committed.
    """

    def __init__(self, matrix: Matrix, random: np.random.Generator, sketch: Matrix | None = None) -> None:
        self._strict = matrix
        self._random = random
        self._real = _Judge(matrix, random)
        self._loose = _Judge(sketch, random) if sketch else self._real
        self._judge = self._loose
        self.committed = False
        self.is_slow = False  # to solve for one order of modes
        self.value = math.inf
        self._fixed = np.zeros(0, bool)
        self._values: Floats = np.zeros(0)
        self._present = self._values
        self._waiting: list[int] = []
        links = np.concatenate([sequence.links[sequence.links >= 0] for sequence in matrix.sequences])
        costs = matrix.objective.coefficients[links]
        self._heat = _HEAT * float(np.median(costs[costs > 0])) if (costs > 0).any() else 0.0

    def start_at(self, values: Floats, committed: bool) -> None:
        """With the modes of `values`. If `committed`, their sites and origins too, which are otherwise loose."""
        self.committed, self._waiting = committed, []
        judge = self._judge = self._real if committed else self._loose
        start = np.zeros(judge.matrix.width)
        self._fixed = np.zeros(len(start), bool)
        for own, real in zip(judge.walked(committed), self._real.walked(committed), strict=True):
            own.write(real.read(values), start, self._fixed)
        for columns in groups(judge.matrix, [Stage.NETWORK] if committed else []):
            self._fixed[columns], start[columns] = True, values[columns].round()
        part = sub_mip(judge.matrix, ~self._fixed, start, sound=False)
        began, relaxation = time.time(), Relaxation(part.matrix, interior=False)
        self.value = relaxation.solve()
        self.is_slow = time.time() - began > _SLOW
        self._present = self._values = part.whole(relaxation.values()) if self.value < math.inf else start

    def rotation(self, campaigns: int) -> Floats:
        """Modes to start at: each line takes its states in turn, for that many campaigns."""
        values = np.zeros(self._strict.width)
        for paths in self._real.lines:
            turns = np.arange(paths.steps) * min(campaigns, paths.steps // 2) // paths.steps
            path: Indices = (turns + paths.read(values)[0]) % paths.states
            paths.write(path, values, np.zeros(len(values), bool))
        return values

    def improve(self, until: float, cooling: bool) -> None:
        """If `cooling`, it also takes steps that lose: fewer and fewer towards the end."""
        judge, began = self._judge, time.time()

        def heat() -> float:
            return cooling * self._heat * linear_cooling(began, 0.9 * (until - began))

        lines = judge.walked(self.committed)
        while time.time() < until:
            self._waiting = self._waiting or self._random.permutation(judge.places).tolist()
            columns, core = judge.index.around(self._waiting.pop(), judge.region)
            self._waiting = [place for place in self._waiting if not core[place]]
            walk = ModeAnnealing(judge.matrix, lines, columns & ~self._fixed, core, self._present, self._random)
            walk.go(until, heat, math.inf if core.all() else _SOLVES * core[judge.places].sum())
            self._present = walk.present if walk.value < math.inf else self._present
            if walk.value < self.value:
                self.value, self._values = walk.value, walk.best
            if core.all():
                return

    @property
    def misses_minimums(self) -> bool:
        return self.value == math.inf or bool((self._values[self._judge.width :] > 1e-7).any())

    def plan(self, patience: float, hasty: bool) -> Floats | None:
        """The best modes, with every other decision made whole. None if they miss a minimum, or at a dead end."""
        if self.misses_minimums:
            return None
        values, fixed = np.zeros(self._strict.width), np.zeros(self._strict.width, bool)
        for own, real in zip(self._judge.walked(self.committed), self._real.walked(self.committed), strict=True):
            real.write(own.read(self._values), values, fixed)
        part = sub_mip(self._strict, ~fixed, values, sound=False)
        found = dive(Relaxation(part.matrix, interior=False), patience, hasty)
        return None if found is None else part.whole(found)


class _Judge:
    """A model by which orders are judged."""

    def __init__(self, matrix: Matrix, random: np.random.Generator) -> None:
        self.width = matrix.width
        self.matrix = elastic(without_thresholds(matrix))
        self.index = NeighbourhoodIndex(self.matrix, random)
        self.lines = [StateGraph(sequence) for sequence in matrix.sequences]
        self._choices = [StateGraph(choice) for choice in matrix.choices]
        # A decision for each step of each line, around which a region can lie.
        self.places = np.concatenate([sequence.states[1:].max(axis=1) for sequence in matrix.sequences])
        self.region = min(_COLUMNS, self.index.size * _STEPS // max(line.steps for line in self.lines))

    def walked(self, committed: bool) -> list[StateGraph]:
        return [*self.lines, *self._choices] if committed else self.lines
