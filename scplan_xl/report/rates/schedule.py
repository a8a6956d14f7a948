"""Rate schedule and Line load: what to run when, and how full that makes each line."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from ..layout import Sheet, Value
from ..listing import Field, Kind, listing
from ..moments import moment_note
from ..numbers import share
from ..words import sentences
from .figures import RateFigures

_SPAN = (Field("From", Kind.MOMENT), Field("To", Kind.MOMENT))
_RATE_FIELDS = (
    *_SPAN,
    Field("Product"),
    Field("Rate", Kind.NUMBER, bold=True),
    Field("Duration", Kind.NUMBER),
    Field("Quantity", Kind.NUMBER),
    Field("Unit", optional=True),
    Field("Site"),
    Field("Line", optional=True),
    Field("Mode", optional=True),
)
_LOAD_FIELDS = (
    Field("Site"),
    Field("Line"),
    Field("Period"),
    *_SPAN,
    Field("Load", Kind.SHARE, bold=True),
    Field("Units busy", Kind.NUMBER),
    Field("Units available", Kind.NUMBER),
)


def rate_schedule(figures: RateFigures) -> Sheet:
    case = figures.case
    order = {product: position for position, product in enumerate(case.products)}
    rows: list[list[Value]] = [
        [
            figures.moment(run.start),
            figures.moment(run.end),
            run.product,
            run.rate,
            run.end - run.start,
            run.rate * (run.end - run.start),
            case.products[run.product].unit,
            run.site,
            run.line,
            None if run.mode == run.product else run.mode,
        ]
        for run in sorted(figures.plan.runs, key=lambda run: (run.site, order[run.product], run.start))
    ]
    note = sentences(
        f"Make each product at its Rate, per {case.calendar.unit}, between From and To, and not at all at other times.",
        "Sort by From to see the changes in the order they come.",
        moment_note(figures.case),
    )
    return listing("Rate schedule", note, _RATE_FIELDS, rows, "Nothing is made in this plan.")


def line_load(figures: RateFigures) -> Sheet:
    note = sentences(
        "Load is the share of the available units that the rates keep busy. At 100% the line is a bottleneck.",
        "Downtime is spread evenly over its period."
        if any(any(line.downtime) for line in figures.case.lines.values())
        else "",
        moment_note(figures.case),
    )
    return listing("Line load", note, _LOAD_FIELDS, _load_rows(figures), "There are no lines.")


def _load_rows(figures: RateFigures) -> Iterator[list[Value]]:
    case = figures.case
    for line, loads in figures.loads.items():
        for (period, load), alike in groupby(loads, lambda one: (one.period, round(share(one.busy, one.available), 6))):
            first, *rest = alike
            span = figures.moment(first.start), figures.moment((rest or [first])[-1].end)
            yield [case.lines[line].site, line, case.calendar.names[period], *span, load, first.busy, first.available]
