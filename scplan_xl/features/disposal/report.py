"""Disposal plan: what is scrapped or sold off."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...report.figures.periods import PeriodFigures
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind, listing
from ...report.words import money_note, sentences

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Period"),
    Field("Origin", optional=True),
    Field("Unit", optional=True),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Max", Kind.NUMBER, optional=True),
    Field("Cost", Kind.MONEY, optional=True),
    Field("Salvage", Kind.MONEY, optional=True),
)


def disposal_plan(figures: PeriodFigures) -> Sheet | None:
    if not figures.case.markets.disposal:
        return None
    note = sentences(
        "Goods that are scrapped or sold off. Salvage lowers cost and is no sale.", money_note(figures.case)
    )
    return listing("Disposal plan", note, _FIELDS, _rows(figures), "This plan disposes of nothing.")


def _rows(figures: PeriodFigures) -> Iterator[list[Value]]:
    for site, product, origin, period, quantity in figures.plan.disposals:
        option = figures.case.markets.disposal[site, product, period]
        yield [
            site,
            product,
            figures.period(period),
            origin,
            figures.unit(product),
            quantity,
            option.max if option.max < math.inf else None,
            quantity * option.row.get("Unit cost", 0.0),
            quantity * option.row.get("Salvage price", 0.0),
        ]
