"""Checks loans and deposits. A draw falls due exactly Term later, in a later period.

    drawn and not yet repaid at any instant ≤ Limit,    draws ≤ Draws

What is repaid at an instant can be drawn again at that instant.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...data.case import Case
from ...data.events.instants import period_of, rounding
from ...data.plan.events import EventPlan
from ..periods.wording import number
from ..tolerance import exceeds
from ..verdict import Violation


def check(case: Case, plan: EventPlan) -> Iterator[Violation]:
    tolerance = rounding(case.calendar)
    for name, loan in case.loans.items():
        draws = [draw for draw in plan.draws if draw.loan == name]
        if loan.draws is not None and len(draws) > loan.draws:
            yield Violation("loan-draws", f"The number of draws of {name} is {len(draws)}, but Draws is {loan.draws}.")
        for draw in draws:
            if period_of(case.calendar, draw.time) == period_of(case.calendar, draw.time + loan.term):
                message = f"{name} is drawn at time {number(draw.time)}, but its Term would end in the same period."
                yield Violation("loan-term", message)
            amount = sum(other.amount for other in draws if 0 <= draw.time - other.time < loan.term - 2 * tolerance)
            if exceeds(amount, loan.limit):
                owed = f"{number(amount)} of {name} is outstanding at time {number(draw.time)}"
                yield Violation("loan-limit", f"{owed}, but its Limit is {number(loan.limit)}.")
