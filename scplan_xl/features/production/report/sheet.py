"""Production plan: what to make, where and when."""

from __future__ import annotations

from ....report.figures.base import Figures
from ....report.figures.periods import PeriodFigures
from ....report.layout import Sheet
from ....report.listing import Field, Kind
from ....report.sheets.shared import EVENTS, PERIODS, shared_listing
from ....report.words import clock_note, sentences, time_note


def production_plan(figures: Figures) -> Sheet | None:
    if not figures.case.lines and figures.planner != "rates":
        return None
    optional = figures.planner != "events"  # whose runs all have a line, times and a cost
    fields = (
        Field("Site"),
        Field("Line", optional=optional),
        Field("Period"),
        Field("Campaign", Kind.COUNT, optional=True, only=PERIODS),
        Field("Mode", optional=True, only=PERIODS + EVENTS),
        Field("Product"),
        Field("Quantity", Kind.NUMBER, bold=True),
        Field("Unit", optional=True),
        Field("Time", Kind.NUMBER, only=PERIODS + EVENTS),
        *(Field(header, Kind.MOMENT, optional=optional, only=PERIODS + EVENTS) for header in ("Start", "End")),
        Field("Cost", Kind.MONEY, optional=optional),
        Field("Routing", optional=True, only=PERIODS),
    )
    rows = (
        (
            *(row.site, row.line, figures.period(row.period), row.campaign, row.mode),
            *(row.product, row.quantity, figures.unit(row.product)),
            *(row.time, figures.moment(row.start), figures.moment(row.end), row.cost, ", ".join(row.routing)),
        )
        for row in figures.produced()
    )
    return shared_listing(figures, "Production plan", _note(figures), fields, rows, "Nothing is made in this plan.")


def _note(figures: Figures) -> str:
    case = figures.case
    if figures.planner == "events":
        return f"Period is when a run starts and is paid for. Time is in {case.calendar.unit}s and includes any set-up."
    if not isinstance(figures, PeriodFigures):
        return "What the Rate schedule makes in each period."
    side_by_side = any(
        len(run.makes) > 1 and not case.mode(schedule.line.name, run.mode, run.period).shared_time
        for schedule in figures.schedules
        for run in schedule.runs
    )
    return sentences(
        "What to make, where and when. Time is what the quantity takes at full rate.",
        "Products of one mode run side by side, so their times overlap." if side_by_side else "",
        "For a product made by its routing alone, it is the sum over those lines." if case.routed_only else "",
        "A batch has a row for each output, with its task as Mode; End is when that lands." if case.tasks else "",
        time_note(case),
        clock_note(case),
    )
