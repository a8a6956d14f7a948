"""The PuLP problem that planners build on, alike under PuLP 3.3 and 4."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pulp

from .matrix import Decision, Floats, Linear, Matrix

# A PuLP variable, a PuLP expression or a plain number. Never use += on one: PuLP changes it in place.
Expression = Any

# What a solver returns below this is rounding noise.
NOISE = 1e-9


def total(terms: Iterable[Expression]) -> Expression:
    return pulp.lpSum(terms)


class Model:
    """Variables and rows get generated names, a kind and a number, as users' text is not safe in solver files."""

    def __init__(self) -> None:
        self._problem = pulp.LpProblem("scplan", pulp.LpMinimize)
        self._column: dict[str, int] = {}
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._decisions: dict[int, Decision] = {}
        self._sequences: list[list[list[int]]] = []
        self._choices: list[list[int]] = []
        self._rows: list[Any] = []
        self._tightening: list[bool] = []

    def variable(self, kind: str, most: float = math.inf, least: float = 0.0) -> Expression:
        return self._add_variable(kind, least, most, pulp.LpContinuous)

    def integer(self, kind: str, decision: Decision, most: float = 1) -> Expression:
        """A binary, unless `most` says otherwise."""
        self._decisions[len(self._lower)] = decision
        return self._add_variable(kind, 0, most, pulp.LpInteger)

    def _add_variable(self, kind: str, least: float, most: float, category: str) -> Expression:
        name = f"{kind}_{len(self._lower)}"
        self._column[name] = len(self._lower)
        self._lower.append(least)
        self._upper.append(most)
        return self._problem.add_variable(
            name, None if least == -math.inf else least, None if most == math.inf else most, category
        )

    def require(self, rule: str, condition: Any, *, tightening: bool = False) -> None:
        """Adds a row, written as a comparison with a variable or a `total` on its left."""
        self._problem.addConstraint(condition, f"{rule}_{len(self._rows)}")
        self._rows.append(condition)
        self._tightening.append(tightening)

    def choose_one(self, rule: str, binaries: Iterable[Expression]) -> None:
        options = list(binaries)
        self.require(rule, total(options) == 1)
        self._choices.append([self._column[option.name] for option in options])

    def sequence(self, steps: Sequence[Sequence[Expression]]) -> None:
        """Tells the search that each step lists the same states, as binaries of which at most one is set."""
        self._sequences.append([[self._column[state.name] for state in step] for step in steps])

    def _terms(self, expression: Expression) -> tuple[list[tuple[int, float]], float]:
        if isinstance(expression, pulp.LpVariable):
            return [(self._column[expression.name], 1.0)], 0.0
        if isinstance(expression, int | float):
            return [], float(expression)
        return [(self._column[v.name], factor) for v, factor in expression.items() if factor], expression.constant

    def most(self, expression: Expression) -> float:
        """The largest value that the bounds of its variables allow."""
        terms, constant = self._terms(expression)
        return constant + sum(f * (self._upper[column] if f > 0 else self._lower[column]) for column, f in terms)

    def value(self, expression: Expression, values: Sequence[float]) -> float:
        terms, constant = self._terms(expression)
        value = constant + sum(factor * values[column] for column, factor in terms)
        return value if abs(value) > NOISE else 0.0

    def linear(self, expression: Expression) -> Linear:
        terms, constant = self._terms(expression)
        coefficients: Floats = np.zeros(len(self._lower))
        for column, factor in terms:
            coefficients[column] = factor
        return Linear(coefficients, constant)

    def matrix(self, objective: Expression) -> Matrix:
        starts, terms, lower, upper = [0], [], [], []
        for row in self._rows:
            row_terms, constant = self._terms(row)
            terms += row_terms
            starts.append(len(terms))
            lower.append(-math.inf if row.sense == pulp.LpConstraintLE else -constant)
            upper.append(math.inf if row.sense == pulp.LpConstraintGE else -constant)
        return Matrix(
            self.linear(objective),
            np.array(self._lower, float),
            np.array(self._upper, float),
            np.array(lower, float),
            np.array(upper, float),
            np.array(starts, np.int32),
            np.array([column for column, _ in terms], np.int32),
            np.array([factor for _, factor in terms], float),
            np.array(self._tightening, bool),
            dict(self._decisions),
            tuple(np.array(steps, np.int32) for steps in self._sequences),
            tuple(np.array(options, np.int32) for options in self._choices),
        )

    def export(self, objective: Expression, path: Path) -> None:
        """Writes an .lp or .mps file that minimises `objective`."""
        whole = total([objective])
        # Solvers disagree on how a file states a constant, so it is the cost of a variable fixed at 1.
        self._problem.setObjective(whole - whole.constant + whole.constant * self.variable("one", 1, 1))
        write = self._problem.writeLP if path.suffix.lower() == ".lp" else self._problem.writeMPS
        write(str(path))
