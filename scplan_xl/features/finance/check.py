"""Loans and deposits: a draw falls due in a later period of the horizon, and repays amount × growth then.

    drawn and not yet repaid at a period's end ≤ Limit
    periods with a draw ≤ Draws

Open loans count against the Limit until they are due.
Only the interest counts in profit. A deposit is the mirror image of a loan.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...verify.periods.rule_set import Entry, RuleSet
from ...verify.periods.wording import number, period_name
from ...verify.tolerance import exceeds
from ...verify.verdict import Violation
from .records import Draw, Loan

# By kind: the sign of the first payment, then the items for it, for the principal's return and for the interest.
_BOOKING = {
    "loan": (1, Item.LOANS_DRAWN, Item.LOANS_REPAID, Item.INTEREST_PAID),
    "deposit": (-1, Item.DEPOSITS_PLACED, Item.DEPOSITS_RETURNED, Item.INTEREST_EARNED),
}


def _due(case: Case, draw: Draw) -> int | None:
    return case.calendar.landing(draw.period, case.loans[draw.loan].term)


def _term(case: Case, plan: Plan) -> Iterator[Violation]:
    for draw in plan.draws:
        due = _due(case, draw)
        if due is None or due == draw.period:
            message = (
                f"{number(draw.amount)} of {draw.loan} is drawn in {period_name(case, draw.period)}, "
                f"but its Term would end {'after the last' if due is None else 'in the same'} period."
            )
            yield Violation("loan-term", message)


def _limits(case: Case, plan: Plan) -> Iterator[Violation]:
    by_loan = defaultdict(list)
    for draw in plan.draws:
        by_loan[draw.loan].append(draw)
    for name, draws in by_loan.items():
        loan = case.loans[name]
        if loan.draws is not None and len(draws) > loan.draws:
            yield Violation("loan-draws", f"The number of draws of {name} is {len(draws)}, but Draws is {loan.draws}.")
        outstanding = [0.0] * len(case.calendar.names)
        for draw in draws:
            for period in case.calendar.periods[draw.period : _due(case, draw)]:
                outstanding[period] += draw.amount
        for period, new in enumerate(outstanding):
            amount = new + sum(draw.outstanding(period) for draw in case.opened(name))
            if new and exceeds(amount, loan.limit):
                message = (
                    f"{number(amount)} of {name} is outstanding at the end of {period_name(case, period)}, "
                    f"but its Limit is {number(loan.limit)}."
                )
                yield Violation("loan-limit", message)


def draw_entries(loan: Loan, amount: float, period: int, due: int | None) -> Iterator[Entry]:
    """Yields the entries for drawing an amount, for repaying it and for its interest."""
    sign, drawn, repaid, interest = _BOOKING[loan.kind]
    yield Entry(drawn, sign * amount, booked=None, paid=period)
    yield Entry(repaid, -sign * amount, booked=None, paid=due)
    yield Entry(interest, -sign * amount * (loan.growth - 1), booked=due, paid=due)


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for draw in plan.draws:
        yield from draw_entries(case.loans[draw.loan], draw.amount, draw.period, _due(case, draw))
    for loan in case.loans.values():
        sign, _, repaid, interest = _BOOKING[loan.kind]
        for opened in case.opened(loan.name):
            yield Entry(repaid, -sign * opened.amount, booked=None, paid=opened.due)
            yield Entry(interest, -sign * opened.interest, booked=opened.due, paid=opened.due)


RULE_SET = RuleSet(rules=(_term, _limits), entries=_entries)
