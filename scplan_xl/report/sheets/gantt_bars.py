"""The bars of a Gantt chart, placed on a time axis of whole steps."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from ...data.calendar import Calendar
from ...features.calendars.records import Hours

_PAGE_STEPS = 360
_MOST_STEPS = 2400
_STEPS_PER_SLICE = 6


class Pause(Enum):
    """A stretch without production or a load. The value is its label in the legend."""

    CHANGEOVER = "Changeover"
    EMPTY = "Empty trip"
    IDLE = "Idle"
    DOWN = "Down all period"
    CLOSED = "Closed"


class Bar(NamedTuple):
    first: int
    end: int  # the step after its last
    what: str | Pause  # a str is a mode, task or the like, and has a colour of its own
    load: float | None = None  # the share of the step's working time, or for downtime of all its time
    detail: str = ""  # follows the name where there is room


class GanttRow(NamedTuple):
    """One row of a Gantt chart."""

    group: str  # shown once for successive rows
    name: str | None
    bars: list[Bar]
    loads: bool = False  # its bars are all of the kind it is named for, and show their load


class Axis:
    def __init__(self, calendar: Calendar, slices: int) -> None:
        """Divides the horizon into steps. `slices` is the most time slices that any row of the chart has."""
        steps = min(max(_PAGE_STEPS, _STEPS_PER_SLICE * slices), _MOST_STEPS)
        self.calendar = calendar
        self._per_time = steps / calendar.boundaries[-1]
        self.edges = [self.step(time) for time in calendar.boundaries]  # of the periods
        self.steps = self.edges[-1]
        self.pages = max(1, round(self.steps / _PAGE_STEPS / 1.3))

    def step(self, time: float) -> int:
        return round(time * self._per_time)

    def covering(self, start: float, end: float) -> range:
        """Returns the steps that an interval covers: at least one, so that nothing vanishes for being short."""
        first = min(self.step(start), self.steps - 1)
        return range(first, min(max(first + 1, self.step(end)), self.steps))


def background(axis: Axis, hours: Hours | None) -> list[str | Pause]:
    """Returns what a row shows in each step when nothing happens: idle or closed."""
    if hours is None:
        return [Pause.IDLE] * axis.steps
    open_steps = {step for shift in hours.shifts for step in axis.covering(*shift)}
    return [Pause.IDLE if step in open_steps else Pause.CLOSED for step in range(axis.steps)]


def joined(painted: Iterable[str | Pause], first: int = 0) -> list[Bar]:
    """Returns a bar for each stretch of equal steps."""
    bars = []
    for what, same in groupby(painted):
        bars.append(Bar(first, first := first + len(list(same)), what))
    return bars


def separate_bars(
    axis: Axis, events: Iterable[tuple[float, float, str | Pause, str]], hours: Hours | None = None
) -> list[Bar]:
    """Returns a bar for each event (start, end, name, detail) and for the gaps. Events must not overlap."""
    empty, bars, free = background(axis, hours), [], 0
    for start, end, what, detail in sorted(events, key=lambda event: event[:2]):
        steps = axis.covering(start, end)
        first = max(steps.start, free)
        if first < steps.stop:
            bars += [*joined(empty[free:first], free), Bar(first, steps.stop, what, detail=detail)]
            free = steps.stop
    return bars + joined(empty[free:], free)
