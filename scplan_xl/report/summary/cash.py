"""From opening to closing cash, and the use made of each loan."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from ..figures.financing import annual_rate, outstanding
from ..figures.results import Results
from ..layout import Value
from ..listing import Kind
from ..numbers import excess
from ..sheets.cash import PAYMENTS, cash_chart, paid_later_note
from ..words import listed, money, sentences
from .page import Head, Page
from .periods import Trend

_MOST_LOANS = 20


def add_cash(page: Page, results: Results) -> Trend | None:
    case, book, closing = results.case, results.accounts.cash, results.accounts.closing_cash
    if case.cash is None:
        return None
    minimum = case.cash.minimum
    funds = [cash + placed for cash, placed in zip(closing, results.deposits, strict=True)]
    subject = "Counting deposits, cash" if any(results.deposits) else "Cash"
    tight = [results.period(period) for period, cash in enumerate(funds) if excess(cash, minimum) < 0.005]
    if tight:
        lowest = f"{subject} is down to its minimum of {money(case, minimum)} in {_periods(tight)}."
    else:
        when = _periods([results.period(funds.index(min(funds)))])
        lowest = f"{subject} is lowest in {when}, {money(case, min(funds) - minimum)} above its minimum."
    peak = max(results.debt)
    debt = f"Debt peaks in {_periods([results.period(results.debt.index(peak))])}." if peak else ""
    payments = [(item.value, sum(book[item], 0.0)) for item in PAYMENTS if item in book]
    rows = [("Opening cash", case.cash.opening), *payments, ("Closing cash", closing[-1])]

    page.section("Cash and debt" if case.loans else "Cash", sentences(lowest, debt, paid_later_note(results)))
    top = page.row
    page.table([Head("", span=3), Head(case.settings.currency or "Amount", Kind.MONEY, 2)], rows, [0, len(rows) - 1])
    if len(closing) == 1:
        return None
    frame = page.room_for_chart(top)
    others = {"Minimum cash": [minimum] * len(closing), "Debt": results.debt, "On deposit": results.deposits}
    figures: dict[str, Sequence[float]] = {"Closing cash": closing}
    figures |= {title: amounts for title, amounts in others.items() if any(amounts)}
    return Trend(Kind.MONEY, figures, lambda area: cash_chart(results, area, *frame))


def add_loans(page: Page, results: Results) -> None:
    case = results.case
    if not case.loans:
        return
    deals = defaultdict(list)
    for deal in results.deals:
        deals[deal.loan.name].append(deal)
    loans = sorted(case.loans.values(), key=lambda loan: -sum(deal.amount for deal in deals[loan.name]))
    rows: list[list[Value]] = []
    for loan in loans[:_MOST_LOANS]:
        drawn = deals[loan.name]
        peak, limited = max(outstanding(case, drawn)), loan.limit < math.inf
        rows.append(
            [
                loan.name,
                loan.kind,
                annual_rate(case, loan),
                len(drawn),
                sum((deal.amount for deal in drawn), 0.0),
                peak,
                loan.limit if limited else "none",
                peak / loan.limit if limited and loan.limit else None,
                sum((deal.interest for deal in drawn), 0.0),
            ]
        )
    more = f"These are the {len(rows)} most used of {len(loans):,}." if len(rows) < len(loans) else ""
    page.section(
        "Loans and deposits" if any(loan.kind == "deposit" for loan in loans) else "Loans",
        sentences("Peak is the most outstanding at a period's end. Loan plan lists every draw.", more),
    )
    heads = [Head("Name", span=3), Head("Kind"), Head("Annual rate", Kind.RATE), Head("Draws", Kind.COUNT)]
    heads += [Head(title, Kind.MONEY) for title in ("Drawn", "Peak", "Limit")]
    page.table([*heads, Head("Limit used", Kind.SHARE), Head("Interest", Kind.MONEY)], rows)


def _periods(names: list[str]) -> str:
    """A bare number needs the word "period" to be read as one."""
    word = "" if not names[0].isdigit() else "period " if len(names) == 1 else "periods "
    return word + listed(names, 4)
