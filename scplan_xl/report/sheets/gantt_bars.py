"""The bars of the Gantt chart, placed on a time axis of whole steps."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum
from itertools import groupby, pairwise
from typing import NamedTuple

from ...case.case import Case
from ..figures.schedule import Schedule
from ..numbers import share

STEP = 3  # pixels

_PAGE_STEPS = 360
_MOST_STEPS = 2400
_STEPS_PER_SLICE = 6


class Pause(Enum):
    """The value is its label in the legend."""

    CHANGEOVER = "Changeover"
    IDLE = "Idle"
    DOWN = "Down all period"


class Bar(NamedTuple):
    first: int
    end: int  # the step after its last
    what: str | Pause  # a str is a mode
    load: float | None = None  # the share of the period's working time, or for downtime of all its time


class Track(NamedTuple):
    """One row of the chart."""

    line: str
    mode: str | None  # on a lots line, or the label of a line's downtime
    bars: list[Bar]


class Axis:
    def __init__(self, case: Case) -> None:
        calendar = case.calendar
        slices = max(line.slices for line in case.lines.values()) * len(calendar.names)
        steps = min(max(_PAGE_STEPS, _STEPS_PER_SLICE * slices), _MOST_STEPS)
        self._per_time = steps / calendar.boundaries[-1]
        self.edges = [self.step(time) for time in calendar.boundaries]  # of the periods
        self.steps = self.edges[-1]
        self.pages = max(1, round(self.steps / _PAGE_STEPS / 1.3))

    def step(self, time: float) -> int:
        return round(time * self._per_time)

    def covering(self, start: float, end: float) -> range:
        """At least one step, so that nothing vanishes for being short."""
        first = min(self.step(start), self.steps - 1)
        return range(first, min(max(first + 1, self.step(end)), self.steps))


def tracks(case: Case, axis: Axis, schedule: Schedule) -> Iterator[Track]:
    line = schedule.line
    if line.kind == "campaign":
        yield Track(line.name, None, _campaign_bars(case, axis, schedule))
    else:
        yield from _lot_tracks(case, axis, schedule)
    stops = [
        Bar(first, end, Pause.DOWN, share(time, length * line.units))
        for (first, end), time, length in zip(pairwise(axis.edges), line.downtime, case.calendar.lengths, strict=True)
        if time and first < end
    ]
    if stops:
        yield Track(line.name, "Downtime", stops)


def _lot_tracks(case: Case, axis: Axis, schedule: Schedule) -> Iterator[Track]:
    line = schedule.line
    by_mode: dict[str, list[Bar]] = defaultdict(list)
    for stint, setup in zip(schedule.stints, schedule.switches, strict=True):
        first, end = axis.edges[stint.period : stint.period + 2]
        load = share(stint.time + setup.time, case.capacity(line.name, stint.period))
        if first < end:
            by_mode[stint.mode].append(Bar(first, end, stint.mode, load))
    position = {name: number for number, name in enumerate(dict.fromkeys((*line.modes, *case.products)))}
    for mode in sorted(by_mode, key=position.__getitem__):
        yield Track(line.name, mode, by_mode[mode])
    if not by_mode:
        yield Track(line.name, None, [Bar(0, axis.steps, Pause.IDLE)])


def _campaign_bars(case: Case, axis: Axis, schedule: Schedule) -> list[Bar]:
    painted: list[str | Pause] = [Pause.IDLE] * axis.steps

    def paint(steps: range, what: str | Pause) -> None:
        painted[steps.start : steps.stop] = [what] * len(steps)

    timed: list[tuple[range, str | Pause]] = [
        (axis.covering(stint.start, stint.end), stint.mode)
        for stint in schedule.stints
        if stint.start is not None and stint.end is not None
    ]
    timed += [
        (axis.covering(switch.start, switch.end), Pause.CHANGEOVER)
        for switch in schedule.switches
        if switch.time and switch.start is not None and switch.end is not None
    ]
    # The shortest go on top, where their longer neighbours cannot hide them.
    for steps, what in sorted(timed, key=lambda bar: -len(bar[0])):
        paint(steps, what)
    for period in case.calendar.periods:
        if not case.capacity(schedule.line.name, period):
            paint(range(axis.edges[period], axis.edges[period + 1]), Pause.DOWN)

    bars, first = [], 0
    for what, same in groupby(painted):
        bars.append(Bar(first, first := first + len(list(same)), what))
    return bars
