"""Defines the rule set that a feature hands to the verifier. Each part is a pure function of the case and the plan."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, Never

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.timing import When
from ..verdict import Violation

# Site, product, origin, when, and quantity, which is positive for goods that come in.
Movement = tuple[str, str, str | None, When, float]
Check = Callable[[Case, Plan], Iterable[Violation]]


class Entry(NamedTuple):
    """Books an amount of money; income is positive."""

    item: Item
    amount: float
    booked: int | None  # the period in which it counts in profit, if it does
    paid: int | None  # the period in which it counts in cash, if it does


def expense(item: Item, amount: float, period: int) -> Entry:
    """Returns the entry for a cost that is paid in its own period."""
    return Entry(item, -amount, period, period)


def _nothing(case: Case, plan: Plan) -> Iterable[Never]:
    return ()


@dataclass(frozen=True)
class RuleSet:
    """Lists a feature's checks, the goods that its rows move, and the money that they earn or cost."""

    # Finds rows that name what the case does not offer. The other parts run only if no rule set finds any.
    references: Check = _nothing
    rules: tuple[Check, ...] = ()
    movements: Callable[[Case, Plan], Iterable[Movement]] = _nothing
    entries: Callable[[Case, Plan], Iterable[Entry]] = _nothing
