"""Substitution plan: each product delivered in place of another."""

from __future__ import annotations

from collections.abc import Iterator

from ...data.plan.deliveries import demand_met
from ...report.figures.periods import PeriodFigures
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind, listing
from ...report.words import money_note, sentences

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Customer", optional=True),
    Field("Due"),
    Field("Period"),
    Field("Demand met", Kind.NUMBER),
    Field("Substitute"),
    Field("Origin", optional=True),
    Field("Unit", optional=True),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Penalty", Kind.MONEY, optional=True),
)


def substitution_plan(figures: PeriodFigures) -> Sheet | None:
    if not any(row.substitutes for row in figures.case.demand):
        return None
    note = sentences(
        "Quantity of the Substitute is delivered in Period, and stands in for Demand met of the Product.",
        money_note(figures.case),
    )
    return listing("Substitution plan", note, _FIELDS, _rows(figures), "This plan delivers no substitutes.")


def _rows(figures: PeriodFigures) -> Iterator[list[Value]]:
    for row in figures.plan.substitutions:
        demand, met = figures.case.demand[row.demand], demand_met(figures.case, row)
        yield [
            *demand.market,
            figures.period(demand.period),
            figures.period(row.period),
            met,
            row.product,
            row.origin,
            figures.unit(row.product),
            row.quantity,
            met * demand.substitute(row.product).penalty,
        ]
