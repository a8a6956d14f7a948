"""Declares the sheets Calendars and Time scales."""

from __future__ import annotations

from ...data.schema.columns import key, number, optional_key
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Calendars", "Shifts, closed days and delivery days.", (
        key("Calendar", "Its name. Give it a row for each shift and each closed time."),
        Column("Kind", Type.CHOICE,
               "shift: open, and a batch or trip must fit within one. closed: nothing happens. "
               "A calendar without shifts is open unless closed.",
               blank="shift", key=True, choices=("shift", "closed")),
        optional_key("Period", "From and To count from this period's start.", "from the start of the plan", "Periods"),
        number("From", "time", "When it begins.", key=True),
        number("To", "time", "When it ends.", "the end of the Period, or of the plan", key=True),
        number("Every", "time", "It comes again after this time, such as 24 hours or 7 days.", "only once",
               above=True, key=True),
    )),
    Sheet("Time scales", "Own steps of time for a line, fleet, stock or market.", (
        key("Time scale", "Its name."),
        number("Step", "time", "The length of each step.", required=True, above=True),
        number("Offset", "time", "When a step begins, counted from the start of the plan, as for a time zone.",
               least=None),
        Column("Flow", Type.CHOICE,
               "For markets, and lines of Kind lots or campaign. continuous: goods go in and come out evenly over a step. "
               "discrete: inputs go in at its start and outputs come out at its end.",
               blank="continuous", choices=("continuous", "discrete")),
    )),
)
# fmt: on
