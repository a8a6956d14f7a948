"""Indexes which columns lie near each other, so that a large model can be searched a neighbourhood at a time.

Each column belongs to the line or site, and to the period, of the decision that is the fewest rows away from it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...milp.matrix import Flags, Matrix

_DENSE = 300  # a row with more entries, such as a cash balance, makes no columns neighbours
_FARTHEST = 30  # rows
_FEWEST_OWNERS = 8  # in a neighbourhood. If they have too many columns, it takes fewer periods


class Neighbourhood(NamedTuple):
    columns: Flags
    core: Flags  # away from its edge


class NeighbourhoodIndex:
    def __init__(self, matrix: Matrix, random: np.random.Generator) -> None:
        self._random = random
        short = (np.diff(matrix.starts) <= _DENSE)[matrix.entry_rows]
        rows, columns = matrix.entry_rows[short], matrix.columns[short]
        names, owners = np.unique([decision.owner for decision in matrix.decisions.values()], return_inverse=True)
        periods = np.array([-1 if d.period is None else d.period for d in matrix.decisions.values()])

        nearest = np.full(matrix.width, -1)  # by position among the decisions
        nearest[matrix.integers] = np.where((periods >= 0) | (periods.max() < 0), np.arange(len(periods)), -1)
        row_nearest = np.full(matrix.height, -1)
        for _ in range(_FARTHEST):
            step = (nearest[columns] >= 0) & (row_nearest[rows] < 0)
            row_nearest[rows[step]] = nearest[columns[step]]
            step = (nearest[columns] < 0) & (row_nearest[rows] >= 0)
            nearest[columns[step]] = row_nearest[rows[step]]
            if not step.any():
                break
        nearest[matrix.integers] = np.arange(len(periods))
        # A column that no decision is near lies in every neighbourhood: it gets an owner and a period after the last.
        self._count = len(names)
        self._owner = np.append(owners, self._count)[nearest]
        self._period = np.append(periods, -1)[nearest]
        self._sizes = np.bincount(self._owner, minlength=self._count + 1)
        self.size = int(self._sizes[:-1].sum())
        pairs = np.append(owners, self._count)[row_nearest[rows]] * (self._count + 1) + self._owner[columns]
        pairs, self._counts = np.unique(pairs, return_counts=True)
        self._ones, self._others = np.divmod(pairs, self._count + 1)

    def around(self, column: int, size: int) -> Neighbourhood:
        """Returns about `size` columns near this one. A window of time, if needed, opens just before its period."""
        if 1.2 * size >= self.size:
            return Neighbourhood(np.ones(len(self._owner), bool), np.ones(len(self._owner), bool))
        inside = np.arange(self._count + 1) == self._owner[column]
        while self._sizes[inside].sum() < size or inside.sum() < min(_FEWEST_OWNERS, self._count):
            connections = self._connections(inside) * self._random.uniform(0.3, 1, len(inside)) + 1e-9
            inside[np.where(inside, -1, connections).argmax()] = True
        inside[-1] = True
        inner = inside & (self._connections(~inside) == 0)
        inner[self._owner[column]] = True
        columns, core = inside[self._owner], inner[self._owner]
        if (share := size / columns.sum()) < 0.8:
            horizon = int(self._period.max()) + 1
            width = max(3, round(share * horizon))
            first = int(np.clip(self._period[column] - max(1, width // 6), 0, max(0, horizon - width)))
            columns &= (self._period < 0) | ((self._period >= first) & (self._period < first + width))
            if first + width < horizon:
                core &= self._period < first + width - max(1, width // 4)
        return Neighbourhood(columns, core & columns)

    def _connections(self, owners: Flags) -> np.typing.NDArray[np.float64]:
        """Counts, for each owner, the nonzeros that connect it to the flagged owners."""
        onto, back = self._counts * owners[self._ones], self._counts * owners[self._others]
        connections = np.bincount(self._others, onto, len(owners)) + np.bincount(self._ones, back, len(owners))
        return connections.astype(np.float64)
