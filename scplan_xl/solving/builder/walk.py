"""Local search on the order of modes. The relaxation prices each try, with tanks and minimum loads left loose."""

from __future__ import annotations

import math
import time

import numpy as np

from ..matrix import Floats, Ints, Stage
from .dive import groups
from .relaxation import Relaxation

_NO_STATE = -1  # in the middle of a long changeover, or waiting


class Walk:
    def __init__(self, relaxation: Relaxation, random: np.random.Generator) -> None:
        self._relaxation = relaxation
        self._random = random
        matrix = relaxation.matrix
        self._sequences = [table for table in matrix.sequences if table.shape[1] > 1]
        self._choices = matrix.choices
        self._paths: list[Ints] = []
        self._chosen: list[int] = []
        self.value = math.inf
        self.values: Floats = np.zeros(0)

    def start_at(self, values: Floats) -> None:
        relaxation = self._relaxation
        relaxation.release(relaxation.matrix.integers)
        self._paths = [
            np.where(values[table].max(axis=1) > 0.5, values[table].argmax(axis=1), _NO_STATE)
            for table in self._sequences
        ]
        self._chosen = [int(values[columns].argmax()) for columns in self._choices]
        for line, path in enumerate(self._paths):
            self._set_path(line, path)
        for choice, chosen in enumerate(self._chosen):
            self._set_choice(choice, chosen)
        for columns in groups(relaxation.matrix, [Stage.NETWORK]):
            relaxation.fix(columns, values[columns].round())
        self.value = relaxation.solve()
        self.values = relaxation.values()

    def go(self, until: float) -> None:
        weights = np.array([table.size for table in self._sequences] + [len(c) for c in self._choices], float)
        while time.time() < until and self._sequences and self.value < math.inf:
            pick = self._random.choice(len(weights), p=weights / weights.sum())
            if pick < len(self._sequences):
                self._try_path(pick)
            else:
                self._try_choice(pick - len(self._sequences))

    def _better(self) -> bool:
        value = self._relaxation.solve(below=self.value - 1e-9 * abs(self.value))
        if value < math.inf:
            self.value, self.values = value, self._relaxation.values()
        return value < math.inf

    def _try_path(self, line: int) -> None:
        path = self._changed(self._paths[line], self._sequences[line].shape[1])
        if not np.array_equal(path, self._paths[line]):
            self._set_path(line, path)
            if self._better():
                self._paths[line] = path
            else:
                self._set_path(line, self._paths[line])

    def _try_choice(self, choice: int) -> None:
        options = len(self._choices[choice])
        chosen = (self._chosen[choice] + int(self._random.integers(1, options))) % options
        self._set_choice(choice, chosen)
        if self._better():
            self._chosen[choice] = chosen
        else:
            self._set_choice(choice, self._chosen[choice])

    def _changed(self, old: Ints, states: int) -> Ints:
        random, path = self._random, old.copy()
        at = int(random.integers(len(path)))
        move = random.random()
        if move < 0.35:  # another mode for a few steps
            path[at : at + random.integers(1, 4)] = random.integers(states)
        elif move < 0.65:  # a changeover one step earlier or later
            path[at] = old[np.clip(at + random.choice([-1, 1]), 0, len(path) - 1)]
        else:  # one step moved past its neighbours
            span = slice(at, at + random.integers(2, 6))
            path[span] = np.roll(old[span], random.choice([-1, 1]))
        return path

    def _set_path(self, line: int, path: Ints) -> None:
        table = self._sequences[line]
        chosen = np.arange(table.shape[1]) == path[:, None]
        self._relaxation.fix(table.ravel(), chosen.ravel().astype(float))

    def _set_choice(self, choice: int, chosen: int) -> None:
        columns = self._choices[choice]
        self._relaxation.fix(columns, (np.arange(len(columns)) == chosen).astype(float))
