"""Calls an analyst's `rules` function once, and keeps its PuLP constraints as plain data for planner and verifier."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from typing import Any, Self

from ..data.case import Case
from ..features.locks.data.amounts import Amounts
from ..features.locks.records import AddedRule, Choice
from ..problems import InvalidInput, invalid


class RuleModel:
    """What a `rules` function is given. It asks for amounts by key, and adds constraints on them with +=."""

    def __init__(self, case: Case, added: list[AddedRule]) -> None:
        from ..milp.symbols import Symbols  # PuLP takes a while to load

        self.periods: tuple[str, ...] = tuple(case.calendar.names)
        self._amounts, self._symbols, self._added = Amounts(case), Symbols[Choice](), added

    def amount(self, kind: str, /, **key: object) -> Any:
        """Returns a PuLP expression for all production, purchase, shipment, sales, stock or loan with this key."""
        return self._symbols.total(self._amounts.matching(kind, key), kind)

    def add(self, constraint: Any, name: str | None = None) -> None:
        """Adds a linear PuLP constraint. Messages call it by its name, or else by its number."""
        name = str(name or getattr(constraint, "name", None) or len(self._added) + 1)
        try:
            terms, least, most = self._symbols.read(constraint)
        except ValueError as error:
            raise invalid(f'Rule "{name}" cannot be added: {error}.') from None
        self._added.append(AddedRule(name, tuple(terms), least, most))

    def __iadd__(self, constraint: Any) -> Self:
        self.add(*(constraint if isinstance(constraint, tuple) else (constraint,)))
        return self


Rules = Callable[[RuleModel], object]


def evaluate(case: Case, rules: Rules) -> tuple[AddedRule, ...]:
    """Returns the constraints that the function adds. Raises InvalidInput, also for any exception in the function."""
    added: list[AddedRule] = []
    model = RuleModel(case, added)
    try:
        returned = rules(model)
    except Exception as error:
        raise invalid(_failure(error)) from error
    if not added and returned is not None and returned is not model:
        raise invalid("The rules function returned something and added no rule. Add each with model += constraint.")
    return tuple(added)


def _failure(error: Exception) -> str:
    frames = traceback.extract_tb(error.__traceback__)[1:]
    where = f" in line {frames[0].lineno} of {frames[0].filename}" if frames else ""
    what = str(error) if isinstance(error, InvalidInput) else f"{type(error).__name__}: {error}."
    is_nonlinear = isinstance(error, TypeError) and any(word in what.lower() for word in ("non-constant", "'lp"))
    hint = " A rule must be linear: multiply amounts only by numbers, and compare with <=, >= or ==."
    return f"The rules function failed{where}. {what}{hint if is_nonlinear else ''}"
