"""Adds periods at the end, for a horizon that keeps its length."""

from __future__ import annotations

import re
from calendar import monthrange
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta

from ...data.calendar import Calendar
from ...data.names import fold
from ...data.rows import Row
from ...data.schema.settings import DAYS_PER
from ...problems import invalid
from .next_input import NextInput, put

_MONTHS = "January February March April May June July August September October November December"


def extend(rows: NextInput, old_demand: Sequence[Row], calendar: Calendar, count: int) -> str:
    """Adds `count` periods, and returns a note on what it assumed. Raises InvalidInput if it cannot name them."""
    names, end, copied = list(calendar.names), calendar.boundaries[-1], []
    for _ in range(count):
        name = _following(names)
        if name is None or fold(name) in map(fold, names[count:]):
            raise invalid(
                f'The name of the period after "{names[-1]}" cannot be told. '
                "Roll without extending, and add it to Periods in the new workbook."
            )
        like = name if name in calendar.index else calendar.names[-1]  # a year ago, or else the latest
        length = _month_from(calendar, end) or calendar.lengths[calendar.index[like]]
        rows.add("Periods", {"Period": name, "Length": length})
        for row in old_demand:
            if row["Period"] == like:
                rows.add("Demand", row.values | {"Period": name}, beside=row.number)
        names.append(name)
        copied.append(f"{name}, with the Demand that {like} had")
        end += length
    for row in rows.named("Stock", Period=calendar.names[-1]):
        if at_the_end := {column: row[column] for column in ("Final", "Final value") if column in row}:
            names_of_row = {column: row.get(column) for column in ("Site", "Product", "Origin")}
            rows.add("Stock", names_of_row | at_the_end | {"Period": names[-1]})
            for column in at_the_end:
                put(row, column, None)
    return f"Added {'; '.join(copied)}. Put in your forecast, and any Cash flows and Downtime."


def _month_from(calendar: Calendar, time: float) -> float | None:
    """Returns the length of the calendar month that begins then, if the periods are calendar months."""
    last, start = calendar.date(calendar.boundaries[-2]), calendar.date(time)
    if last is None or start is None or (last.day, start.day) != (1, 1) or (start - last).days > 31:
        return None
    return monthrange(start.year, start.month)[1] / DAYS_PER[calendar.unit]


def _following(names: Sequence[str]) -> str | None:
    with suppress(ValueError):
        return _next_date(*map(date.fromisoformat, names[-2:])).isoformat()
    if month := re.fullmatch(r"(\d{4})([-/.])(0[1-9]|1[0-2])", names[-1]):
        year, number = divmod(int(month[3]), 12)
        return f"{int(month[1]) + year}{month[2]}{number + 1:02}"
    if (words := re.fullmatch(r"([A-Za-z]+)(\W*)(\d*)", names[-1])) and (name := _next_month(words[1], names[-2])):
        year_after = str(int(words[3]) + name.startswith("Jan")).zfill(len(words[3])) if words[3] else ""
        return name + words[2] + year_after
    before, last = (re.fullmatch(r"(.*?)(\d+)(\D*)", name) for name in names[-2:])
    if before and last and before.group(1, 3) == last.group(1, 3) and int(last[2]) > int(before[2]):
        return f"{last[1]}{2 * int(last[2]) - int(before[2]):0{len(last[2])}}{last[3]}"
    return None


def _next_date(before: date, last: date) -> date:
    if (last - before).days < 28 or ((last - before).days % 7 == 0 and last.day != before.day and last.month != 2):
        return last + (last - before)
    year, month = divmod(24 * last.year + 2 * last.month - 12 * before.year - before.month - 1, 12)
    days = monthrange(year, month + 1)[1]
    return date(year, month + 1, days if (last + timedelta(1)).day == 1 else min(last.day, days))


def _next_month(word: str, name_before: str) -> str | None:
    months = _MONTHS.split()
    for number, month in enumerate(months):
        if word.title() in (month, month[:3]):
            in_full = len(word) > 3 or name_before.title().startswith("April")
            return months[(number + 1) % 12][: None if in_full else 3]
    return None
