"""When goods move, where a period is not precise enough."""

from __future__ import annotations

from typing import NamedTuple

# A minute is a whole number of these parts of an hour, a day, a week or a month.
_PARTS = 3_679_200


def snap(time: float) -> float:
    """Times that differ by floating-point rounding alone become equal.

    A third stays a third. Cut to nine decimals, two of them would fall short of the boundary at two thirds.
    """
    rounded = round(time, 9)
    fraction = round(rounded * _PARTS, 0) / _PARTS
    return (fraction if round(fraction, 9) == rounded else rounded) + 0.0


class Timing(NamedTuple):
    """An even flow from `start` to `end`, or an instant if they are equal. Make one with `over`, `at` or `by`."""

    start: float
    end: float
    just_before: bool = False


def over(start: float, end: float) -> Timing:
    return Timing(snap(start), snap(end))


def at(time: float) -> Timing:
    """On a boundary it belongs to the later step. At the horizon's end it only adds to closing stock."""
    return over(time, time)


def by(time: float) -> Timing:
    """The last instant before `time`."""
    return Timing(snap(time), snap(time), True)


When = int | Timing  # an int is a period
