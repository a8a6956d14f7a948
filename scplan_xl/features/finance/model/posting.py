"""Posts loans and deposits to the cash ledger, and closes that with the cash balance."""

from __future__ import annotations

from ....milp.model import total
from ....planners.periods.builder import ModelBuilder
from ..records import Draw
from .credit import Credit, balance_cash


def add_loans(builder: ModelBuilder) -> None:
    case, ledger = builder.case, builder.cash
    if case.cash is None or not case.loans:
        return
    payments, receipts = (
        sum(builder.model.most(total(amounts)) for amounts in book.values())
        for book in (ledger.payments, ledger.receipts)
    )
    # Salvage is booked as a negative payment.
    receipts += sum(max(0.0, builder.model.most(-total(amounts))) for amounts in ledger.payments.values())
    credit = Credit(builder.model, case, case.cash, payments, receipts)
    for period, flows in credit.flows.items():
        ledger.receipts[period] += flows
    for loan, slot, amount in credit.amounts():
        builder.note_choice(amount, "loan", slot.period, loan=loan)
    for interest in credit.interest:
        ledger.spend(1.0, interest, None)  # it is paid with the principal
    builder.readers.append(
        lambda value: (Draw(loan, slot.period, amount) for loan, slot, amount in credit.draws(value))
    )


def add_cash(builder: ModelBuilder) -> None:
    case, ledger = builder.case, builder.cash
    if case.cash is not None:
        changes = [total(ledger.receipts[period]) - total(ledger.payments[period]) for period in case.calendar.periods]
        balance_cash(builder.model, case, case.cash, changes)
