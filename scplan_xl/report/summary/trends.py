"""The table by period, and the charts that draw on it."""

from __future__ import annotations

from collections.abc import Sequence

from ...data.case import Case
from ..layout import Value
from .page import COLUMNS, Head, Page, Trend


def add_trends(page: Page, case: Case) -> None:
    if not (trends := page.trends):
        return
    page.section(
        "Period by period", " ".join(["The figures behind the charts.", *filter(None, (t.note for t in trends))])
    )
    # Trends share a table as long as the page is wide enough.
    groups: list[list[Trend]] = [[]]
    for trend in trends:
        if sum(len(other.figures) for other in (*groups[-1], trend)) >= COLUMNS:
            groups.append([])
        groups[-1].append(trend)
    for group in groups:
        if group is not groups[0]:
            page.next_row()
        heads = [Head("Period"), *(Head(title, trend.kind) for trend in group for title in trend.figures)]
        columns: list[Sequence[Value]] = [case.calendar.names]
        columns += [figures for trend in group for figures in trend.figures.values()]
        areas = page.table(heads, list(zip(*columns, strict=True)))
        for trend in group:
            page.add(trend.chart(areas.__getitem__))
