"""The cash balance, which closes the cash ledger.

closing cash = closing cash before + Cash flows + receipts − payments ≥ Minimum cash
"""

from __future__ import annotations

from ...solving.model import Expression, total
from .draft import Draft


def add_cash(draft: Draft) -> None:
    cash = draft.case.cash
    if cash is None:
        return
    closing: Expression = cash.opening
    for period in draft.calendar.periods:
        change = total(draft.cash.receipts[period]) - total(draft.cash.payments[period]) + cash.flows[period]
        before, closing = closing, draft.model.variable("cash", least=cash.minimum)
        draft.model.require("cash_balance", closing == change + before)
