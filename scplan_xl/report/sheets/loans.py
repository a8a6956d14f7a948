"""Loan plan: a row for each loan drawn and each deposit placed."""

from __future__ import annotations

from ..figures.financing import annual_rate
from ..figures.results import Results
from ..layout import Sheet
from ..listing import Field, Kind, listing
from ..words import money_note, sentences

_FIELDS = (
    Field("Loan"),
    Field("Kind"),
    Field("Drawn"),
    Field("Amount", Kind.MONEY, bold=True),
    Field("Term", Kind.NUMBER),
    Field("Due"),
    Field("Interest", Kind.MONEY),
    Field("Repayment", Kind.MONEY, bold=True),
    Field("Effective annual rate", Kind.RATE),
)


def loan_plan(results: Results) -> Sheet | None:
    case = results.case
    if not case.loans:
        return None
    rows = (
        (
            deal.loan.name,
            deal.loan.kind,
            results.period(deal.period),
            deal.amount,
            deal.loan.term,
            results.period(deal.due),
            deal.interest,
            deal.amount + deal.interest,
            annual_rate(case, deal.loan),
        )
        for deal in results.deals
    )
    has_deposits = any(loan.kind == "deposit" for loan in case.loans.values())
    note = sentences(
        "Each amount is drawn in the middle of its period and repaid in one sum, with interest, a Term later.",
        "For a deposit, you place the amount and receive the repayment." if has_deposits else "",
        "The effective rate is compounded over 365 days.",
        f"Terms are in {case.calendar.unit}s.",
        money_note(case),
    )
    return listing("Loan plan", note, _FIELDS, rows, "This plan draws no loan and places no deposit.")
