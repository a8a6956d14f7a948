"""Linear programs solved in this process, under the search's deadline."""

from __future__ import annotations

from ..loaded import GiveUp, LoadedModel
from ..matrix import Floats, Matrix


class WarmStartedSolver:
    """Programs of one shape, each solved from the basis of the one before."""

    def __init__(self, give_up: GiveUp) -> None:
        self._give_up = give_up
        self._last: LoadedModel | None = None

    def optimum(self, matrix: Matrix) -> Floats | None:
        solver = LoadedModel(matrix, self._give_up)
        if self._last:
            solver.start_from(self._last)
        if (values := solver.optimum()) is not None:
            self._last = solver
        return values
