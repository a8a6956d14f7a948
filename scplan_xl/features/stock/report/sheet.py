"""Stock plan: opening + in − out = closing, for each product that a site may carry over."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ....report.figures.base import Figures
from ....report.figures.rows import WAYS_IN, WAYS_OUT
from ....report.layout import Sheet, Value
from ....report.listing import Field, Kind
from ....report.numbers import excess
from ....report.sheets.shared import PERIODS, RATES, shared_listing

_FIELDS = (
    *map(Field, ("Site", "Product", "Period")),
    Field("Unit", optional=True),
    *(Field(header, Kind.NUMBER) for header in ("Opening", "In", "Out")),
    Field("Closing", Kind.NUMBER, bold=True),
    *(Field(header, Kind.NUMBER, optional=True) for header in ("Min", "Max")),
    Field("Backlog", Kind.NUMBER, optional=True, only=RATES),
    *(Field(header, Kind.NUMBER, optional=True, only=PERIODS) for header in (*WAYS_IN, *WAYS_OUT[:-1])),
    Field("Holding cost", Kind.MONEY, optional=True),
    Field("Backlog cost", Kind.MONEY, optional=True, only=RATES),
    Field(WAYS_OUT[-1], Kind.NUMBER, optional=True, only=PERIODS),
    Field("Counted at", Kind.MOMENT, optional=True, only=PERIODS),
    *(Field(header, Kind.NUMBER, optional=True, only=PERIODS) for header in ("Target", "Below target")),
)
_NOTES = {
    "periods": "Opening + In − Out = Closing, which lies between Min and Max. In is what is made (by-products too), "
    "bought or arrives. Out is what is used in production, sent to another site or delivered to customers.",
    "rates": "Opening + In − Out = Closing. In is what is made, Out is what is delivered, and Backlog is what "
    "customers still wait for at the period's end. The costs cover every instant of the period.",
}


def stock_plan(figures: Figures) -> Sheet | None:
    rules = figures.case.stock.values()
    if not rules and figures.planner != "rates":
        return None
    note = _NOTES[figures.planner]
    if any(rule.scale for rule in rules):
        note += " Stock with a time scale has a row for each of its steps, which ends when it is counted."
    return shared_listing(figures, "Stock plan", note, _FIELDS, _rows(figures), "No stock is held in this plan.")


def _rows(figures: Figures) -> Iterator[list[Value]]:
    for row in figures.stock():
        yield [
            *(row.site, row.product, figures.period(row.period), figures.unit(row.product)),
            *(row.opening, row.received, row.issued, row.closing, row.min, row.max if row.max < math.inf else None),
            *(row.backlog, *row.ways[:-1], row.holding_cost, row.backlog_cost, row.ways[-1]),
            *(figures.moment(row.time), row.target, excess(row.target, row.closing)),
        ]
