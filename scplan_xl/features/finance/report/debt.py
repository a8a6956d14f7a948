"""Debt plan: each loan and deposit against its Limit, period by period."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ....data.case import Case
from ....report.figures.base import Figures
from ....report.figures.financing import Treasury, outstanding, peaks
from ....report.layout import Sheet, Value
from ....report.listing import Field, Kind, listing
from ....report.moments import precise
from ....report.numbers import excess
from ....report.words import money_note, sentences

_FIELDS = (
    Field("Loan"),
    Field("Kind"),
    Field("Period"),
    Field("Opening", Kind.MONEY),
    Field("Drawn", Kind.MONEY),
    Field("Repaid", Kind.MONEY),
    Field("Closing", Kind.MONEY, bold=True),
    Field("Peak", Kind.MONEY, bold=True),
    Field("Limit", Kind.MONEY, optional=True),
    Field("Unused", Kind.MONEY, optional=True),
    Field("Limit used", Kind.SHARE, optional=True),
)


def debt_plan(figures: Figures) -> Sheet | None:
    case = figures.case
    if not case.loans:
        return None
    note = sentences(
        "Principal, without interest, in each period in which anything is outstanding.",
        peak_note(case),
        "Unused is what the Limit leaves at that peak.",
        money_note(case),
    )
    sheet = listing("Debt plan", note, _FIELDS, _rows(figures.treasury), "Nothing is ever outstanding in this plan.")
    return precise(sheet, case, _FIELDS)


def peak_note(case: Case) -> str:
    when = "any instant" if case.settings.planner == "events" else "a period's end"
    return f"Peak is the most outstanding at {when}."


def _rows(treasury: Treasury) -> Iterator[list[Value]]:
    case = treasury.case
    for loan in case.loans.values():
        deals, limited = treasury.of(loan), 0 < loan.limit < math.inf
        opening = sum((deal.amount for deal in deals if not deal.is_new), 0.0)
        for period, (closing, peak) in enumerate(zip(outstanding(case, deals), peaks(case, deals), strict=True)):
            if opening or closing:
                yield [
                    loan.name,
                    loan.kind,
                    case.calendar.names[period],
                    opening,
                    sum((deal.amount for deal in deals if deal.period == period), 0.0),
                    sum((deal.amount for deal in deals if deal.due == period), 0.0),
                    closing,
                    peak,
                    *((loan.limit, excess(loan.limit, peak), peak / loan.limit) if limited else (None,) * 3),
                ]
            opening = closing
