"""Carries cash, receivables and open loans over to the next plan."""

from __future__ import annotations

from collections import Counter

from ...analysis.rolling.cut import TRACE, Cut
from ...analysis.rolling.rows import Rows, put
from ...data.plan.deliveries import all_deliveries
from ...data.plan.totals import totals
from ...data.timing import snap


def carry_money(rows: Rows, cut: Cut) -> None:
    case, calendar = cut.case, cut.case.calendar
    if case.cash is None:
        return
    rows.set("Opening cash", cut.accounts.closing_cash[cut.count - 1])

    def due(period: int, after: float) -> float | None:
        """None if it was settled before the cut."""
        lands = calendar.landing(period, after)
        unsettled = period < cut.count and (lands is None or lands >= cut.count)
        return max(0.0, snap(calendar.middle(period) + after - cut.now)) if unsettled else None

    owed = totals(
        ((customer, time), cut.price(position, period) * quantity)
        for position, _, period, quantity in all_deliveries(case, cut.plan)
        for customer in [case.demand[position].customer]
        if (time := due(period, case.customer(customer).payment_terms)) is not None
    )
    for (customer, time), amount in owed.items():
        if amount > TRACE:
            rows.add("Receivables", {"Customer": customer, "Amount": amount, "Due": time})
    for name, period, amount in cut.plan.draws:
        if (time := due(period, case.loans[name].term)) is not None:
            interest = amount * (case.loans[name].growth - 1)
            rows.add("Open loans", {"Loan": name, "Amount": amount, "Due": time, "Interest": interest})
    drawn = Counter(draw.loan for draw in cut.plan.draws if draw.period < cut.count)
    for row in rows["Loans"]:
        if "Draws" in row:
            put(row, "Draws", max(0.0, row["Draws"] - drawn[row["Loan"]]))
