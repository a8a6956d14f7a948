"""Compares instants of continuous time, and finds the periods that hold them."""

from __future__ import annotations

from bisect import bisect_right

from ..calendar import Calendar

# Both are shares of the horizon. This one allows for floating point, in which 0.7 + 0.1 is less than 0.8.
_ROUNDING = 1e-12
# This one allows for a solver's error in a sum of times. It never moves an event into another period.
_LEEWAY = 2e-8


def horizon(calendar: Calendar) -> float:
    return calendar.boundaries[-1]


def rounding(calendar: Calendar) -> float:
    """Returns the distance below which two times are the same."""
    return _ROUNDING * horizon(calendar)


def period_at(calendar: Calendar, time: float) -> int | None:
    """Returns a time's period, or None outside the plan. A boundary is in the later one, the plan's end in the last."""
    tolerance = rounding(calendar)
    if not -tolerance <= time <= horizon(calendar) + tolerance:
        return None
    return min(bisect_right(calendar.boundaries, time + tolerance) - 1, calendar.last)


def period_of(calendar: Calendar, time: float) -> int:
    """Returns the period of a time that is known to lie within the plan."""
    period = period_at(calendar, time)
    assert period is not None
    return period


def leeway(calendar: Calendar) -> float:
    return _LEEWAY * horizon(calendar)


def same_instant(calendar: Calendar, one: float, other: float) -> bool:
    """Tells whether two times differ only by a solver's error, and lie in the same period."""
    return abs(one - other) <= leeway(calendar) and period_at(calendar, one) == period_at(calendar, other)
