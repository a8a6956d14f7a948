"""Keeps a model in HiGHS between solves, for what needs duals or starts from the last basis."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from ..milp.matrix import Floats, Ints, Matrix
from .backends import highs

GiveUp = Callable[[], bool]
# "unfinished" means that the steps or the time ran out or `give_up` said so, and that another solve goes on from there.
Result = Literal["optimal", "infeasible", "unfinished", "failed"]

_PRIMAL_SIMPLEX = 4
_RESULTS: dict[Any, Result] = {
    highs.Status.kOptimal: "optimal",
    highs.Status.kInfeasible: "infeasible",
    highs.Status.kIterationLimit: "unfinished",
    highs.Status.kTimeLimit: "unfinished",
    highs.Status.kInterrupt: "unfinished",
}


class LoadedModel:
    """Solves the linear relaxation, or with `whole` the model itself. One that HiGHS refuses fails every solve.

    With `steps`, a solve takes at most so many simplex iterations, and presolve is off.
    """

    def __init__(
        self, matrix: Matrix, give_up: GiveUp | None = None, *, whole: bool = False, steps: int | None = None
    ) -> None:
        options: dict[str, object] = {"mip_rel_gap": 0.0, **highs.QUICK} if whole else {}
        options |= {"presolve": "off", "simplex_iteration_limit": steps} if steps else {}
        self._matrix = matrix
        self._highs: Any = None
        try:
            self._highs = highs.load(matrix, matrix.integers if whole else None, **options)
        except highs.Refused as refusal:
            self._refusal = refusal
        if self._highs and give_up:
            interrupt = self._highs.cbMipInterrupt if whole else self._highs.cbSimplexInterrupt
            interrupt.subscribe(lambda event: event.interrupt(give_up()))

    def solve(self) -> Result:
        if self._highs:
            self._highs.run()
        return self.result()

    def result(self) -> Result:
        """Tells how the last solve ended."""
        return _RESULTS.get(self._highs.getModelStatus(), "failed") if self._highs else "failed"

    def minimum(self, cutoff: float = math.inf) -> float:
        """Solves, and returns the optimal objective, or infinity if none is found. Raises Refused.

        Dual simplex stops once the optimum cannot be below `cutoff`. The result is then a bound, at least `cutoff`.
        """
        if not self._highs:
            raise self._refusal
        self._highs.setOptionValue("objective_bound", cutoff)
        self._highs.run()
        status, value = self._highs.getModelStatus(), float(self._highs.getObjectiveValue())
        if status == highs.Status.kModelEmpty and self._matrix.holds_at_zero:
            return self._matrix.objective.constant
        if status == highs.Status.kObjectiveBound:
            return max(cutoff, value)
        return value if status == highs.Status.kOptimal else math.inf

    def optimum(self) -> Floats | None:
        """Solves, and returns the values if they are optimal and within HiGHS's tolerances."""
        return highs.solution(self._highs) if self.solve() == "optimal" else None

    def values(self) -> Floats:
        return np.array(self._highs.getSolution().col_value)

    def duals(self) -> Floats:
        return np.array(self._highs.getSolution().row_dual)

    def reduced_costs(self) -> Floats:
        return np.array(self._highs.getSolution().col_dual)

    def set_cost(self, column: int, cost: float) -> None:
        if self._highs:
            self._highs.changeColCost(column, cost)

    def set_bounds(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        if self._highs:
            self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def set_row_bounds(self, rows: Ints, lower: Floats, upper: Floats) -> None:
        for bounds in zip(rows.tolist(), lower.tolist(), upper.tolist(), strict=True) if self._highs else ():
            self._highs.changeRowBounds(*bounds)

    def use_method(self, method: Literal["simplex", "ipm"], seconds: float = math.inf) -> None:
        """Sets the algorithm for the next solves, and the time that they may take together."""
        if self._highs:
            self._highs.setOptionValue("solver", method)
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + seconds)  # it counts all runs

    def use_primal_simplex(self) -> None:
        """Switches to primal simplex, which suits a series of solves between which only costs change."""
        if self._highs:
            self._highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)

    def start_from(self, solved: LoadedModel) -> None:
        """Takes over the basis of a model of the same shape."""
        if self._highs:
            self._highs.setBasis(solved._highs.getBasis())

    def forget_basis(self) -> None:
        if self._highs:
            self._highs.clearSolver()
