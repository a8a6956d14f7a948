"""Builds and cross-checks lines, and the steps in which each is planned."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from ....data.calendar import Calendar
from ....data.checks import on_lines
from ....data.keys import in_each_period
from ....data.names import did_you_mean, mistyped_for
from ....data.rows import Findings, Row, Tables
from ....data.timing import over, snap
from ...calendars.records import Hours, Times
from ..records import Line, LineStep


def build_lines(tables: Tables, listed: Tables, times: Times, findings: Findings) -> dict[str, Line]:
    """Builds the lines. `listed` includes the rows with errors, so that a bad Rate leaves its mode known."""
    calendar = times.periods
    modes: dict[str, dict[str, None]] = defaultdict(dict)
    routed: dict[str, list[str]] = defaultdict(list)
    for row in listed["Production"]:
        if "Line" in row and "Mode" in row:
            modes[row["Line"]][row["Mode"]] = None
    for row in listed["Routings"]:
        if "Line" in row and "Product" in row:
            routed[row["Line"]].append(row["Product"])
    rows = {row["Line"]: row for row in tables["Lines"] if "Kind" not in row.unreadable}
    for row in tables["Modes"]:
        if line := rows.get(row["Line"]):
            _check_mode(row, line, modes[row["Line"]], routed[row["Line"]], findings)
    downtime, downtime_rows = _downtime(tables["Downtime"], rows, calendar, findings)

    lines = {}
    for name, row in rows.items():
        _check_kind(row, findings)
        units, slices = row.get("Units", 1.0), int(row.get("Slices", 1))
        held = _held(row, tables["Under way"], findings)
        hours, scale = times.hours.get(row.get("Calendar")), times.scales.get(row.get("Time scale"))
        time = _WorkingTime(calendar, hours, units, downtime[name], held, row.get("Kind") == "batch")
        lines[name] = Line(
            name,
            row["Site"],
            row.get("Kind", "lots"),
            units,
            slices,
            row.get("Initial mode"),
            int(row["Max changeovers"]) if "Max changeovers" in row else None,
            tuple(downtime[name]),
            tuple(modes[name]),
            tuple(map(time.free_capacity, calendar.periods)),
            tuple(time.steps(scale.steps) if scale else time.slices(slices)),
            scale,
            hours,
            row.get("Final mode"),
            held,
            downtime_rows=downtime_rows[name],
            row=row,
        )
        if lines[name].kind == "campaign":
            for column in ("Initial mode", "Final mode"):
                check_mode_name(row, column, lines[name], findings)
    return lines


@dataclass(frozen=True)
class _WorkingTime:
    """Computes the time that a line can work. Downtime has no dates, so it is spread over its period's open time."""

    periods: Calendar
    hours: Hours | None
    units: float
    downtime: list[float]
    held: tuple[tuple[float, float], ...]  # until when, and how many units
    in_batches: bool  # which take their whole time, however downtime is spread

    def _open(self, start: float, end: float) -> float:
        return self.hours.open_time(start, end) if self.hours else end - start

    def capacity(self, period: int) -> float:
        start, end = self.periods.boundaries[period : period + 2]
        whole = self._open(start, end) if self.hours else self.periods.lengths[period]
        return max(0.0, whole * self.units - self.downtime[period])

    def _lost(self, start: float, end: float) -> float:
        """Returns the time between `start` and `end` that goes to work under way when the plan starts."""
        parts = ((min(end, until), units) for until, units in self.held if snap(start) < until)
        if self.in_batches:
            return sum((until - start) * units for until, units in parts)
        return sum(self._working(start, until) * units / self.units for until, units in parts)

    def _left(self, working: float, start: float, end: float) -> float:
        return max(0.0, snap(working - lost)) if (lost := self._lost(start, end)) else working

    def free_capacity(self, period: int) -> float:
        return self._left(self.capacity(period), *self.periods.boundaries[period : period + 2])

    def _working(self, start: float, end: float) -> float:
        working = 0.0
        for period, _ in self.periods.shares(over(start, end)):
            first, last = self.periods.boundaries[period : period + 2]
            if capacity := self.capacity(period):
                working += capacity * self._open(max(start, first), min(end, last)) / self._open(first, last)
        return working

    def slices(self, count: int) -> Iterator[LineStep]:
        for period, (first, length) in enumerate(zip(self.periods.boundaries, self.periods.lengths, strict=False)):
            for start, end in pairwise(first + length * number / count for number in range(count + 1)):
                working = self._working(start, end) if self.hours else self.capacity(period) / count
                yield LineStep(snap(start), snap(end), period, self._left(working, start, end))

    def steps(self, scale: Calendar) -> Iterator[LineStep]:
        for start, end in pairwise(scale.boundaries):
            working = self._left(self._working(start, end), start, end)
            yield LineStep(snap(start), snap(end), self.periods.holding((start + end) / 2), working)


def _held(line: Row, rows: list[Row], findings: Findings) -> tuple[tuple[float, float], ...]:
    """Returns, for each of the line's rows in Under way, until when it holds how many units."""
    held, free = [], line.get("Units", 1.0)
    for row in (row for row in rows if row["Line"] == line["Line"]):
        units = row.get("Units", min(1.0, line.get("Units", 1.0)))
        if (free := snap(free - units)) < 0 or not units:
            message = f"{row['Line']} has only {line.get('Units', 1):g} Units, and these rows hold more. Correct them."
            findings.error(row.problem("Units", message))
        elif line.get("Kind", "lots") != "lots" and not float(units).is_integer():
            findings.error(row.problem("Units", f"A {line['Kind']} line is held in whole Units. Correct the value."))
        else:
            held.append((snap(row["Until"]), units))
    return tuple(held)


def _check_kind(row: Row, findings: Findings) -> None:
    if row.get("Kind") == "campaign":
        if row.get("Units", 1) != 1:
            message = "A campaign line is one unit in one mode. List each unit as a line of its own."
            findings.error(row.problem("Units", message))
        if "Time scale" in row and row.get("Slices", 1) != 1:
            message = "The steps of its Time scale are this line's slices. Clear one of the two cells."
            findings.error(row.problem("Slices", message))
        return
    if row.get("Kind") == "batch":
        if not float(row.get("Units", 1)).is_integer():
            findings.error(row.problem("Units", "A batch line has a whole number of Units. Correct the value."))
        if "Max changeovers" in row:
            message = "A batch line has no changeovers. Clear the cell, and count cleaning into each task's Duration."
            findings.error(row.problem("Max changeovers", message))
    for column, harmless in (("Slices", 1), ("Initial mode", None), ("Final mode", None)):
        if row.get(column, harmless) != harmless:
            message = f"{column} applies to campaign lines only. Clear the cell, or set Kind to campaign."
            findings.error(row.problem(column, message))


def _check_mode(row: Row, line: Row, modes: dict[str, None], routed: list[str], findings: Findings) -> None:
    mode = row["Mode"]
    if line.get("Kind") == "batch":
        message = f"{row['Line']} is a batch line, which has no modes. Give its times and costs in Tasks."
        findings.error(row.problem("Line", message))
        return
    if mode in modes or mode in routed:
        return
    unknown = f'{row["Line"]} makes nothing in a mode "{mode}".{did_you_mean(mode, [*modes, *routed])}'
    if line.get("Kind") == "campaign" and not mistyped_for(mode, modes):
        modes[mode] = None
        findings.warn(row.problem("Mode", f"{unknown} It is taken as a mode in which the line stands idle."))
    else:
        findings.error(row.problem("Mode", f"{unknown} Correct the name or add the mode to Production."))


def check_mode_name(row: Row, column: str, line: Line, findings: Findings) -> None:
    """Reports an error if the cell names a mode that the line does not have."""
    if column in row and row[column] not in line.modes:
        message = (
            f'{line.name} has no mode "{row[column]}".{did_you_mean(row[column], line.modes)} '
            "Correct the name, or add the mode to Production or Modes."
        )
        findings.error(row.problem(column, message))


def _downtime(
    rows: list[Row], lines: Mapping[str, Row], calendar: Calendar, findings: Findings
) -> tuple[dict[str, list[float]], dict[str, dict[int, Row]]]:
    """Returns the time that each line loses in each period, and the rows that say so."""
    in_force: dict[str, dict[int, Row]] = {name: {} for name in lines}
    downtime = {name: [0.0] * len(calendar.names) for name in lines}
    for row, period in in_each_period("Downtime", on_lines(rows, lines), calendar.names):
        whole = calendar.lengths[period] * lines[row["Line"]].get("Units", 1)
        if row["Time"] > whole * (1 + 1e-9):
            message = (
                f"{row['Time']:g} is more than the {whole:g} {calendar.unit}s that {row['Line']} has in "
                f"period {calendar.names[period]}, so it does not work then. Give each period its own row."
            )
            findings.warn(row.problem("Time", message))
        downtime[row["Line"]][period] = min(row["Time"], whole)
        in_force[row["Line"]][period] = row
    return downtime, in_force
