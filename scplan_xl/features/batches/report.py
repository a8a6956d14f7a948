"""Batch plan: a row for each batch, in the order in which they start."""

from __future__ import annotations

from ...report.figures.periods import PeriodFigures
from ...report.layout import Sheet
from ...report.listing import Field, Kind, listing
from ...report.numbers import share, spell
from ...report.words import clock_note, money_note, sentences
from .records import Material

_FIELDS = (
    Field("Site"),
    Field("Line"),
    Field("Machine", Kind.COUNT, optional=True),
    Field("Period"),
    Field("Task"),
    Field("Start", Kind.MOMENT),
    Field("End", Kind.MOMENT),
    Field("Size", Kind.NUMBER, bold=True),
    Field("Share of max", Kind.SHARE),
    Field("Takes"),
    Field("Yields"),
    Field("Cost", Kind.MONEY, optional=True),
)


def batch_plan(figures: PeriodFigures) -> Sheet | None:
    case = figures.case
    if not case.tasks:
        return None

    def listed(materials: tuple[Material, ...], size: float) -> str:
        amounts = ((spell(quantity * size), figures.unit(product), product) for product, quantity, _ in materials)
        return ", ".join(" ".join(filter(None, words)) for words in amounts)

    batches = [(schedule.line, timed) for schedule in figures.schedules for timed in schedule.batches]
    rows = (
        (
            line.site,
            line.name,
            timed.batch.machine + 1 if line.units > 1 else None,
            figures.period(case.calendar.holding(timed.start)),
            timed.task.name,
            figures.moment(timed.start),
            figures.moment(timed.end),
            timed.batch.quantity,
            share(timed.batch.quantity, timed.task.max),
            listed(timed.task.inputs, timed.batch.quantity),
            listed(timed.task.outputs, timed.batch.quantity),
            timed.cost,
        )
        for line, timed in sorted(batches, key=lambda pair: pair[1].start)
    )
    what = "Every batch, first to last. It takes its inputs at the start; Production plan says when each output lands."
    note = sentences(what, clock_note(case), money_note(case))
    return listing("Batch plan", note, _FIELDS, rows, "No batch is run in this plan.")
