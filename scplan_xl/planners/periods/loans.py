"""Loans and deposits, posted to the cash ledger."""

from __future__ import annotations

from ...plan.tables import Draw
from ...solving.model import total
from ..credit import Credit
from .draft import Draft


def add_loans(draft: Draft) -> None:
    case, ledger = draft.case, draft.cash
    if case.cash is None or not case.loans:
        return
    payments, receipts = (
        sum(draft.model.most(total(amounts)) for amounts in book.values())
        for book in (ledger.payments, ledger.receipts)
    )
    # Salvage is booked as a negative payment.
    receipts += sum(max(0.0, draft.model.most(-total(amounts))) for amounts in ledger.payments.values())
    credit = Credit(draft.model, case, case.cash, payments, receipts)
    for period, flows in credit.flows.items():
        ledger.receipts[period] += flows
    for loan, slot, amount in credit.amounts():
        draft.note_choice(amount, "loan", slot.period, loan=loan)
    for interest in credit.interest:
        ledger.spend(1.0, interest, None)  # it is paid with the principal
    draft.readers.append(lambda value: (Draw(loan, slot.period, amount) for loan, slot, amount in credit.draws(value)))
