"""Lists a model's constraints for all explanations, each with its rule, its key and its Params."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from .expressions import Expression, Variable, as_sum
from .matrix import Flags, Floats, Ints
from .model import NOISE, Model
from .params import Param
from .sparse import Triplets


class ConstraintTable:
    """Adds to the solver's matrix a row for each limit that the solver gets only as a bound."""

    def __init__(self, model: Model, objective: Expression = 0.0) -> None:
        self.model = model
        self._objective = as_sum(objective)
        plain, implied = model.matrix(objective), model.implied.triplets()
        lower = plain.lower.copy()
        lower[list(model.free_lower)] = list(model.free_lower.values())
        sides = np.array(model.implied.lower), np.array(model.implied.upper)
        self.matrix = replace(plain, lower=lower).with_rows(*sides, implied.where(implied.columns >= 0))
        self.rules: list[str] = [*model.rules, *model.implied.rules]
        terms = Triplets.joined([model.rows.triplets(), implied._replace(rows=implied.rows + plain.height)])
        self._terms = terms._replace(columns=-1 - terms.columns).where(terms.columns < 0)  # by position in `changes`
        # Params of the same cell and period are one, however many constraints made their own.
        firsts: dict[tuple[object, ...], tuple[int, Param]] = {}
        self._param_of = np.array(
            [firsts.setdefault((p.limit, id(p.row), p.period), (len(firsts), p))[0] for p, _ in model.changes], np.int32
        )
        self.params: list[Param] = [param for _, param in firsts.values()]

    def easing(self, values: Floats) -> tuple[Triplets, Floats]:
        """Returns what easing each Param by 1 adds to each row's activity, and to the objective, near a solution."""
        solution: Sequence[float] = values.tolist()
        slopes = np.array([p.limit.direction * self.model.value(slope, solution) for p, slope in self.model.changes])
        rows, changes, entries = self._terms
        in_objective = np.zeros(len(self.params))
        for column, factor in self._objective.factors.items():
            if column < 0:
                in_objective[self._param_of[-1 - column]] += factor * slopes[-1 - column]
        return Triplets.of(rows, self._param_of[changes], entries * slopes[changes]).summed(), in_objective

    @cached_property
    def cash_rows(self) -> Flags:
        """Flags the cash balances, whose coefficients are money and not goods or time."""
        return np.array([rule == "cash_balance" for rule in self.rules], bool)

    @property
    def derived_bounds(self) -> Flags:
        """Flags the variables whose upper bound only follows from other constraints."""
        return np.array(self.model.derived, bool)

    def derived_rows(self, values: Floats) -> Flags:
        """Flags the rows that cut off nothing near a solution: valid inequalities, and big-M rows that are on."""
        derived, solution = self.matrix.tightening.copy(), values.tolist()
        derived[[row for row, on in self.model.big_m.items() if self.model.value(on, solution) > 0.5]] = True
        return derived

    def switches_in_use(self, values: Floats) -> Ints:
        """Lists the on/off variables whose big-M row lets a flow through, but for those that choose among options.

        Without that row, lowering one would seem to save its time and cost while the flow goes on.
        """
        matrix, switch = self.matrix, np.full(self.matrix.height, -1)
        for row, on in self.model.big_m.items():
            if isinstance(on, Variable):
                switch[row] = on.column
        rows, columns, _ = matrix.triplets
        flowing = (switch[rows] >= 0) & (switch[rows] != columns) & (values[columns] > NOISE)
        choices = (matrix.row_lower == matrix.row_upper) & ~matrix.tightening & ~self.cash_rows
        return np.setdiff1d(switch[rows[flowing]], columns[choices[rows]]).astype(np.int32)
