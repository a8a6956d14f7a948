"""Declares the sheets Loans and Cash flows."""

from __future__ import annotations

from ...data.schema.columns import key, limit, number
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Loans", "Credit and deposits on offer.", (
        key("Loan", "Its name."),
        Column("Kind", Type.CHOICE, "A deposit is the mirror image of a loan.", blank="loan",
               choices=("loan", "deposit")),
        number("Term", "time", "Time from drawing to repayment.", required=True, above=True),
        number("Rate", "fraction", "Compound interest; 0.05 is 5%.", required=True),
        Column("Rate per", Type.CHOICE, "The span of time the Rate is for.", blank="year",
               choices=("year", "month", "week", "day", "term")),
        limit("Limit", "The most outstanding at once, without interest.", "money"),
        Column("Draws", Type.WHOLE, "How many times it may be drawn.", "count", "no limit"),
    )),
    Sheet("Cash flows", "Payments that do not depend on the plan.", (
        Column("Period", Type.NAME, "When it is paid. Rows of one period add up.", required=True, refers="Periods"),
        number("Amount", "money", "Money in is positive.", required=True, least=None),
    ), amounts=True),
)
# fmt: on
