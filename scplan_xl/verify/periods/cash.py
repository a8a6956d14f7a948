"""Checks that Opening cash + all that is paid in and out up to a period's end ≥ Minimum cash."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Accounts
from ..tolerance import falls_short
from ..verdict import Violation
from .wording import number, period_name


def check(case: Case, accounts: Accounts) -> Iterator[Violation]:
    if case.cash is None:
        return
    # Closing cash is a small difference of large sums, and carries the errors of all earlier periods.
    turnover = abs(case.cash.opening)
    for period, closing in enumerate(accounts.closing_cash):
        turnover += sum(abs(amounts[period]) for amounts in accounts.cash.values())
        if falls_short(closing, case.cash.minimum, scale=turnover):
            message = (
                f"Cash is {number(closing)} at the end of {period_name(case, period)}, "
                f"but Minimum cash is {number(case.cash.minimum)}."
            )
            yield Violation("cash-minimum", message)
