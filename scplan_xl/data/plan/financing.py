"""Holds what financing costs a plan."""

from __future__ import annotations

from dataclasses import dataclass

from .accounts import Accounts, Item

FINANCING_ITEMS = (
    Item.LOANS_DRAWN,
    Item.LOANS_REPAID,
    Item.INTEREST_PAID,
    Item.DEPOSITS_PLACED,
    Item.DEPOSITS_RETURNED,
    Item.INTEREST_EARNED,
)


@dataclass(frozen=True)
class Financing:
    """Compares a plan with free cash, and gives the least credit that it needs. Both come from verified plans."""

    # The profit with unlimited free cash. Under the cost objective, the plan's own sales less the cost with free cash.
    # None under any other objective, and without products.
    free_profit: float | None
    free_bound: float | None  # free cash allows no more than this
    least_credit: float  # the lowest peak of debt at period ends with which the same operations stay liquid
    least_credit_proven: bool  # otherwise less may do


def before_interest(accounts: Accounts) -> float:
    """Returns the profit of the operations alone."""
    return sum((sum(amounts) for item, amounts in accounts.profit.items() if item not in FINANCING_ITEMS), 0.0)
