"""Defines the model that planners build: variables and constraints with keys, and the input numbers behind them.

    made = model.variable("make", line="Press", period=3)
    model.require("max_output", made <= model.param(Param(MAX, 8.0, row, 3)), line="Press", period=3)

`param` returns the value 8 plus a term for its change. That term has a negative column. A solver never sees it, but
`ConstraintTable` reads from it which constraints each input cell is in, and with what coefficient.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np

from .constraint_rows import ConstraintRows
from .decisions import Decision
from .expressions import Condition, Expression, Sum, Variable, as_sum, total
from .keys import Keys
from .matrix import Floats, Linear, Matrix
from .naming import Labels
from .noise import NOISE
from .params import Param
from .relations import Relation
from .structure import Structure

__all__ = ["NOISE", "Expression", "Model", "Param", "Variable", "supervised", "total"]

_REPORT_EVERY = 2000

_supervisor: ContextVar[Callable[[int], None]] = ContextVar("supervisor", default=lambda size: None)


@contextmanager
def supervised(supervisor: Callable[[int], None]) -> Iterator[None]:
    """Calls `supervisor` now and then with the size of any model that grows in this block. It may raise."""
    token = _supervisor.set(supervisor)
    try:
        yield
    finally:
        _supervisor.reset(token)


class Model:
    """Holds a mixed-integer program as arrays. A variable has a kind and a key, and a constraint a rule and a key."""

    def __init__(self, periods: Sequence[str] = ()) -> None:
        self._periods = periods  # their names
        self.kinds: list[str] = []  # by column
        self.variable_keys = Keys()
        self.derived = bytearray()  # by column: whether its upper bound follows from other constraints
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._decisions: dict[int, Decision] = {}

        self.rows = ConstraintRows()
        self.implied = ConstraintRows()  # constraints that the solver gets only as bounds of variables
        self.free_lower: dict[int, float] = {}  # by column: its lower bound without the implied constraints
        self.rules = self.rows.rules  # by row
        self.constraint_keys = Keys()
        self.firm: list[int] = []  # the rows that define a plan, and so can never give way
        self.big_m: dict[int, Expression] = {}  # by row: the expression that switches it off
        self._tightening: list[bool] = []

        self.changes: list[tuple[Param, Expression]] = []  # what column -1, -2, ... stands for: change × expression
        self.relations: list[Relation] = []
        self.structure = Structure(self.kinds, self.rules)

    def variable(
        self, kind: str, most: float = math.inf, least: float = 0.0, /, *, derived: bool = False, **key: Any
    ) -> Variable:
        """Adds a continuous variable.

        Mark `most` as `derived` if it is a big-M or repeats another constraint, so that no explanation blames it.
        """
        column = len(self.kinds)
        self.kinds.append(kind)
        self.variable_keys.append(key)
        self.derived.append(derived)
        self._lower.append(least)
        self._upper.append(most)
        if not column % _REPORT_EVERY:
            self._report()
        return Variable(column)

    def integer(
        self, kind: str, decision: Decision, most: float = 1, /, *, derived: bool = False, **key: Any
    ) -> Variable:
        """Adds an integer variable, which is a binary unless `most` says otherwise."""
        self._decisions[len(self.kinds)] = decision
        return self.variable(kind, most, derived=derived, **key)

    def param(self, param: Param, times: Expression = 1.0) -> Sum:
        """Returns the Param × `times`, for use in a constraint."""
        self.changes.append((param, times))
        term = as_sum(param.value * times)  # a new Sum, so it is safe to extend
        term.factors[-len(self.changes)] = 1.0
        return term

    def change(self, param: Param, slope: Expression = 1.0) -> Sum:
        """Returns a term that is 0, but grows by `slope` with each unit of the Param.

        Add it to a number that was worked out from the Param's value.
        """
        self.changes.append((param, slope))
        return Sum({-len(self.changes): 1.0}, 0.0)

    def require(
        self,
        rule: str,
        condition: Condition | bool,
        /,
        *,
        tightening: bool = False,
        firm: bool = False,
        big_m: Expression | None = None,
        **key: Any,
    ) -> None:
        """Adds a constraint, written as a comparison of expressions.

        tightening: every plan satisfies it anyway; it is a valid inequality.
        firm: it defines what a plan is, rather than what a plan may do.
        big_m: while this expression is 1 or more, the constraint only repeats a derived bound.
        """
        row = len(self.rules)
        self.rows.append(rule, condition)
        self.constraint_keys.append(key)
        self._tightening.append(tightening)
        if firm:
            self.firm.append(row)
        if big_m is not None:
            self.big_m[row] = big_m
        if not (row + 1) % _REPORT_EVERY:
            self._report()

    def cap(self, rule: str, expression: Expression, param: Param, /, **key: Any) -> None:
        """Requires expression ≤ Param. Where the bounds imply that, it is recorded but kept from the solver."""
        if self.most(expression) > param.value:
            self.require(rule, expression <= self.param(param), **key)
        else:
            self.implied_cap(rule, expression, param)

    def implied_cap(self, rule: str, expression: Expression, param: Param) -> None:
        """Records expression ≤ Param, which derived bounds already enforce."""
        if param.value < math.inf:
            self.implied.append(rule, expression <= self.param(param))

    def switch(
        self, rule: str, expression: Expression, most: float, on: Expression, param: Param | None = None, /, **key: Any
    ) -> None:
        """Requires expression ≤ most × on. `most` is a big-M, unless it equals the Param that caps the expression."""
        if param and param.value == most:
            self.require(rule, expression <= self.param(param, on), **key)
        else:
            self.require(rule, expression <= most * on, big_m=on, **key)

    def floor(self, rule: str, variable: Variable, least: Sum) -> None:
        """Requires variable ≥ `least`, a number with its Params, which the solver gets as a bound."""
        self.implied.append(rule, variable >= least)
        self.free_lower[variable.column], self._lower[variable.column] = self._lower[variable.column], least.constant

    def _report(self) -> None:
        _supervisor.get()(len(self.kinds) + len(self.rules))

    def most(self, expression: Expression) -> float:
        """Returns the largest value that the bounds of the expression's variables allow."""
        if type(expression) is Variable:
            return self._upper[expression.column]
        whole = as_sum(expression)
        terms = whole.factors.items()
        return whole.constant + sum(f * (self._upper if f > 0 else self._lower)[c] for c, f in terms if f and c >= 0)

    def value(self, expression: Expression, values: Sequence[float]) -> float:
        """Evaluates the expression at a solution, and rounds noise to 0."""
        if isinstance(expression, Variable):
            value = values[expression.column]
        elif isinstance(expression, Sum):
            value = expression.constant + sum(f * values[c] for c, f in expression.factors.items() if c >= 0)
        else:
            value = float(expression)
        return value if abs(value) > NOISE else 0.0

    def linear(self, expression: Expression) -> Linear:
        whole, width = as_sum(expression), len(self.kinds)
        coefficients: Floats = np.zeros(width + len(self.changes))  # negative columns land in the part that is cut off
        coefficients[list(whole.factors)] = list(whole.factors.values())
        return Linear(coefficients[:width], whole.constant)

    def matrix(self, objective: Expression) -> Matrix:
        """Returns the model as solvers get it, minimising `objective`."""
        columns, entries = np.array(self.rows.columns, np.int32), np.array(self.rows.entries, float)
        kept = (entries != 0) & (columns >= 0)
        matrix = Matrix(
            self.linear(objective),
            np.array(self._lower, float),
            np.array(self._upper, float),
            np.array(self.rows.lower, float),
            np.array(self.rows.upper, float),
            np.append(0, np.cumsum(kept))[np.array(self.rows.starts)].astype(np.int32),
            columns[kept],
            entries[kept],
            np.array(self._tightening, bool),
            dict(self._decisions),
            relations=tuple(self.relations),
            variable_labels=Labels(self.kinds, self.variable_keys, self._periods),
            constraint_labels=Labels(self.rules, self.constraint_keys, self._periods),
        )
        return self.structure.added_to(matrix)
