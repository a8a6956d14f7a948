"""Cuts a moment's window into spans, within each of which its payments fall in the same periods."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ...data.calendar import Calendar
from ...data.events.instants import horizon, period_at, rounding

# A period does not hold its own end, which a solver cannot express. So events keep this part of the horizon
# away from it: under a second in ten days.
_CLEARANCE = 2e-7


class Span(NamedTuple):
    first: float
    last: float
    periods: tuple[int | None, ...]  # for each delay; None is past the end of the plan


def spans(calendar: Calendar, earliest: float, latest: float, delays: Sequence[float]) -> list[Span]:
    """Splits the window from `earliest` to `latest`. `delays` are the times from the moment to its payments."""
    tolerance, clearance = rounding(calendar), _CLEARANCE * horizon(calendar)

    def periods(time: float) -> tuple[int | None, ...]:
        return tuple(period_at(calendar, time + delay) for delay in delays)

    points = [earliest]
    for edge in sorted({latest, *(edge - delay for edge in calendar.boundaries for delay in delays)}):
        if points[-1] + 4 * tolerance < edge <= latest:
            points.append(edge)
    pieces = [Span(earliest, earliest, periods(earliest))]
    for before, point in pairwise(points):
        if point - before > 2 * clearance:
            pieces.append(Span(before + clearance, point - clearance, periods((before + point) / 2)))
        pieces.append(Span(point, point, periods(point)))
    joined = (list(same) for _, same in groupby(pieces, lambda piece: piece.periods))
    return [Span(same[0].first, same[-1].last, same[0].periods) for same in joined]
