"""Lists when a loan or a deposit can be drawn. It always falls due in a later period of the plan."""

from __future__ import annotations

import math
from typing import NamedTuple

from ....data.calendar import Calendar
from ....data.events.instants import period_at, rounding
from ..records import Loan


class Slot(NamedTuple):
    """A time at which a loan can be drawn."""

    period: int
    due: int  # the period of repayment
    # It counts against the Limit from `time` up to, but not at, `until`. The periods planner counts in periods.
    time: float
    until: float


def slots(loan: Loan, calendar: Calendar, planner: str) -> list[Slot]:
    """Returns the times at which the loan can be drawn, earliest first."""
    if planner == "events":
        return _at_any_instant(loan, calendar)
    landings = ((period, calendar.landing(period, loan.term)) for period in calendar.periods)
    return [Slot(period, due, period, due) for period, due in landings if due is not None and due > period]


def _at_any_instant(loan: Loan, calendar: Calendar) -> list[Slot]:
    """Returns the few instants that suffice for an optimal plan in continuous time.

    Cash only knows the periods of drawing and repayment. So any draw can move earlier until one of the two
    would change, or until the Limit stops it, which is at the very instant that another draw is repaid.
    """
    tolerance = rounding(calendar)
    in_a_row = 1 if loan.limit == math.inf else len(calendar.names) if loan.draws is None else loan.draws
    starts = calendar.boundaries[:-1]
    found = []
    for first in (*starts, *(start - loan.term for start in starts)):
        for number in range(max(1, min(in_a_row, len(starts)))):
            time = first + number * loan.term
            period, due = period_at(calendar, time), period_at(calendar, time + loan.term)
            if period is None or due is None or due == period:
                break
            found.append(Slot(period, due, max(time, starts[period]), time + loan.term - 2 * tolerance))
    distinct: list[Slot] = []
    for slot in sorted(found):
        if not distinct or slot[:2] != distinct[-1][:2] or slot.time > distinct[-1].time + tolerance:
            distinct.append(slot)
    return distinct
