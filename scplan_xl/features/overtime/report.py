"""Overtime plan: a row for each line and period in which some is worked."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.plan.totals import totals
from ...report.figures.periods import PeriodFigures
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind, listing
from ...report.numbers import share
from ...report.words import money_note, sentences, time_note

_FIELDS = (
    Field("Site"),
    Field("Line"),
    Field("Period"),
    Field("Time", Kind.NUMBER, bold=True),
    Field("Max", Kind.NUMBER),
    Field("Share of max", Kind.SHARE),
    Field("Cost", Kind.MONEY),
)


def overtime_plan(figures: PeriodFigures) -> Sheet | None:
    case = figures.case
    if not case.overtime:
        return None
    note = sentences("Time worked beyond a line's capacity.", time_note(case), money_note(case))
    return listing("Overtime plan", note, _FIELDS, _rows(figures), "No overtime is worked in this plan.")


def _rows(figures: PeriodFigures) -> Iterator[list[Value]]:
    case, rows = figures.case, figures.plan.overtime
    for name, line in case.lines.items():
        worked = totals((line.steps[row.slice].period, row.time) for row in rows if row.line == name)
        for period, time in sorted(worked.items()):
            allowed = case.overtime[name, period]
            values = time, allowed.max, share(time, allowed.max), time * allowed.cost
            yield [line.site, line.name, figures.period(period), *values]
