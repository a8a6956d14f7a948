"""Builds and cross-checks working calendars and time scales."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ...data.calendar import Calendar
from ...data.rows import Findings, Row, Tables
from ...data.timing import snap
from .records import Hours, Scale, Times

_MOST_STEPS = 20_000
_Window = tuple[float, float]


def build_times(tables: Tables, periods: Calendar, findings: Findings) -> Times:
    if not periods.names:
        return Times(periods)
    by_calendar: dict[str, list[Row]] = defaultdict(list)
    for row in tables["Calendars"]:
        by_calendar[row["Calendar"]].append(row)
    scales = (_scale(row, periods, findings) for row in tables["Time scales"])
    return Times(
        periods,
        {name: _hours(name, rows, periods, findings) for name, rows in by_calendar.items()},
        {scale.name: scale for scale in scales if scale and (scale.discrete or scale.steps.edges != periods.edges)},
    )


def _too_many(row: Row, column: str, periods: Calendar, findings: Findings) -> bool:
    """Reports an error, and returns True, if the cell's length comes too often in the horizon."""
    count: float = periods.boundaries[-1] / row[column]
    if count > _MOST_STEPS:
        message = (
            f"{column} is {row[column]:g} {periods.unit}s, which comes {count:,.0f} times in the plan; "
            f"the most is {_MOST_STEPS:,}. Make it longer, or check its unit."
        )
        findings.error(row.problem(column, message))
    return count > _MOST_STEPS


def _scale(row: Row, periods: Calendar, findings: Findings) -> Scale | None:
    steps = equal_steps(row, "Step", row.get("Offset", 0.0), periods, findings)
    return Scale(row["Time scale"], steps, row.get("Flow") == "discrete") if steps else None


def equal_steps(row: Row, column: str, offset: float, periods: Calendar, findings: Findings) -> Calendar | None:
    """Cuts the horizon into steps of the length that this cell gives. The first and the last may be short."""
    if _too_many(row, column, periods, findings):
        return None
    step, horizon = row[column], periods.boundaries[-1]
    first = offset % step
    inner = (first + number * step for number in range(math.ceil(horizon / step) + 1))
    # A step typed as 0.3333 for a third of a day is meant to meet the periods' boundaries.
    met = (_nearest_boundary(time, periods, 0.01 * step) for time in inner)
    spans = list(pairwise([0.0, *(time for time in met if 0 < snap(time) < periods.edges[-1]), horizon]))
    return replace(
        periods,
        names=tuple(f"{start:.10g} to {end:.10g}" for start, end in spans),
        lengths=tuple(end - start for start, end in spans),
    )


def _nearest_boundary(time: float, periods: Calendar, within: float) -> float:
    period = periods.holding(time)
    nearest = min(periods.boundaries[period : period + 2], key=lambda boundary: abs(boundary - time))
    return nearest if abs(nearest - time) <= min(within, 1e-4 * time) else time


def _hours(name: str, rows: list[Row], periods: Calendar, findings: Findings) -> Hours:
    windows: dict[str, list[_Window]] = defaultdict(list)
    for row in rows:
        windows[row.get("Kind", "shift")] += _windows(row, periods, findings)
    closed = sorted(windows["closed"])
    shifts = windows.get("shift", [(0.0, periods.edges[-1])])
    hours = Hours(name, tuple(sorted({part for shift in shifts for part in _without(shift, closed)})))
    if not hours.shifts:
        message = f"{name} is never open during the plan. Check From and To: they are in {periods.unit}s."
        findings.warn(rows[0].problem("Calendar", message))
    return hours


def _windows(row: Row, periods: Calendar, findings: Findings) -> Iterator[_Window]:
    """Yields the start and end of each time that a row of Calendars applies."""
    horizon = periods.boundaries[-1]
    period = periods.index.get(row.get("Period"))
    zero, length = (0.0, horizon) if period is None else (periods.boundaries[period], periods.lengths[period])
    start, end = zero + row.get("From", 0.0), zero + row.get("To", length)
    if "To" in row and end <= start:
        message = (
            f"To is {row['To']:g}, which is not after From. "
            "For a shift over midnight, count on: from hour 22 to hour 30."
        )
        findings.error(row.problem("To", message))
        return
    repeats = [0.0]
    if "Every" in row:
        if _too_many(row, "Every", periods, findings):
            return
        if snap(end - start) > snap(row["Every"]):
            message = f"It lasts {end - start:g}, so it cannot come again every {row['Every']:g}. Check To and Every."
            findings.error(row.problem("Every", message))
            return
        # The night shift that began before the plan is still on at its start.
        first = -1 if start < row["Every"] else 0
        repeats = [number * row["Every"] for number in range(first, math.ceil((horizon - start) / row["Every"]))]
    for shift in repeats:
        window = snap(max(0.0, start + shift)), snap(min(horizon, end + shift))
        if window[0] < window[1]:
            yield window


def _without(shift: _Window, closed: list[_Window]) -> Iterator[_Window]:
    """Yields the parts of a shift that lie outside the closed times, which are sorted."""
    start, end = shift
    for closes, reopens in closed:
        if closes >= end:
            break
        if closes > start:
            yield start, closes
        start = max(start, reopens)
    if start < end:
        yield start, end
