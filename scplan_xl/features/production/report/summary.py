"""The Summary's section Lines, which shows how each line spends its time."""

from __future__ import annotations

from ....report import look
from ....report.figures.periods import PeriodFigures
from ....report.layout import Chart, Series, Value
from ....report.listing import Kind
from ....report.numbers import share
from ....report.summary.page import Head, Page

_MOST_LINES = 40
_COLOURS = {"Producing": look.BLUE, "Changing over": look.AMBER, "Idle": look.RULE, "Down": look.SLATE}


def add_lines(page: Page, figures: PeriodFigures) -> None:
    if not figures.schedules:
        return
    shown = sorted(figures.schedules, key=lambda schedule: -round(schedule.utilisation, 6))[:_MOST_LINES]
    note = "Shares of all time, the busiest first. Utilisation is producing and changing over, without downtime."
    if len(shown) < len(figures.schedules):
        note += f" These are {len(shown)} of {len(figures.schedules):,} lines."
    rows: list[list[Value]] = []
    for schedule in shown:
        times = (schedule.producing, schedule.changing, schedule.idle, schedule.down)
        whole = schedule.available + schedule.down
        rows.append([schedule.line.name, *(share(time, whole) for time in times), schedule.utilisation])

    page.section("Lines", note)
    top = page.row
    areas = page.table([Head("Line"), *(Head(title, Kind.SHARE) for title in (*_COLOURS, "Utilisation"))], rows)
    series = [Series(title, areas[title], colour) for title, colour in _COLOURS.items()]
    frame = page.room_for_chart(top, rows=len(rows) + 4)
    page.add(Chart("stacked bar", "", areas["Line"], series, *frame, "0%", axis_max=1))
