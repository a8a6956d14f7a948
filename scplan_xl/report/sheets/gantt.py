"""Gantt: lines down and time across."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ...data.case import Case
from ..figures.periods import PeriodFigures
from ..figures.schedule import LineSchedule
from ..layout import Sheet
from ..numbers import share, spell
from ..words import sentences
from .gantt_bars import Axis, Bar, GanttRow, Pause, background, joined, separate_bars
from .gantt_drawing import draw_gantt

_NOTES = {
    "campaign": "On a campaign line a colour is production in a mode; very short bars are widened to be seen.",
    "batch": "On a batch line a bar is one batch, with its size where there is room.",
    "lots": "A line that runs in lots has a row for each mode, coloured in the periods in which it runs. "
    "The figure is its share of the line's working time, set-up included.",
}
_DOWNTIME = "A Downtime row gives the share of a period that is lost. It has no set dates, so bars stretch across it."


def gantt(figures: PeriodFigures) -> Sheet | None:
    case, lines = figures.case, figures.case.lines.values()
    if not lines:
        return None
    axis = Axis(case.calendar, max(len(line.steps) for line in lines))
    tracks = [track for schedule in figures.schedules for track in _tracks(case, axis, schedule)]
    kinds = (*(mode for line in lines for mode in line.modes), *(task for _, task in case.tasks), *case.products)
    note = sentences(
        *(words for kind, words in _NOTES.items() if any(line.kind == kind for line in lines)),
        _DOWNTIME if any(any(line.downtime) for line in lines) else "",
    )
    second = "Unit" if all(line.kind != "lots" for line in lines) and case.tasks else "Mode"
    return draw_gantt("Gantt", ("Line", second), axis, tracks, kinds, note, "Production plan")


def _tracks(case: Case, axis: Axis, schedule: LineSchedule) -> Iterator[GanttRow]:
    line = schedule.line
    if line.kind == "campaign":
        yield GanttRow(line.name, None, _campaign_bars(case, axis, schedule))
    elif line.kind == "batch":
        yield from _unit_tracks(axis, schedule)
    else:
        yield from _lot_tracks(case, axis, schedule)
    stops = [
        Bar(first, end, Pause.DOWN, share(time, length * line.units))
        for (first, end), time, length in zip(pairwise(axis.edges), line.downtime, case.calendar.lengths, strict=True)
        if time and first < end
    ]
    if stops:
        yield GanttRow(line.name, "Downtime", stops, loads=True)


def _unit_tracks(axis: Axis, schedule: LineSchedule) -> Iterator[GanttRow]:
    """Yields a row for each unit of a batch line. Units that never run share one."""
    line, units = schedule.line, round(schedule.line.units)
    by_unit = defaultdict(list)
    for timed in schedule.batches:
        by_unit[timed.batch.machine].append((timed.start, timed.end, timed.task.name, spell(timed.batch.quantity)))
    for unit in range(max(1, min(units, len(by_unit) + 1))):
        name = f"Units {unit + 1} to {units}" if unit == len(by_unit) < units - 1 else f"Unit {unit + 1}"
        yield GanttRow(line.name, name if units > 1 else None, separate_bars(axis, by_unit.get(unit, ()), line.hours))


def _lot_tracks(case: Case, axis: Axis, schedule: LineSchedule) -> Iterator[GanttRow]:
    line = schedule.line
    by_mode: dict[str, list[Bar]] = defaultdict(list)
    for run, setup in zip(schedule.runs, schedule.changeovers, strict=True):
        span = line.steps[run.step]
        working = span.working + schedule.extra_time.get(run.step, 0.0)
        first, end = axis.step(span.start), axis.step(span.end)
        if first < end:
            by_mode[run.mode].append(Bar(first, end, run.mode, share(run.time + setup.time, working)))
    position = {name: number for number, name in enumerate(dict.fromkeys((*line.modes, *case.products)))}
    for mode in sorted(by_mode, key=position.__getitem__):
        yield GanttRow(line.name, mode, by_mode[mode], loads=True)
    if not by_mode:
        yield GanttRow(line.name, None, [Bar(0, axis.steps, Pause.IDLE)])


def _campaign_bars(case: Case, axis: Axis, schedule: LineSchedule) -> list[Bar]:
    painted: list[str | Pause] = [Pause.IDLE] * axis.steps

    def paint(steps: range, what: str | Pause) -> None:
        painted[steps.start : steps.stop] = [what] * len(steps)

    timed: list[tuple[range, str | Pause]] = [
        (axis.covering(run.start, run.end), run.mode)
        for run in schedule.runs
        if run.start is not None and run.end is not None
    ]
    timed += [
        (axis.covering(changeover.start, changeover.end), Pause.CHANGEOVER)
        for changeover in schedule.changeovers
        if changeover.time and changeover.start is not None and changeover.end is not None
    ]
    # The shortest go on top, where their longer neighbours cannot hide them.
    for steps, what in sorted(timed, key=lambda bar: -len(bar[0])):
        paint(steps, what)
    # Extra time has no set hours, so a step with some is drawn as open throughout.
    spans = (schedule.line.steps[step] for step in schedule.extra_time)
    extended = {step for span in spans for step in axis.covering(span.start, span.end)}
    stopped = background(axis, schedule.line.hours)
    for period, (first, end) in enumerate(pairwise(axis.edges)):
        if not case.capacity(schedule.line.name, period):
            stopped[first:end] = [Pause.DOWN if pause is Pause.IDLE else pause for pause in stopped[first:end]]
    return joined(
        what if pause is Pause.IDLE or step in extended else pause
        for step, (what, pause) in enumerate(zip(painted, stopped, strict=True))
    )
