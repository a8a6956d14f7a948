"""Local search on the order of modes, with tanks and minimum loads left loose.

Solving the relaxation for each try would allow a few thousand. But the duals of one solve limit what any other
order can gain (a Benders cut), so the last solves sift the tries, and only about one in a hundred is solved.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from ...matrix import Flags, Floats, Matrix
from ..state_graph import Indices, StateGraph
from ..submip import sub_mip
from .benders import BendersCut, BendersSubproblem

_REMEMBERED = 256  # solves
_TRIES = 300  # at a time
_SOLVES = 2  # of those, at most
_PATIENCE = 15  # times for each line


class _Line:
    """The steps of a sequence that may change. Their strides are numbered from `first` on."""

    def __init__(self, path: Indices, paths: StateGraph, steps: slice, first: int) -> None:
        self._paths = paths
        self._steps = steps
        self._whole = path
        per_step = len(paths.possible) // paths.steps
        own = slice(steps.start * per_step, steps.stop * per_step)
        self._offset = first - own.start
        self.columns, self.possible = paths.columns[:, own], paths.possible[own]
        self._outside = paths.arcs(path[None])[0]
        self.path, self.arcs = path[steps], self._outside[steps] + self._offset

    def near(self, random: np.random.Generator) -> tuple[Indices, Indices]:
        """Other paths that leave the remaining steps as they are, and their strides."""
        steps = self._steps
        near = self._paths.near(self.path, _TRIES, random)
        paths = np.tile(self._whole, (len(near), 1))
        paths[:, steps] = near
        arcs = self._paths.arcs(paths)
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
        for paths in lines:
            by_step = paths.columns.reshape(3, paths.steps, -1)
            steps = np.flatnonzero(core[by_step].all(axis=(0, 2)))
            if len(steps) >= min(2, paths.steps):
                span = slice(steps[0], steps[-1] + 1)
                given[by_step[:, span]] = True
                self._lines.append(_Line(paths.read(values), paths, span, count))
                count += len(self._lines[-1].possible)
        self._part = part = sub_mip(matrix, free | given[:-1], values, given[:-1])
        self._subproblem = BendersSubproblem(part.matrix, given[part.columns])
        position = np.full(len(given), -1)
        position[part.columns] = np.arange(len(part.columns))
        self._columns = position[np.concatenate([np.zeros((3, 0), int), *(n.columns for n in self._lines)], 1)]
        self._possible = np.concatenate([np.zeros(0, bool), *(line.possible for line in self._lines)])
        self._possible &= (np.append(part.matrix.upper, 1)[self._columns] > 1 - 1e-6).all(axis=0)

        # For each solve, the slope of every stride, and the least value that it allows for the present paths.
        self._slopes = np.zeros((len(self._possible), _REMEMBERED), np.float32)
        self._floors = np.full(_REMEMBERED, -math.inf)
        self._latest = self._own = 0  # the last solve, and the one of the present paths
        self._seen: set[int] = set()
        self.solves = 0
        self.value = self._present = math.inf
        self._best = self._values = values[part.columns]
        if self._lines:
            self._try(self._lines[0], self._lines[0].path, self._lines[0].arcs, math.inf)

    @property
    def best(self) -> Floats:
        return self._part.whole(self._best)

    @property
    def present(self) -> Floats:
        return self._part.whole(self._values)

    def go(self, until: float, heat: Callable[[], float], solves: float) -> None:
        """Also takes steps that lose about `heat()`, to get out of dead ends. Ends early if it finds no more steps."""
        idle = 0
        weights = np.array([len(line.path) + 2 for line in self._lines], float)
        while (
            self.value < math.inf and time.time() < until and idle < _PATIENCE * len(weights) and self.solves < solves
        ):
            line = self._lines[self._random.choice(len(weights), p=weights / weights.sum())]
            allowed = heat() * self._random.exponential() - 1e-9 * abs(self._present)
            idle = 0 if self._step(line, self._present + allowed) else idle + 1

    def _step(self, line: _Line, below: float) -> bool:
        paths, arcs = line.near(self._random)
        changed, own = arcs != line.arcs, self._slopes[:, self._own]
        hopeful = (own[arcs] - own[line.arcs]).sum(axis=1) < below - self._present
        hopeful &= (self._possible[arcs] | ~changed).all(axis=1) & changed.any(axis=1)
        if not hopeful.any():
            return False
        paths, arcs, changed = paths[hopeful], arcs[hopeful], changed[hopeful]
        tries, steps = np.nonzero(changed)
        new, old = arcs[tries, steps], line.arcs[steps]
        starts = np.searchsorted(tries, np.arange(len(paths)))
        floors = (self._floors + np.add.reduceat(self._slopes[new] - self._slopes[old], starts)).max(axis=1)
        for _ in range(_SOLVES):
            pick = int(np.where(floors < below, (floors - below) / changed.sum(axis=1), 0).argmin())
            if floors[pick] >= below:
                break
            if self._try(line, paths[pick], arcs[pick], below):
                return True
            slopes = self._slopes[:, self._latest]
            floors = np.maximum(floors, self._floors[self._latest] + np.add.reduceat(slopes[new] - slopes[old], starts))
            floors[(paths == paths[pick]).all(axis=1)] = math.inf
        return False

    def _try(self, line: _Line, path: Indices, arcs: Indices, below: float) -> bool:
        """Solves the relaxation with this path, and takes it if its value is below."""
        every = np.concatenate([arcs if other is line else other.arcs for other in self._lines])
        if (key := hash(every.tobytes())) in self._seen:
            return False
        self._seen.add(key)
        self.solves += 1
        cut = self._subproblem.solve(self._columns[:, every].ravel(), below)
        if cut is None:
            return False
        new, old = arcs[arcs != line.arcs], line.arcs[arcs != line.arcs]
        self._remember(cut, new, old)
        if cut.value >= below:
            return False
        self._floors += (self._slopes[new] - self._slopes[old]).sum(axis=0, dtype=float)
        line.path, line.arcs, self._present, self._own = path, arcs, cut.value, self._latest
        self._values = self._subproblem.values()
        if cut.value < self.value:
            self.value, self._best = cut.value, self._values
        return True

    def _remember(self, cut: BendersCut, new: Indices, old: Indices) -> None:
        self._latest = (self._latest + 1) % _REMEMBERED
        if self._latest == self._own:
            self._latest = (self._latest + 1) % _REMEMBERED
        slopes = cut.slopes[self._columns].sum(axis=0)
        self._slopes[:, self._latest] = slopes
        self._floors[self._latest] = cut.value - slopes[new].sum() + slopes[old].sum()
