"""Simulated annealing on set-ups, orders, open sites and other integer variables, each move priced by a linear program.

The variables form a table with a row for each subject, such as a product on a line, and a column for each period.
A move raises or lowers one cell, exchanges it with the next period's or a rival's, or shifts a stretch of periods.
In a multi-level plant it usually does the same to the set-ups of the components and products that go with it.
"""

from __future__ import annotations

import math
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping

import numpy as np

from ..matrix import Floats, Ints, Matrix, Stage
from .fixed import FixedProgram

_CONTEXT = 2  # periods around a move that must be as they were for its last loss to be expected again
_FADING = 0.8  # of that loss, each time that it spares a solve
_TOGETHER = 0.7  # the chance that a move takes related subjects with it


class FlipSearch:
    def __init__(
        self, matrix: Matrix, values: Floats, random: np.random.Generator, inputs: Mapping[str, frozenset[str]]
    ) -> None:
        """Starts at `values`. `inputs` has all that each product is made from, at any level."""
        self._random = random
        self._program = FixedProgram(matrix)
        self._setting = np.append(values.round(), 0.0)  # the last place stands for an empty cell
        self._lower, self._upper = np.append(matrix.lower, 0.0), np.append(matrix.upper, 0.0)
        self.value = self._present = self._program.price(self._setting)
        self.values = self._program.take() if self.value < math.inf else values
        self._losses: dict[bytes, float] = {}

        seen: Counter[object] = Counter()
        rows: dict[tuple[Stage, bool, str, tuple[str, ...], int], dict[int, int]] = defaultdict(dict)
        for column, decision in matrix.decisions.items():
            seen[decision] += 1
            stage, period, owner, products = decision
            rows[stage, period is None, owner, products, seen[decision]][period or 0] = column
        self._table = np.full((len(rows), 1 + max(map(max, rows.values()), default=0)), -1, np.int32)
        sharing: dict[object, list[int]] = defaultdict(list)
        for row, ((stage, _, owner, products, _), columns) in enumerate(rows.items()):
            self._table[row, list(columns)] = list(columns.values())
            sharing[stage, owner].append(row)
            sharing[stage, products].append(row)
        self._cells = np.argwhere(self._table >= 0)
        self._rivals = [(sharing[stage, owner], sharing[stage, products]) for stage, _, owner, products, _ in rows]
        self._related = _related([set(key[3]) for key in rows], inputs)

    @property
    def solves(self) -> int:
        return self._program.solves

    def anneal(self, until: float, heat: Callable[[], float], solves: float = math.inf) -> None:
        """Takes moves that gain, or lose about `heat()`. Ends early when all moves are expected to lose more."""
        spared = 0
        while self.value < math.inf and time.time() < until and self.solves < solves and spared < 20 * len(self._cells):
            before = self.solves
            self._try(*self._move(), heat() * self._random.exponential())
            spared = 0 if self.solves > before else spared + 1

    def _move(self) -> tuple[Ints, slice, Floats]:
        """Returns rows, periods, and the new content of those cells."""
        random, table = self._random, self._table
        row, period = self._cells[random.integers(len(self._cells))].tolist()
        rows, kind, periods = self._group(row), random.random(), slice(period, period + 1)
        own = self._setting[table[row, period]]
        if kind < 0.3:
            step = (
                1
                if own <= self._lower[table[row, period]] or (own < self._upper[table[row, period]] and kind < 0.1)
                else -1
            )
            return np.array(rows), periods, np.full((len(rows), 1), own + step)
        pool = self._rivals[row][int(random.random() < 0.3 or len(self._rivals[row][0]) == 1)]
        rival = pool[random.integers(len(pool))]
        others = [other for other in self._group(rival) if other not in rows]
        if kind < 0.5 or table.shape[1] == 1:
            theirs = self._setting[table[rival, period]]
            return np.array(rows + others), periods, np.array([[theirs]] * len(rows) + [[own]] * len(others))
        rows += others if random.random() < 0.4 else []
        periods = slice(period, period + 2 + (random.geometric(0.3) if kind > 0.8 else 0))
        return np.array(rows), periods, np.roll(self._setting[table[rows, periods]], random.choice((-1, 1)), axis=1)

    def _group(self, row: int) -> list[int]:
        return [row, *self._related[row]] if self._random.random() < _TOGETHER else [row]

    def _try(self, rows: Ints, periods: slice, content: Floats, allowed: float) -> None:
        cells = self._table[rows, periods]
        content, old = np.clip(content, self._lower[cells], self._upper[cells]).round(), self._setting[cells]
        if (changed := content != old).sum() == 0:
            return
        around = self._table[rows[changed.any(axis=1)], max(0, periods.start - _CONTEXT) : periods.stop + _CONTEXT]
        key = cells[changed].tobytes() + content[changed].tobytes() + self._setting[around].tobytes()
        if self._losses.get(key, 0.0) > allowed + 1e-4 * abs(self._present) / len(self._cells):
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


def _related(products: list[set[str]], inputs: Mapping[str, frozenset[str]]) -> list[list[int]]:
    """Returns for each subject the others whose products all go into its own, or the other way round."""
    related: list[list[int]] = [[] for _ in products]
    by_product: dict[str, list[int]] = defaultdict(list)
    for row, own in enumerate(products):
        for product in own:
            by_product[product].append(row)
    for row, own in enumerate(products):
        upstream = {name for product in own for name in inputs.get(product, ())}
        for other in sorted({other for name in upstream for other in by_product[name]} - {row}):
            if products[other] <= upstream:
                related[row].append(other)
                related[other].append(row)
    return related
