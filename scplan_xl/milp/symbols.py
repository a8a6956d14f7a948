"""PuLP variables that stand for something else, and the linear constraints that a user writes with them."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import Any, Generic, TypeVar

import pulp

from .problem import IS_PULP_4, expression

T = TypeVar("T", bound=Hashable)


class Symbols(Generic[T]):
    def __init__(self) -> None:
        self._problem = pulp.LpProblem("rules")
        if IS_PULP_4:
            # It adds a variable of another problem to an expression by its number, as if it were that one of ours.
            self._problem.add_variable_dicts("foreign", range(10_000))
        self._variables: dict[T, Any] = {}
        self._meanings: dict[str, T] = {}  # by the variable's name

    def total(self, meanings: Iterable[T], name: str) -> Any:
        """Returns the sum of the variables that stand for these, as a PuLP expression."""
        terms = []
        for meaning in meanings:
            if meaning not in self._variables:
                variable = self._variables[meaning] = self._problem.add_variable(f"{name}_{len(self._variables)}", 0)
                self._meanings[variable.name] = meaning
            terms.append((self._variables[meaning], 1.0))
        return expression(terms)

    def read(self, constraint: Any) -> tuple[list[tuple[T, float]], float, float]:
        """Returns a constraint's terms and its lower and upper side, scaled to a largest factor of 1.

        Raises ValueError, whose text says why, if it is no linear constraint on the symbols.
        """
        if isinstance(constraint, bool):
            raise ValueError("it is True or False. A rule cannot use !=, and needs an amount or pulp.lpSum in it")
        if isinstance(constraint, pulp.LpProblem) or getattr(constraint, "sense", None) is None:
            raise ValueError("it is no constraint. Compare amounts with <=, >= or ==")
        terms = [(self._meaning(variable), float(factor)) for variable, factor in constraint.items() if factor]
        if not all(map(math.isfinite, [constraint.constant, *(factor for _, factor in terms)])):
            raise ValueError("it holds a number that is infinite or missing")
        unit = max((abs(factor) for _, factor in terms), default=1.0)
        side = -float(constraint.constant) / unit
        lower = -math.inf if constraint.sense == pulp.LpConstraintLE else side
        upper = math.inf if constraint.sense == pulp.LpConstraintGE else side
        return [(meaning, factor / unit) for meaning, factor in terms], lower, upper

    def _meaning(self, variable: Any) -> T:
        meaning = self._meanings.get(variable.name)
        if meaning is None or not _is_same(self._variables[meaning], variable):
            raise ValueError("it has a variable that is no amount of the plan, and so cannot be verified")
        return meaning


def _is_same(one: Any, other: Any) -> bool:
    """Tells whether two objects are one variable. PuLP 4 makes a new one for each use, but refuses to mix problems."""
    try:
        return not any((1 * one - 1 * other).values())
    except (pulp.PulpError, ValueError):
        return False
