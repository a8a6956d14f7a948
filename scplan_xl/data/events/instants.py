"""Instants of continuous time, and the periods that hold them."""

from __future__ import annotations

from bisect import bisect_right

from ..calendar import Calendar

# As a part of the horizon. It forgives floating point alone, in which 0.7 + 0.1 is less than 0.8.
_ROUNDING = 1e-12
# Likewise: by how much a solver's sum of times may miss. It never moves an event into another period.
_LEEWAY = 2e-8


def horizon(calendar: Calendar) -> float:
    return calendar.boundaries[-1]


def rounding(calendar: Calendar) -> float:
    """Times that are closer than this are the same."""
    return _ROUNDING * horizon(calendar)


def period_at(calendar: Calendar, time: float) -> int | None:
    """A boundary belongs to the later period, and the end of the plan to the last. None outside the plan."""
    hair = rounding(calendar)
    if not -hair <= time <= horizon(calendar) + hair:
        return None
    return min(bisect_right(calendar.boundaries, time + hair) - 1, calendar.last)


def period_of(calendar: Calendar, time: float) -> int:
    """For a time that is known to lie in the plan."""
    period = period_at(calendar, time)
    assert period is not None
    return period


def leeway(calendar: Calendar) -> float:
    return _LEEWAY * horizon(calendar)


def same_instant(calendar: Calendar, one: float, other: float) -> bool:
    """However close, two times in different periods are not."""
    return abs(one - other) <= leeway(calendar) and period_at(calendar, one) == period_at(calendar, other)
