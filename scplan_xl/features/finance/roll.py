"""Carries cash, receivables and open loans over to the next plan."""

from __future__ import annotations

from collections import Counter

from ...analysis.rolling.next_input import NextInput, put
from ...analysis.rolling.state import TRACE, RollState
from ...data.plan.deliveries import all_deliveries
from ...data.plan.totals import totals
from ...data.timing import snap


def carry_money(rows: NextInput, state: RollState) -> None:
    case, calendar = state.case, state.case.calendar
    if case.cash is None:
        return
    rows.set("Opening cash", state.accounts.closing_cash[state.count - 1])

    def due(period: int, after: float) -> float | None:
        """Returns the time from the new start until a payment is due, or None unless it is outstanding then."""
        lands = calendar.landing(period, after)
        unsettled = period < state.count and (lands is None or lands >= state.count)
        return max(0.0, snap(calendar.middle(period) + after - state.now)) if unsettled else None

    owed = totals(
        ((customer, time), state.price(position, period) * quantity)
        for position, _, period, quantity in all_deliveries(case, state.plan)
        for customer in [case.demand[position].customer]
        if (time := due(period, case.customer(customer).payment_terms)) is not None
    )
    for (customer, time), amount in owed.items():
        if amount > TRACE:
            rows.add("Receivables", {"Customer": customer, "Amount": amount, "Due": time})
    for name, period, amount in state.plan.draws:
        if (time := due(period, case.loans[name].term)) is not None:
            interest = amount * (case.loans[name].growth - 1)
            rows.add("Open loans", {"Loan": name, "Amount": amount, "Due": time, "Interest": interest})
    drawn = Counter(draw.loan for draw in state.plan.draws if draw.period < state.count)
    for row in rows["Loans"]:
        if "Draws" in row:
            put(row, "Draws", max(0.0, row["Draws"] - drawn[row["Loan"]]))
