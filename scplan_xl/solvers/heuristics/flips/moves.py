"""Draws the moves of the annealing on integer variables.

The variables form a table with a row for each subject, such as a product on a line, and a column for each period.
A move has a shape and a scope. Its shape raises or lowers a cell, exchanges it with a rival's, or shifts a stretch of
periods. Its scope says which rows do the same: in a multi-level plant, a set-up gains little unless those of the
components move with it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ....milp.decisions import Stage
from ....milp.matrix import Floats, Ints, Matrix

# Scopes: the subject alone, with its related subjects, with a rival's too, with all of its line's, and all subjects.
_ALONE, _RELATED, _PAIR, _LINE, _ALL = range(5)
_FLIP, _EXCHANGE, _SWAP, _ROTATE, _SHIFT = range(5)
KINDS = (
    *((shape, scope) for shape in (_FLIP, _EXCHANGE) for scope in (_ALONE, _RELATED)),
    *((shape, scope) for shape in (_SWAP, _ROTATE, _SHIFT) for scope in range(5)),
)


class Flip(NamedTuple):
    rows: Ints
    periods: slice
    content: Floats  # of those cells afterwards


class FlipMoves:
    def __init__(self, matrix: Matrix, random: np.random.Generator, inputs: Mapping[str, frozenset[str]]) -> None:
        """`inputs` has all that each product is made from, at any level."""
        self._random = random
        self._lower, self._upper = matrix.lower, matrix.upper
        self.table, subjects = table_of(matrix)
        self.cells = np.argwhere(self.table >= 0)
        sharing: dict[object, list[int]] = defaultdict(list)
        for row, (stage, owner, products) in enumerate(subjects):
            sharing[stage, owner].append(row)
            sharing[stage, products].append(row)
        self._rivals = [(sharing[stage, owner], sharing[stage, products]) for stage, owner, products in subjects]
        self._related = _related([set(products) for _, _, products in subjects], inputs)

    def applies(self, kind: int) -> bool:
        shape, scope = KINDS[kind]
        is_multi_level = any(self._related)
        return (shape < _SWAP or self.table.shape[1] > 1) and (is_multi_level or scope in (_ALONE, _PAIR))

    def draw(self, kind: int, setting: Floats) -> Flip:
        """Returns a random move of that kind. `setting` has a 0 at its end, for empty cells."""
        random, table, (shape, scope) = self._random, self.table, KINDS[kind]
        row, period = self.cells[random.integers(len(self.cells))].tolist()
        column, periods = table[row, period], slice(period, period + 1)
        on_line, of_products = self._rivals[row]
        pool = of_products if len(on_line) == 1 or (len(of_products) > 1 and random.random() < 0.3) else on_line
        rival = pool[random.integers(len(pool))]
        rows = self._group([row], scope)
        if shape == _FLIP:
            can_fall, can_rise = setting[column] > self._lower[column], setting[column] < self._upper[column]
            rises = not can_fall or (can_rise and random.random() < 0.5)
            return Flip(np.array(rows), periods, np.full((len(rows), 1), setting[column] + (1 if rises else -1)))
        if shape == _EXCHANGE:
            others = [other for other in self._group([rival], scope) if other not in rows]
            content = [[setting[table[rival, period]]]] * len(rows) + [[setting[column]]] * len(others)
            return Flip(np.array(rows + others), periods, np.array(content))
        if scope > _RELATED:
            rows = self._group({_PAIR: [row, rival], _LINE: on_line, _ALL: list(range(len(table)))}[scope], scope)
        length = {_SWAP: 2, _ROTATE: 2 + random.geometric(0.3), _SHIFT: table.shape[1]}[shape]
        periods = slice(period, period + length)
        return Flip(np.array(rows), periods, np.roll(setting[table[rows, periods]], random.choice((-1, 1)), axis=1))

    def _group(self, rows: list[int], scope: int) -> list[int]:
        related = () if scope == _ALONE else (other for row in rows for other in self._related[row])
        return list(dict.fromkeys((*rows, *related)))


def table_of(matrix: Matrix) -> tuple[Ints, list[tuple[Stage, str, tuple[str, ...]]]]:
    """Returns the integer columns by subject and period, with -1 for none, and each subject's stage and names."""
    seen: Counter[object] = Counter()
    rows: dict[tuple[Stage, str, tuple[str, ...], bool, int], dict[int, int]] = defaultdict(dict)
    for column, decision in matrix.decisions.items():
        seen[decision] += 1
        stage, period, owner, products = decision
        rows[stage, owner, products, period is None, seen[decision]][period or 0] = column
    table = np.full((len(rows), 1 + max(map(max, rows.values()), default=0)), -1, np.int32)
    for row, columns in enumerate(rows.values()):
        table[row, list(columns)] = list(columns.values())
    return table, [key[:3] for key in rows]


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
