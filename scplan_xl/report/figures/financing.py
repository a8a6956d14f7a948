"""The treasurer's view of a plan of any planner: its draws, what is outstanding meanwhile, and its payments."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from ...data.case import Case
from ...data.events.instants import period_of, rounding
from ...data.plan.accounts import Accounts, Item
from ...data.plan.events import EventPlan
from ...data.plan.financing import FINANCING_ITEMS
from ...data.plan.tables import Plan
from ...data.schema.settings import DAYS_PER
from ...features.finance.records import Cash, Loan
from ..numbers import excess

PAID_OUT = "Surplus paid out"
_NEVER_CASH = (Item.FINAL_VALUE, Item.SUBSTITUTION, Item.BACKLOG, Item.SHORTAGE, Item.BELOW_TARGET)
# The kinds of payment, in the two parts of a cash flow statement.
TRADING = tuple(item.value for item in Item if item not in (*FINANCING_ITEMS, *_NEVER_CASH))
FUNDING = (*(item.value for item in FINANCING_ITEMS), PAID_OUT)

_MOST_ANNUAL_GROWTH = 1e6


class Deal(NamedTuple):
    """One draw of a loan or a deposit. One from Open loans has the period -1, and may be due after the last."""

    loan: Loan
    period: int
    due: int
    amount: float
    interest: float
    start: float  # in the periods planner, the middle of its period
    end: float

    @property
    def is_new(self) -> bool:
        return self.period >= 0


def deals(case: Case, plan: Plan | EventPlan) -> list[Deal]:
    """Returns the open loans and the plan's draws, earliest first."""
    calendar, found = case.calendar, []
    for draw in case.open_loans:
        falls_due = calendar.last + 1 if draw.due is None else draw.due
        found.append(Deal(case.loans[draw.loan], -1, falls_due, draw.amount, draw.interest, 0.0, draw.time))

    def add(loan: Loan, period: int, due: int | None, amount: float, start: float) -> None:
        assert due is not None, "the verifier refuses a draw that falls due past the horizon"
        found.append(Deal(loan, period, due, amount, amount * (loan.growth - 1), start, start + loan.term))

    if isinstance(plan, EventPlan):
        for name, time, amount in plan.draws:
            loan = case.loans[name]
            add(loan, period_of(calendar, time), period_of(calendar, time + loan.term), amount, time)
    else:
        for name, period, amount in plan.draws:
            loan = case.loans[name]
            add(loan, period, calendar.landing(period, loan.term), amount, calendar.middle(period))
    return sorted(found, key=lambda deal: deal.start)


def outstanding(case: Case, drawn: Iterable[Deal]) -> list[float]:
    """Returns the principal that is outstanding at each period's end."""
    amounts = [0.0] * len(case.calendar.names)
    for deal in drawn:
        for period in range(max(0, deal.period), deal.due):
            amounts[period] += deal.amount
    return amounts


def peaks(case: Case, drawn: Sequence[Deal]) -> list[float]:
    """Returns what counts against a Limit in each period: the principal at its end, or for `events` its peak."""
    if case.settings.planner != "events":
        return outstanding(case, drawn)
    hair, most = rounding(case.calendar), [0.0] * len(case.calendar.names)
    for time in (*case.calendar.boundaries[:-1], *(deal.start for deal in drawn)):
        period = period_of(case.calendar, time)
        most[period] = max(most[period], sum(d.amount for d in drawn if d.start <= time + 2 * hair < d.end))
    return most


def annual_rate(case: Case, loan: Loan) -> float | None:
    """Returns the effective annual rate, or None if a very short term compounds it beyond meaning."""
    years = loan.term * DAYS_PER[case.calendar.unit] / DAYS_PER["year"]
    exponent = math.log(loan.growth) / years
    return math.expm1(exponent) if exponent < math.log(_MOST_ANNUAL_GROWTH) else None


class Treasury:
    """The draws, debt, deposits and payments of a plan whose case plans cash."""

    def __init__(self, case: Case, plan: Plan | EventPlan, accounts: Accounts) -> None:
        assert case.cash is not None
        self.case, self.accounts = case, accounts
        self.cash: Cash = case.cash
        self.deals = deals(case, plan)
        self.loans = [deal for deal in self.deals if deal.loan.kind == "loan"]
        self.debt = outstanding(self.case, self.loans)
        self.deposits = outstanding(self.case, (deal for deal in self.deals if deal.loan.kind == "deposit"))

    @cached_property
    def payments(self) -> dict[str, Sequence[float]]:
        """The cash flows by kind and period, in the statement's order. They lead from each closing cash to the next."""
        book: dict[str, Sequence[float]] = {item.value: amounts for item, amounts in self.accounts.cash.items()}
        if self.case.settings.cash_carry_over == "no":
            turnover = max((abs(amount) for amounts in book.values() for amount in amounts), default=0.0)
            left = (closing - self.cash.minimum for closing in self.accounts.closing_cash[:-1])
            book[PAID_OUT] = [0.0, *(-surplus if abs(surplus) > 1e-9 * turnover else 0.0 for surplus in left)]
        return {kind: book[kind] for kind in (*TRADING, *FUNDING) if any(book.get(kind, ()))}

    @property
    def sales_paid_later(self) -> float:
        """Sales that count in profit but are paid after the last period."""
        return excess(sum(self.accounts.profit.get(Item.SALES, ())), sum(self.accounts.cash.get(Item.SALES, ())))

    def of(self, loan: Loan) -> list[Deal]:
        return [deal for deal in self.deals if deal.loan is loan]

    def at_start(self, kind: str) -> float:
        """Returns the principal of the loans, or deposits, that are open at the start."""
        return sum((deal.amount for deal in self.deals if deal.loan.kind == kind and not deal.is_new), 0.0)

    def refinancing(self) -> list[list[tuple[Deal, float]]]:
        """Returns the repayments that each deal funds. A period's new loans go to its repayments first, in order."""
        owed: dict[int, dict[Deal, float]] = defaultdict(dict)
        for deal in self.loans:
            owed[deal.due][deal] = owed[deal.due].get(deal, 0.0) + deal.amount + deal.interest
        funded: list[list[tuple[Deal, float]]] = []
        for deal in self.deals:
            funded.append([])
            left = deal.amount if deal.loan.kind == "loan" else 0.0
            for earlier, unpaid in owed[deal.period].items():
                if (part := min(left, unpaid)) > 1e-7 * deal.amount:
                    funded[-1].append((earlier, part))
                    owed[deal.period][earlier] -= part
                    left -= part
        return funded
