"""Improves the mode sequences of all lines, a neighbourhood at a time if the model is large."""

from __future__ import annotations

import math
import time

import numpy as np

from ....milp.decisions import Stage
from ....milp.matrix import Floats, Matrix
from ..cooling import linear_cooling
from ..dive import dive, groups
from ..easing import with_elastic_minimums, without_thresholds
from ..neighbourhoods import NeighbourhoodIndex
from ..relaxation import Relaxation
from ..state_graph import Indices, StateGraph
from ..submip import sub_mip
from .annealing import ModeAnnealing

# A neighbourhood has about this many columns and steps of a line at most, and gets so many solves for each step.
_COLUMNS, _STEPS, _SOLVES = 20_000, 36, 3
_SLOW = 2.0  # seconds
_TEMPERATURE = 0.2  # the loss that a move may typically bring at first, as a fraction of a changeover's cost


class ModeSearch:
    """Keeps a solution with integral modes, in which tanks and minimum loads are relaxed and minimums elastic.

    A `surrogate` is a simpler model with the same sequences. It prices them until sites and origins are committed.
    """

    def __init__(self, matrix: Matrix, random: np.random.Generator, surrogate: Matrix | None = None) -> None:
        self._strict = matrix
        self._random = random
        self._real = _PricingModel(matrix, random)
        self._loose = _PricingModel(surrogate, random) if surrogate else self._real
        self._model = self._loose
        self.committed = False
        self.is_slow = False  # to solve for one set of mode sequences
        self.value = math.inf
        self._fixed = np.zeros(0, bool)
        self._values: Floats = np.zeros(0)
        self._present = self._values
        self._waiting: list[int] = []
        links = np.concatenate([sequence.links[sequence.links >= 0] for sequence in matrix.sequences])
        costs = matrix.objective.coefficients[links]
        self._temperature = _TEMPERATURE * float(np.median(costs[costs > 0])) if (costs > 0).any() else 0.0

    def start_at(self, values: Floats, committed: bool) -> None:
        """Starts from the modes of `values`. If `committed`, it takes their sites and origins too."""
        self.committed, self._waiting = committed, []
        model = self._model = self._real if committed else self._loose
        start = np.zeros(model.matrix.width)
        self._fixed = np.zeros(len(start), bool)
        for own, real in zip(model.graphs(committed), self._real.graphs(committed), strict=True):
            own.write(real.read(values), start, self._fixed)
        for columns in groups(model.matrix, [Stage.NETWORK] if committed else []):
            self._fixed[columns], start[columns] = True, values[columns].round()
        part = sub_mip(model.matrix, ~self._fixed, start, feasible=False)
        began, relaxation = time.time(), Relaxation(part.matrix, interior=False)
        self.value = relaxation.solve()
        self.is_slow = time.time() - began > _SLOW
        self._present = self._values = part.expand(relaxation.values()) if self.value < math.inf else start

    def rotation(self, campaigns: int) -> Floats:
        """Returns modes to start from: each line takes its states in turn, for that many campaigns."""
        values = np.zeros(self._strict.width)
        for graph in self._real.lines:
            turns = np.arange(graph.steps) * min(campaigns, graph.steps // 2) // graph.steps
            path: Indices = (turns + graph.read(values)[0]) % graph.states
            graph.write(path, values, np.zeros(len(values), bool))
        return values

    def improve(self, until: float, cooling: bool) -> None:
        """Anneals until that time. Without `cooling`, it accepts only moves that gain."""
        model, began = self._model, time.time()

        def temperature() -> float:
            return cooling * self._temperature * linear_cooling(began, 0.9 * (until - began))

        lines = model.graphs(self.committed)
        while time.time() < until:
            self._waiting = self._waiting or self._random.permutation(model.anchors).tolist()
            columns, core = model.index.around(self._waiting.pop(), model.region)
            self._waiting = [anchor for anchor in self._waiting if not core[anchor]]
            annealing = ModeAnnealing(model.matrix, lines, columns & ~self._fixed, core, self._present, self._random)
            annealing.run(until, temperature, math.inf if core.all() else _SOLVES * core[model.anchors].sum())
            self._present = annealing.present if annealing.value < math.inf else self._present
            if annealing.value < self.value:
                self.value, self._values = annealing.value, annealing.best
            if core.all():
                return

    @property
    def misses_minimums(self) -> bool:
        return self.value == math.inf or bool((self._values[self._model.width :] > 1e-7).any())

    def plan(self, patience: float, hasty: bool) -> Floats | None:
        """Completes the best modes to a plan by diving. Returns None if they miss a minimum, or at a dead end."""
        if self.misses_minimums:
            return None
        values, fixed = np.zeros(self._strict.width), np.zeros(self._strict.width, bool)
        for own, real in zip(self._model.graphs(self.committed), self._real.graphs(self.committed), strict=True):
            real.write(own.read(self._values), values, fixed)
        part = sub_mip(self._strict, ~fixed, values, feasible=False)
        found = dive(Relaxation(part.matrix, interior=False), patience, hasty)
        return None if found is None else part.expand(found)


class _PricingModel:
    """Holds the eased model that prices mode sequences, with its state graphs and neighbourhoods."""

    def __init__(self, matrix: Matrix, random: np.random.Generator) -> None:
        self.width = matrix.width
        self.matrix = with_elastic_minimums(without_thresholds(matrix))
        self.index = NeighbourhoodIndex(self.matrix, random)
        self.lines = [StateGraph(sequence) for sequence in matrix.sequences]
        self._choices = [StateGraph(choice) for choice in matrix.choices]
        # A decision for each step of each line, around which a neighbourhood can lie.
        self.anchors = np.concatenate([sequence.states[1:].max(axis=1) for sequence in matrix.sequences])
        self.region = min(_COLUMNS, self.index.size * _STEPS // max(line.steps for line in self.lines))

    def graphs(self, committed: bool) -> list[StateGraph]:
        return [*self.lines, *self._choices] if committed else self.lines
