"""From opening to closing cash, and the use made of each loan."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ....report.figures.base import Figures
from ....report.figures.financing import annual_rate, peaks
from ....report.layout import Value
from ....report.listing import Kind
from ....report.numbers import excess
from ....report.summary.page import Head, Page, Trend
from ....report.words import listed, money, sentences
from .cash import cash_chart, paid_later_note
from .debt import peak_note

_MOST_LOANS = 20


def add_cash_section(page: Page, figures: Figures) -> None:
    case, closing, names = figures.case, figures.accounts.closing_cash, figures.case.calendar.names
    if case.cash is None:
        return
    treasury, minimum = figures.treasury, case.cash.minimum
    funds = [cash + placed for cash, placed in zip(closing, treasury.deposits, strict=True)]
    subject = "Counting deposits, cash" if any(treasury.deposits) else "Cash"
    tight = [names[period] for period, cash in enumerate(funds) if excess(cash, minimum) < 0.005]
    if tight:
        lowest = f"{subject} is down to its minimum of {money(case, minimum)} in {_periods(tight)}."
    else:
        when = _periods([names[funds.index(min(funds))]])
        lowest = f"{subject} is lowest in {when}, {money(case, min(funds) - minimum)} above its minimum."
    peak = max(treasury.debt)
    debt = f"Debt peaks in {_periods([names[treasury.debt.index(peak)]])}." if peak else ""
    payments = [(kind, sum(amounts, 0.0)) for kind, amounts in treasury.payments.items()]
    rows = [("Opening cash", case.cash.opening), *payments, ("Closing cash", closing[-1])]

    page.section("Cash and debt" if case.loans else "Cash", sentences(lowest, debt, paid_later_note(treasury)))
    top = page.row
    page.table([Head("", span=3), Head(case.settings.currency or "Amount", Kind.MONEY, 2)], rows, [0, len(rows) - 1])
    if len(closing) == 1:
        return
    frame = page.room_for_chart(top)
    others = {"Minimum cash": [minimum] * len(closing), "Debt": treasury.debt, "On deposit": treasury.deposits}
    values: dict[str, Sequence[float]] = {"Closing cash": closing}
    values |= {title: amounts for title, amounts in others.items() if any(amounts)}
    page.trends.append(Trend(Kind.MONEY, values, lambda area: cash_chart(treasury, area, *frame)))


def add_loans_section(page: Page, figures: Figures) -> None:
    case = figures.case
    if not case.loans:
        return
    treasury = figures.treasury
    deals = {name: treasury.of(loan) for name, loan in case.loans.items()}
    loans = sorted(case.loans.values(), key=lambda loan: -sum(deal.amount for deal in deals[loan.name]))
    rows: list[list[Value]] = []
    for loan in loans[:_MOST_LOANS]:
        drawn = deals[loan.name]
        peak, limited = max(peaks(case, drawn)), loan.limit < math.inf
        rows.append(
            [
                loan.name,
                loan.kind,
                annual_rate(case, loan),
                sum(deal.is_new for deal in drawn),
                sum((deal.amount for deal in drawn if deal.is_new), 0.0),
                peak,
                loan.limit if limited else "none",
                peak / loan.limit if limited and loan.limit else None,
                sum((deal.interest for deal in drawn if deal.due <= case.calendar.last), 0.0),
            ]
        )
    more = f"These are the {len(rows)} most used of {len(loans):,}." if len(rows) < len(loans) else ""
    page.section(
        "Loans and deposits" if any(loan.kind == "deposit" for loan in loans) else "Loans",
        sentences(peak_note(case), "Loan plan lists every draw.", more),
    )
    heads = [Head("Name", span=3), Head("Kind"), Head("Annual rate", Kind.RATE), Head("Draws", Kind.COUNT)]
    heads += [Head(title, Kind.MONEY) for title in ("Drawn", "Peak", "Limit")]
    page.table([*heads, Head("Limit used", Kind.SHARE), Head("Interest", Kind.MONEY)], rows)


def _periods(names: list[str]) -> str:
    """Lists periods in words, with "period" before names that are bare numbers."""
    word = "" if not names[0].isdigit() else "period " if len(names) == 1 else "periods "
    return word + listed(names, 4)
