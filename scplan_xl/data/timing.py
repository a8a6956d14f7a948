"""Says when goods move, where a period is not precise enough."""

from __future__ import annotations

from typing import NamedTuple

# A minute is a whole number of these parts of an hour, a day, a week or a month.
_PARTS = 3_679_200


def snap(time: float) -> float:
    """Rounds a time, so that times which differ only by floating-point error become equal.

    A third stays a third. Cut to nine decimals, two of them would fall short of the boundary at two thirds.
    """
    rounded = round(time, 9)
    fraction = round(rounded * _PARTS, 0) / _PARTS
    return (fraction if round(fraction, 9) == rounded else rounded) + 0.0


class Timing(NamedTuple):
    """Stands for an even flow from `start` to `end`, or an instant if they are equal. See `over`, `at` and `by`."""

    start: float
    end: float
    just_before: bool = False


def over(start: float, end: float) -> Timing:
    return Timing(snap(start), snap(end))


def at(time: float) -> Timing:
    """Returns an instant. On a boundary it belongs to the later step; at the horizon it only adds to closing stock."""
    return over(time, time)


def by(time: float) -> Timing:
    """Returns the last instant before `time`."""
    return Timing(snap(time), snap(time), True)


When = int | Timing  # an int is a period
