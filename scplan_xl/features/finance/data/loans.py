"""Builds and cross-checks cash and loans."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ....data.calendar import Calendar
from ....data.keys import in_known_periods
from ....data.rows import Findings, Row, Tables
from ....data.schema.settings import DAYS_PER
from ..records import Cash, Loan
from .slots import slots

_MOST_GROWTH = 1e6
_IMPLAUSIBLE_RATE = 3.0  # simple interest a year, above which a Rate is more likely a percentage


def build_cash(listed: Tables, tables: Tables, settings: Row, calendar: Calendar, findings: Findings) -> Cash | None:
    """Returns None if cash is not planned, which is so without loans, cash flows and Opening cash."""
    opening_given = "Opening cash" in settings or "Opening cash" in settings.unreadable
    if not (listed["Loans"] or listed["Cash flows"] or opening_given):
        if settings.get("Minimum cash"):
            message = "Minimum cash needs a cash plan. Fill in Opening cash, or clear this cell."
            findings.error(settings.problem("Minimum cash", message))
        return None
    flows = [0.0] * len(calendar.names)
    for row, period in in_known_periods(tables["Cash flows"], calendar):
        flows[period] += row["Amount"]
    return Cash(settings.get("Opening cash", 0.0), settings.get("Minimum cash", 0.0), tuple(flows))


def build_loans(tables: Tables, settings: Row, calendar: Calendar, findings: Findings) -> dict[str, Loan]:
    loans, planner = {}, settings.get("Planner", "periods")
    for row in tables["Loans"]:
        per = row.get("Rate per", "year")
        spans = 1.0 if per == "term" else row["Term"] * DAYS_PER[calendar.unit] / DAYS_PER[per]
        percent = f"Rate is {100 * row['Rate']:g}% a {per}. For {row['Rate']:g}%, type {row['Rate'] / 100:g}."
        if spans * math.log1p(row["Rate"]) > math.log(_MOST_GROWTH):
            findings.error(row.problem("Rate", f"The amount would grow over a millionfold: {percent}"))
            continue
        if row["Rate"] >= 1 or (per != "term" and row["Rate"] * DAYS_PER["year"] / DAYS_PER[per] > _IMPLAUSIBLE_RATE):
            findings.warn(row.problem("Rate", percent))
        loan = loans[row["Loan"]] = Loan(
            row["Loan"],
            row.get("Kind", "loan"),
            row["Term"],
            (1 + row["Rate"]) ** spans,
            row.get("Limit", math.inf),
            int(row["Draws"]) if "Draws" in row else None,
            row=row,
        )
        if calendar.names and not slots(loan, calendar, planner):
            counted = "any instant" if planner == "events" else "the middle of any period"
            message = (
                f"{loan.name} cannot be used: counted from {counted}, its Term does not end "
                "in a later period of the plan. Change the Term or the periods."
            )
            findings.warn(row.problem("Term", message))
    if calendar.names:
        _check_arbitrage(loans.values(), calendar, settings, findings)
    return loans


def has_arbitrage(loans: Iterable[Loan], calendar: Calendar, planner: str, carry_over: str) -> bool:
    """Tells whether deposits can more than repay the credit that funds them.

    Deposits and idle cash move money forward in time and loans move it back. A round trip that
    multiplies money is a cycle of positive length in logarithms, which Bellman-Ford finds.
    """
    moves = [(period, period + 1, 0.0) for period in range(calendar.last) if carry_over == "yes"]
    for loan in loans:
        gain = math.log(loan.growth)
        for drawn, due in {slot[:2] for slot in slots(loan, calendar, planner)}:
            moves.append((drawn, due, gain) if loan.kind == "deposit" else (due, drawn, -gain))
    best = [0.0] * len(calendar.names)
    for _ in range(len(best) + 1):
        settled = True
        for start, end, gain in moves:
            if best[start] + gain > best[end] + 1e-10:
                best[end], settled = best[start] + gain, False
        if settled:
            return False
    return True


def _check_arbitrage(loans: Iterable[Loan], calendar: Calendar, settings: Row, findings: Findings) -> None:
    unlimited = [loan for loan in loans if loan.limit == math.inf and loan.draws != 0]
    if not has_arbitrage(
        unlimited, calendar, settings.get("Planner", "periods"), settings.get("Cash carry-over", "yes")
    ):
        return
    deposits = [loan for loan in unlimited if loan.kind == "deposit"]
    deposit = max(deposits, key=lambda loan: math.log(loan.growth) / loan.term)
    message = (
        f"Borrowing without limit to put into {deposit.name} earns more than it costs, so profit has no end. "
        "Check the rates, or give the deposit or the loans a Limit."
    )
    findings.error(deposit.row.problem("Limit", message))
