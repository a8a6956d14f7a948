"""Instants as a reader should see them: to the minute, and never rounded into the next period."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from ..data.calendar import Calendar
from ..data.case import Case
from ..data.events.instants import period_at
from ..data.schema.settings import DAYS_PER
from . import look
from .layout import Sheet, plain
from .listing import Field, Kind
from .numbers import decimals, number_format

DATE_AND_TIME = "yyyy\\-mm\\-dd\\ hh:mm"


def _minutes(calendar: Calendar) -> float:
    return DAYS_PER[calendar.unit] * 1440


def _time_places(calendar: Calendar) -> int:
    """Returns how many decimals of the time unit tell one minute from the next."""
    return math.ceil(math.log10(_minutes(calendar)))


def places_for(calendar: Calendar, times: Sequence[float]) -> int:
    """Returns the fewest decimals that show these times to the minute."""
    most = _time_places(calendar)
    return next(places for places in range(most + 1) if all(round(t, places) == round(t, most) for t in times))


def moment(calendar: Calendar, time: float) -> datetime | float:
    """Returns a time as a date if the plan has dates, nudged so that rounding keeps it in its period."""
    period = period_at(calendar, time)
    per_unit = _minutes(calendar) if calendar.start else 10.0 ** _time_places(calendar)
    if period is not None:
        first, after = (math.ceil(edge * per_unit - 1e-6) for edge in calendar.boundaries[period : period + 2])
        last = after if period == calendar.last else after - 1
        if not first <= round(time * per_unit) <= last and first <= last:
            time = min(max(time * per_unit, first), last) / per_unit
    return calendar.date(time) or time


def moment_note(case: Case) -> str:
    return "" if case.calendar.start else f"Times are in {case.calendar.unit}s from the start of the plan."


def money_places(amounts: Sequence[float]) -> int:
    """Returns the decimals for money on financial sheets: cents, unless amounts run into millions."""
    largest, places = max(map(abs, amounts), default=0.0), decimals(amounts, 7, money=True)
    return 0 if largest >= 1e6 else min(places, 2) if largest >= 10 else min(places, 6)


def precise(sheet: Sheet, case: Case, fields: Sequence[Field]) -> Sheet:
    """Shows a listing's times to the minute and its money to the cent."""
    table, calendar = sheet.tables[0], case.calendar
    numbers = [
        [value for row in table.rows if isinstance(value := plain(row[position]), float)]
        for position in range(len(fields))
    ]
    cents = money_places([n for field, ns in zip(fields, numbers, strict=True) if field.kind is Kind.MONEY for n in ns])
    for position, (field, values, column) in enumerate(zip(fields, numbers, table.columns, strict=True)):
        if not sheet.widths[position]:
            continue
        if field.kind is Kind.MOMENT and calendar.start and case.settings.planner == "events":
            code, widest = DATE_AND_TIME, "2000-00-00 00:00"  # even if all are at midnight
        elif field.kind in (Kind.MONEY, Kind.MOMENT) and values:
            places, zero = (cents, "–") if field.kind is Kind.MONEY else (places_for(calendar, values), None)
            code, widest = number_format(places, zero), f"-{max(map(abs, values)):,.{places}f}"
        else:
            continue
        padding = column.style.number_format[column.style.number_format.rindex("_W") :]
        code = ";".join(section + padding for section in code.split(";"))
        table.columns[position] = replace(column, style=replace(column.style, number_format=code))
        sheet.widths[position] = max(sheet.widths[position], round(look.text_width(widest) + 3, 1))
    return sheet
