"""Changeover plan: a row for each changeover on a campaign line and each set-up on a lots line."""

from __future__ import annotations

from ...report.figures.periods import PeriodFigures
from ...report.layout import Sheet
from ...report.listing import Field, Kind, listing
from ...report.words import clock_note, money_note, sentences, time_note

_FIELDS = (
    Field("Site"),
    Field("Line"),
    Field("Period"),
    Field("Kind"),
    Field("From", optional=True),
    Field("To"),
    Field("Time", Kind.NUMBER),
    Field("Start", Kind.MOMENT, optional=True),
    Field("End", Kind.MOMENT, optional=True),
    Field("Cost", Kind.MONEY),
)


def changeover_plan(figures: PeriodFigures) -> Sheet | None:
    if not figures.has_changeovers:
        return None
    case = figures.case
    rows = (
        (
            schedule.line.site,
            schedule.line.name,
            figures.period(changeover.period),
            "set-up" if changeover.old is None else "changeover",
            changeover.old,
            changeover.new,
            changeover.time,
            figures.moment(changeover.start),
            figures.moment(changeover.end),
            changeover.cost,
        )
        for schedule in figures.schedules
        for changeover in schedule.changeovers
    )
    has_lots = any(line.kind == "lots" for line in case.lines.values())
    what = "When each line changes to another mode, and what that takes."
    set_ups = "A set-up is due for each mode that a line runs in a period; its time includes cleaning up."
    note = sentences(what, set_ups if has_lots else "", time_note(case), clock_note(case), money_note(case))
    return listing("Changeover plan", note, _FIELDS, rows, "No line changes over in this plan.")
