"""Anneals the mode sequences within one neighbourhood, with tanks and minimum loads relaxed.

Solving the relaxation for each move would allow a few thousand. But the duals of one solve limit what any other
sequence can gain (a Benders cut), so the last cuts screen the moves, and only about one in a hundred is solved.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from ....milp.matrix import Flags, Floats, Matrix
from ..state_graph import Indices, StateGraph
from ..submip import sub_mip
from .benders import BendersCut, BendersSubproblem

_CUTS = 256  # that are kept
_TRIES = 300  # at a time
_SOLVES = 2  # of those, at most
_PATIENCE = 15  # times for each line


class _Line:
    """Holds the steps of a sequence that may change. Their arcs are numbered from `first` on."""

    def __init__(self, path: Indices, graph: StateGraph, steps: slice, first: int) -> None:
        self._graph = graph
        self._steps = steps
        self._whole = path
        per_step = len(graph.possible) // graph.steps
        own = slice(steps.start * per_step, steps.stop * per_step)
        self._offset = first - own.start
        self.columns, self.possible = graph.columns[:, own], graph.possible[own]
        self._outside = graph.arcs(path[None])[0]
        self.path, self.arcs = path[steps], self._outside[steps] + self._offset

    def neighbours(self, random: np.random.Generator) -> tuple[Indices, Indices]:
        """Returns random other paths that leave the remaining steps as they are, and their arcs."""
        steps = self._steps
        neighbours = self._graph.neighbours(self.path, _TRIES, random)
        paths = np.tile(self._whole, (len(neighbours), 1))
        paths[:, steps] = neighbours
        arcs = self._graph.arcs(paths)
        fits = (arcs[:, steps.stop : steps.stop + 1] == self._outside[steps.stop : steps.stop + 1]).all(axis=1)
        return paths[fits, steps], arcs[fits, steps] + self._offset


class ModeAnnealing:
    def __init__(
        self,
        matrix: Matrix,
        lines: list[StateGraph],
        free: Flags,
        core: Flags,
        values: Floats,
        random: np.random.Generator,
    ) -> None:
        """Starts from `values`. It changes the `free` columns, and the steps of lines that lie in the `core`."""
        self._random = random
        self._lines: list[_Line] = []
        # The last place stands for the column -1.
        core, given, count = np.append(core, True), np.zeros(len(core) + 1, bool), 0
        for graph in lines:
            by_step = graph.columns.reshape(3, graph.steps, -1)
            steps = np.flatnonzero(core[by_step].all(axis=(0, 2)))
            if len(steps) >= min(2, graph.steps):
                span = slice(steps[0], steps[-1] + 1)
                given[by_step[:, span]] = True
                self._lines.append(_Line(graph.read(values), graph, span, count))
                count += len(self._lines[-1].possible)
        self._part = part = sub_mip(matrix, free | given[:-1], values, given[:-1])
        self._subproblem = BendersSubproblem(part.matrix, given[part.columns])
        position = np.full(len(given), -1)
        position[part.columns] = np.arange(len(part.columns))
        self._columns = position[np.concatenate([np.zeros((3, 0), int), *(n.columns for n in self._lines)], 1)]
        self._possible = np.concatenate([np.zeros(0, bool), *(line.possible for line in self._lines)])
        self._possible &= (np.append(part.matrix.upper, 1)[self._columns] > 1 - 1e-6).all(axis=0)

        # For each cut, the slope of every arc, and the least value that it allows for the present paths.
        self._slopes = np.zeros((len(self._possible), _CUTS), np.float32)
        self._bounds = np.full(_CUTS, -math.inf)
        self._latest = self._own = 0  # the last cut, and the one of the present paths
        self._seen: set[int] = set()
        self.solves = 0
        self.value = self._present = math.inf
        self._best = self._values = values[part.columns]
        if self._lines:
            self._try(self._lines[0], self._lines[0].path, self._lines[0].arcs, math.inf)

    @property
    def best(self) -> Floats:
        return self._part.expand(self._best)

    @property
    def present(self) -> Floats:
        return self._part.expand(self._values)

    def run(self, until: float, temperature: Callable[[], float], solves: float) -> None:
        """Accepts moves that gain, or lose about `temperature()`. Ends early if it finds no more of them."""
        idle = 0
        weights = np.array([len(line.path) + 2 for line in self._lines], float)
        while (
            self.value < math.inf and time.time() < until and idle < _PATIENCE * len(weights) and self.solves < solves
        ):
            line = self._lines[self._random.choice(len(weights), p=weights / weights.sum())]
            allowed = temperature() * self._random.exponential() - 1e-9 * abs(self._present)
            idle = 0 if self._step(line, self._present + allowed) else idle + 1

    def _step(self, line: _Line, below: float) -> bool:
        paths, arcs = line.neighbours(self._random)
        changed, own = arcs != line.arcs, self._slopes[:, self._own]
        hopeful = (own[arcs] - own[line.arcs]).sum(axis=1) < below - self._present
        hopeful &= (self._possible[arcs] | ~changed).all(axis=1) & changed.any(axis=1)
        if not hopeful.any():
            return False
        paths, arcs, changed = paths[hopeful], arcs[hopeful], changed[hopeful]
        tries, steps = np.nonzero(changed)
        new, old = arcs[tries, steps], line.arcs[steps]
        starts = np.searchsorted(tries, np.arange(len(paths)))
        bounds = (self._bounds + np.add.reduceat(self._slopes[new] - self._slopes[old], starts)).max(axis=1)
        for _ in range(_SOLVES):
            pick = int(np.where(bounds < below, (bounds - below) / changed.sum(axis=1), 0).argmin())
            if bounds[pick] >= below:
                break
            if self._try(line, paths[pick], arcs[pick], below):
                return True
            slopes = self._slopes[:, self._latest]
            bounds = np.maximum(bounds, self._bounds[self._latest] + np.add.reduceat(slopes[new] - slopes[old], starts))
            bounds[(paths == paths[pick]).all(axis=1)] = math.inf
        return False

    def _try(self, line: _Line, path: Indices, arcs: Indices, below: float) -> bool:
        """Solves the subproblem with this path, and accepts the path if its value is under `below`."""
        every = np.concatenate([arcs if other is line else other.arcs for other in self._lines])
        if (key := hash(every.tobytes())) in self._seen:
            return False
        self._seen.add(key)
        self.solves += 1
        cut = self._subproblem.solve(self._columns[:, every].ravel(), below)
        if cut is None:
            return False
        new, old = arcs[arcs != line.arcs], line.arcs[arcs != line.arcs]
        self._store_cut(cut, new, old)
        if cut.value >= below:
            return False
        self._bounds += (self._slopes[new] - self._slopes[old]).sum(axis=0, dtype=float)
        line.path, line.arcs, self._present, self._own = path, arcs, cut.value, self._latest
        self._values = self._subproblem.values()
        if cut.value < self.value:
            self.value, self._best = cut.value, self._values
        return True

    def _store_cut(self, cut: BendersCut, new: Indices, old: Indices) -> None:
        self._latest = (self._latest + 1) % _CUTS
        if self._latest == self._own:
            self._latest = (self._latest + 1) % _CUTS
        slopes = cut.slopes[self._columns].sum(axis=0)
        self._slopes[:, self._latest] = slopes
        self._bounds[self._latest] = cut.value - slopes[new].sum() + slopes[old].sum()
