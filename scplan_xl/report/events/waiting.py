"""Waiting goods: what a site holds between two events."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.plan.events_stock import waits
from ..layout import Sheet, Value
from ..listing import Field, Kind
from ..sheets.shared import shared_listing
from .figures import EventFigures


def waiting(figures: EventFigures) -> Sheet | None:
    case = figures.case
    if not case.settings.goods_may_wait:
        return None
    fields = (
        *map(Field, ("Site", "Product")),
        Field("Quantity", Kind.NUMBER, bold=True),
        Field("Unit", optional=True),
        Field("Time", Kind.NUMBER),
        Field("Start", Kind.MOMENT),
        Field("End", Kind.MOMENT),
        Field("Holding cost", Kind.MONEY),
    )

    def rows() -> Iterator[list[Value]]:
        for site, product, start, end, quantity in sorted(waits(case, figures.plan), key=lambda wait: wait.start):
            rule = case.stock.get((site, product))
            cost = rule.holding_cost[0] * quantity * (end - start) if rule else 0.0
            times: list[Value] = [end - start, figures.moment(start), figures.moment(end)]
            yield [site, product, quantity, figures.unit(product), *times, cost]

    note = f"A row for each stretch in which a site holds the same quantity. Time is in {case.calendar.unit}s."
    return shared_listing(figures, "Waiting goods", note, fields, rows(), "No goods wait in this plan.")
