"""Moves the start of the plan. Whatever repeats keeps its phase."""

from __future__ import annotations

from ...data.calendar import Calendar
from ...data.rows import Row
from ...data.timing import snap
from .next_input import NextInput, put

# Columns of times counted from the start. Once one has passed, its whole row goes if marked True, or else the cell.
_COUNTDOWNS = (
    ("Under way", "Until", True),
    ("Receivables", "Due", True),
    ("Open loans", "Due", True),
    ("Vehicles", "Free from", False),
    ("Opening prices", "Held until", False),
)


def move_start(rows: NextInput, calendar: Calendar, count: int) -> None:
    now, past = calendar.edges[count], set(calendar.names[:count])
    _keep_what_only_the_past_lists(rows, past)
    _move_calendars(rows, calendar, count)
    for sheet in rows.tables:
        rows.drop(sheet, lambda row: row.get("Period") in past)
    if calendar.start and any("Value" in row for row in rows.named("Settings", Setting="Start")):
        rows.set("Start", calendar.date(now))
    for sheet, every in (("Time scales", "Step"), ("Delivery limits", "Per")):
        for row in rows[sheet]:
            if every in row:
                put(row, "Offset", _phase(row.get("Offset", 0.0) - now, row[every]) or None)
    for sheet, column, whole_row in _COUNTDOWNS:
        for row in rows[sheet]:
            left = snap(row.get(column, 0.0) - now)
            put(row, column, left if left > 0 or (left == 0 and column == "Due") else None)
        if whole_row:
            rows.tables[sheet] = [row for row in rows[sheet] if column in row]


def _phase(time: float, every: float) -> float:
    phase = snap(time % every)
    return 0.0 if min(phase, every - phase) < 1e-6 * every else phase


def _keep_what_only_the_past_lists(rows: NextInput, past: set[str]) -> None:
    """Adds a row for each mode and stock that only past periods list, as other sheets may still name it."""
    for sheet, names, more in (
        ("Production", ("Line", "Mode", "Product"), {"Rate": 0.0}),
        ("Stock", ("Site", "Product"), {}),
    ):
        listed = {tuple(map(row.get, names)): row.get("Period") in past for row in rows[sheet]}
        staying = {tuple(map(row.get, names)) for row in rows[sheet] if row.get("Period") not in past}
        for key in (key for key in listed if key not in staying):
            rows.add(sheet, dict(zip(names, key, strict=True)) | more)


def _move_calendars(rows: NextInput, calendar: Calendar, count: int) -> None:
    had_shifts = {row["Calendar"]: False for row in rows["Calendars"]}
    had_shifts |= {row["Calendar"]: True for row in rows["Calendars"] if row.get("Kind", "shift") == "shift"}
    rows.drop("Calendars", lambda row: not _moved(row, calendar, count))
    for name, shifts in had_shifts.items():
        left = rows.named("Calendars", Calendar=name)
        if shifts and all(row.get("Kind") == "closed" for row in left):  # it must not fall open
            rows.drop("Calendars", left.__contains__)
            rows.add("Calendars", {"Calendar": name, "Kind": "closed"})
        elif not left:
            rows.add("Calendars", {"Calendar": name, "Kind": "shift"})


def _moved(row: Row, calendar: Calendar, count: int) -> bool:
    """Shifts a row of Calendars to the new start. Returns False if all of it lies in the past."""
    period, now = calendar.index.get(row.get("Period")), calendar.edges[count]
    if period is not None and period >= count:
        return True
    zero = -now + (0.0 if period is None else calendar.edges[period])
    until = row.get("To", None if period is None else calendar.lengths[period])
    start, end = snap(zero + row.get("From", 0.0)), None if until is None else snap(zero + until)
    if "Every" in row and start < 0 and end is not None:
        start, end = (phase := _phase(start, row["Every"])), snap(phase + end - start)
    if end is not None and end <= 0:
        return False
    put(row, "Period", None)
    put(row, "From", max(0.0, start) if start > 0 or "From" in row else None)
    put(row, "To", end)
    return True
