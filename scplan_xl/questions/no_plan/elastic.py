"""One model in which every minimum may give way, as a short cut through hundreds of trials.

Each cell is given a value that no other has, a hair below its own, and is then found among the model's lower
bounds:  what it bounds + give ≥ value,  minimising Σ give / value.  A planner also derives limits from these
cells, so the result is only a hint until a trial or the verifier bears it out on the changed input.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...planners.formulation import Formulation
from ...problems import InvalidInput
from ...solving.budget import Budget
from ...solving.direct import Direct
from ...solving.matrix import Floats, Linear, Matrix
from ...solving.solve import relaxation, solve
from ...solving.solvers import HIGHS
from ...verify import verify
from ..handles import Handle, eased
from ..narrowing import Fix, rounded_looser
from ..source import Source
from ..trials import MODELS

_HAIR = 1e-13
_NOISE = 1e-7  # of a cell's value
_GAP = 0.01
_FINE = 10.0  # for a unit of give, as a multiple of what any unit can earn; and again, at most, for a small cell


@dataclass(frozen=True)
class Elastic:
    source: Source
    cells: list[Handle]
    formulation: Formulation
    matrix: Matrix  # the formulation's, with a last column for each cell

    def _new_values(self, values: Floats) -> dict[Handle, float]:
        """Of the cells that give way, the one that gives most first."""
        gives = sorted(zip(self.cells, values[-len(self.cells) :].tolist(), strict=True), key=lambda pair: -pair[1])
        return {cell: rounded_looser(cell, cell.value - give) for cell, give in gives if give > _NOISE * cell.value}

    def hints(self, seconds: float) -> dict[Handle, float]:
        """With fractions for whole numbers."""
        budget = Budget(time.time() + max(0.01, seconds))
        values = solve(relaxation(self.matrix), budget, self.matrix.objective.at, solver=Direct()).values
        return {} if values is None else self._new_values(values)

    def way_out(self, seconds: float, stop: threading.Event, tick: Callable[[], None]) -> Fix | None:
        """By the ordinary search, which needs the plan's own objective to find its way."""
        goal = self.formulation.goals[-1]
        own = self.formulation.model.linear(goal.sign * goal.expression)
        dearest = max(1.0, np.abs(np.delete(own.coefficients, self.matrix.integers)).max(initial=0.0))
        fines = _FINE * dearest * np.minimum(self.matrix.objective.coefficients[-len(self.cells) :], _FINE)
        matrix = replace(self.matrix, objective=Linear(np.append(own.coefficients, fines), own.constant))

        def accept(values: Floats) -> float | None:
            try:
                case = eased(self.source, self._new_values(values)).case()
            except InvalidInput:
                return None
            plan = self.formulation.plan(values[: -len(self.cells)].tolist())
            return matrix.objective.at(values) if verify(case, plan).accepted else None

        budget = Budget(time.time() + seconds, stop, progress=lambda _: tick())
        best = solve(matrix, budget, accept, solver=HIGHS, gap=_GAP, interim=True)
        return None if best.values is None else Fix(self._new_values(best.values), least=False)


def elastic(source: Source, needs: list[Handle]) -> Elastic | None:
    """None if the planner has no single model, or no cell is a lower bound in it."""
    cells = [cell for cell in needs if cell.gradual and cell.value > 0]
    marks = {cell: cell.value * (1 - _HAIR * number) for number, cell in enumerate(cells, 1)}
    try:
        case = eased(source, marks).case()
        formulate = MODELS.get(case.settings.planner)
        formulation = formulate(case, lambda: False) if formulate and cells else None
    except InvalidInput:
        return None
    if formulation is None:
        return None
    matrix = formulation.model.matrix(0).without_tightening()  # those rows hold only while no minimum gives way
    return Elastic(source, cells, formulation, _giving(matrix, list(marks.values())))


def _giving(matrix: Matrix, marks: list[float]) -> Matrix:
    width, height = len(matrix.lower), len(matrix.row_lower)
    give = {mark: width + number for number, mark in enumerate(marks)}
    # A variable's lower bound becomes a row, so that it can give way too.
    bounded = np.flatnonzero(np.isin(matrix.lower, marks))
    lower = matrix.lower.copy()
    lower[bounded] = 0.0
    row_lower = np.append(matrix.row_lower, matrix.lower[bounded])
    marked = np.flatnonzero(np.isin(row_lower, marks))
    rows = np.concatenate([matrix.entry_rows, height + np.arange(len(bounded)), marked])
    columns = np.concatenate([matrix.columns, bounded, [give[mark] for mark in row_lower[marked].tolist()]])
    entries = np.append(matrix.entries, np.ones(len(bounded) + len(marked)))
    order = np.argsort(rows, kind="stable")
    return replace(
        matrix,
        objective=Linear(np.append(np.zeros(width), max(marks) / np.array(marks))),
        lower=np.append(lower, np.zeros(len(marks))),
        upper=np.append(matrix.upper, marks),
        row_lower=row_lower,
        row_upper=np.append(matrix.row_upper, np.full(len(bounded), np.inf)),
        starts=np.searchsorted(rows[order], np.arange(len(row_lower) + 1)).astype(np.int32),
        columns=columns[order].astype(np.int32),
        entries=entries[order],
        tightening=np.append(matrix.tightening, np.zeros(len(bounded), bool)),
    )
