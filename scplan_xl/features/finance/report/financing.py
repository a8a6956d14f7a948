"""What financing costs: the plan beside one with unlimited free cash, and the least credit that allows it."""

from __future__ import annotations

import math

from ....data.case import Case
from ....data.plan.accounts import Item
from ....data.plan.financing import Financing, before_interest
from ....report.figures.base import Figures
from ....report.figures.financing import peaks
from ....report.layout import Value
from ....report.listing import Kind
from ....report.numbers import excess
from ....report.summary.page import Head, Page
from ....report.words import money, sentences


def add_financing(page: Page, figures: Figures) -> None:
    case, financing = figures.case, figures.outcome.financing
    if financing is None:
        return
    rows, bold, notes = [], [], []
    if financing.free_profit is not None:
        rows = _bridge(figures, financing.free_profit, _is_exact(financing))
        bold = [0, len(rows) - 1]
        notes.append(_verdict(figures, financing.free_profit, financing))
    if any(loan.kind == "loan" for loan in case.loans.values()):
        treasury = figures.treasury
        peak, at_any_instant = max(treasury.debt), max(peaks(case, treasury.loans))
        rows.append(["Peak borrowing in this plan, at a period's end", peak])
        if excess(at_any_instant, peak):
            rows.append(["Peak borrowing within a period, while loans overlap", at_any_instant])
        at_most = "" if financing.least_credit_proven else ", at most"
        rows.append([f"Least credit that allows the same operations{at_most}", financing.least_credit])
        notes.append(_credit_note(case, financing, peak))
    if rows:
        page.section("What does financing cost us?", sentences(*notes))
        page.table([Head("", span=5), Head(case.settings.currency or "Amount", Kind.MONEY, 2)], rows, bold)


def _is_exact(financing: Financing) -> bool:
    profit, bound = financing.free_profit, financing.free_bound
    return profit is not None and bound is not None and math.isclose(profit, bound, rel_tol=1e-7, abs_tol=1e-6)


def _bridge(figures: Figures, free: float, exact: bool) -> list[list[Value]]:
    """Returns the rows of a bridge from the result with free cash to that of this plan."""
    book, as_cost = figures.accounts.profit, figures.case.settings.objective == "cost"
    title, sign, sales = ("Cost", -1, figures.total(Item.SALES)) if as_cost else ("Profit", 1, 0.0)
    hedge = "" if exact else ", at most" if as_cost else ", at least"
    interest = {item.value: sum(book[item]) for item in (Item.INTEREST_PAID, Item.INTEREST_EARNED) if item in book}
    steps = {
        f"{title} with unlimited free cash{hedge}": free - sales,
        "Operations changed for the sake of cash": -excess(free, before_interest(figures.accounts)),
        **interest,
        f"{title} of this plan": sum(map(sum, book.values())) - sales,
    }
    return [[label, sign * amount + 0.0] for label, amount in steps.items()]


def _verdict(figures: Figures, free: float, financing: Financing) -> str:
    case, profit = figures.case, sum(map(sum, figures.accounts.profit.values()))
    cost, earned = excess(free, profit), excess(profit, free)
    if earned:
        limit = "" if _is_exact(financing) else "at most "
        return f"Thanks to its deposits this plan does {limit}{money(case, earned)} better than one without interest."
    if _is_exact(financing):
        verdict = f"Financing costs this plan {money(case, cost) if cost else 'nothing'}."
    elif financing.free_bound is None:
        verdict = (
            f"Financing costs this plan at least {money(case, cost)}; there was no time to find out how much more."
        )
    else:
        most = money(case, financing.free_bound - profit)
        verdict = f"Financing costs this plan at least {money(case, cost)} and at most {most}."
    unproven = cost and figures.outcome.status != "optimal"
    return sentences(verdict, "A longer search might win some of that back." if unproven else "")


def _credit_note(case: Case, financing: Financing, peak: float) -> str:
    if not peak:
        return "It needs no credit."
    if not financing.least_credit:
        return "The same operations would need no credit at all."
    if peak - financing.least_credit > 1e-6 * peak:
        return f"With other draws, and perhaps more interest, {money(case, financing.least_credit)} of credit would do."
    return "No other choice of the loans on offer needs less credit." if financing.least_credit_proven else ""
