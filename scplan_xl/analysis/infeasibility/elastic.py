"""Lets all requirements give way in one elastic model, as a short cut through hundreds of trials.

It minimises Σ easing / value over their cells. A planner also derives big-M bounds from those cells, so the result is
only an estimate until a trial or the verifier bears it out on the changed input.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...data.case import Case
from ...milp.constraints import ConstraintTable
from ...milp.elastic_model import easing_params
from ...milp.matrix import Floats, Linear, Matrix
from ...planners.formulation import Formulation
from ...problems import InvalidInput
from ...solvers.backends.names import HIGHS
from ...solvers.budget import Budget
from ...solvers.direct import Direct
from ...solvers.solve import relaxation, solve
from ...verify.verifier import verify
from ..source import CaseSource
from .least_change import WayOut, rounded_looser
from .oracle import MODELS
from .relaxable import RelaxableCell, eased, params_by_cell

_NOISE = 1e-7  # of a cell's value
_GAP = 0.01
_PENALTY = 10.0  # a unit of easing costs this multiple of the largest cost or price, and up to its square


@dataclass(frozen=True)
class ElasticModel:
    source: CaseSource
    cells: list[RelaxableCell]
    formulation: Formulation
    matrix: Matrix  # the formulation's, with a last column for each cell

    def _new_values(self, values: Floats) -> dict[RelaxableCell, float]:
        """Returns the new value of each cell that is eased in a solution, the most eased first."""
        easings = sorted(zip(self.cells, values[-len(self.cells) :].tolist(), strict=True), key=lambda pair: -pair[1])
        return {cell: rounded_looser(cell, cell.value - by) for cell, by in easings if by > _NOISE * cell.value}

    def estimates(self, seconds: float) -> dict[RelaxableCell, float]:
        """Returns the cells' new values in the LP relaxation."""
        budget = Budget(time.time() + max(0.01, seconds))
        values = solve(relaxation(self.matrix), budget, self.matrix.objective.at, solver=Direct()).values
        return {} if values is None else self._new_values(values)

    def way_out(self, seconds: float, stop: threading.Event, tick: Callable[[], None]) -> WayOut | None:
        """Searches for a verified way out. The easing is a penalty on the plan's objective, which guides the search."""
        goal = self.formulation.goals[-1]
        own = self.formulation.model.linear(goal.sign * goal.expression)
        dearest = max(1.0, np.abs(np.delete(own.coefficients, self.matrix.integers)).max(initial=0.0))
        penalties = _PENALTY * dearest * np.minimum(self.matrix.objective.coefficients[-len(self.cells) :], _PENALTY)
        matrix = replace(self.matrix, objective=Linear(np.append(own.coefficients, penalties), own.constant))

        def accept(values: Floats) -> float | None:
            try:
                case = eased(self.source, self._new_values(values)).case()
            except InvalidInput:
                return None
            plan = self.formulation.plan(values[: -len(self.cells)].tolist())
            return matrix.objective.at(values) if verify(case, plan).accepted else None

        budget = Budget(time.time() + seconds, stop, progress=lambda _: tick())
        best = solve(matrix, budget, accept, solver=HIGHS, gap=_GAP, interim=True)
        return None if best.values is None else WayOut(self._new_values(best.values), least=False)


def elastic_model(source: CaseSource, case: Case, needs: list[RelaxableCell]) -> ElasticModel | None:
    """Builds the model. Returns None if the planner has no single model, or none of the cells is a Param in it."""
    formulate = MODELS.get(case.settings.planner)
    numbers = [cell for cell in needs if cell.gradual and cell.value > 0 and not cell.limit.structural]
    formulation = formulate(case, lambda: False) if formulate and numbers else None
    if formulation is None:
        return None
    table = ConstraintTable(formulation.model)
    groups = params_by_cell(source, case, numbers, table.params)
    if not groups:
        return None
    values = np.array([cell.value for cell in groups])
    matrix = easing_params(table, list(groups.values()), np.zeros(table.matrix.width), values)
    objective = Linear(np.append(np.zeros(table.matrix.width), values.max() / values))
    # Valid inequalities hold only while no requirement gives way.
    return ElasticModel(source, list(groups), formulation, replace(matrix, objective=objective).without_tightening())
