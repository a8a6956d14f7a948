"""Loan plan: a row for each loan drawn and each deposit placed."""

from __future__ import annotations

from ....report.figures.base import Figures
from ....report.figures.financing import annual_rate
from ....report.layout import Sheet
from ....report.listing import Field, Kind, listing
from ....report.moments import moment, moment_note, precise
from ....report.words import money_note, sentences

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
    Field("Drawn at", Kind.MOMENT),
    Field("Due at", Kind.MOMENT),
    Field("Refinances", optional=True),
    Field("Refinanced", Kind.MONEY, optional=True),
)


def loan_plan(figures: Figures) -> Sheet | None:
    case, calendar = figures.case, figures.case.calendar
    if not case.loans:
        return None
    treasury = figures.treasury
    refinancing = treasury.refinancing()
    rows = (
        (
            deal.loan.name,
            deal.loan.kind,
            calendar.names[deal.period] if deal.is_new else "before the start",
            deal.amount,
            deal.loan.term if deal.is_new else None,
            calendar.names[deal.due] if deal.due <= calendar.last else "after the plan",
            deal.interest,
            deal.amount + deal.interest,
            annual_rate(case, deal.loan) if deal.is_new else None,
            moment(calendar, deal.start) if deal.is_new else None,
            moment(calendar, deal.end),
            ", ".join(dict.fromkeys(earlier.loan.name for earlier, _ in repaid)),
            sum((part for _, part in repaid), 0.0),
        )
        for deal, repaid in zip(treasury.deals, refinancing, strict=True)
    )
    has_deposits = any(loan.kind == "deposit" for loan in case.loans.values())
    when = "at the time shown" if case.settings.planner == "events" else "in the middle of its period"
    note = sentences(
        f"Each amount is drawn {when} and repaid in one sum, with interest, a Term later.",
        "For a deposit, you place the amount and receive the repayment." if has_deposits else "",
        "Refinanced is the part that repays other loans, which fall due in the period in which it is drawn."
        if any(refinancing)
        else "",
        "The effective rate is compounded over 365 days.",
        f"Terms are in {calendar.unit}s.",
        moment_note(case),
        money_note(case),
    )
    sheet = listing("Loan plan", note, _FIELDS, rows, "This plan draws no loan and places no deposit.")
    return precise(sheet, case, _FIELDS)
