"""Sales: every demand against what is delivered."""

from __future__ import annotations

from collections.abc import Iterator

from ....data.events.instants import period_at, period_of
from ....report.figures.base import Figures
from ....report.figures.rows import Served
from ....report.layout import Sheet, Value
from ....report.listing import Field, Kind
from ....report.numbers import share
from ....report.sheets.shared import EVENTS, PERIODS, RATES, shared_listing
from ....report.words import sentences

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Customer", optional=True),
    Field("Period"),
    Field("Unit", optional=True),
    Field("Demand", Kind.NUMBER),
    Field("Delivered", Kind.NUMBER, bold=True),
    Field("On time", Kind.NUMBER, only=PERIODS + RATES),
    Field("Late", Kind.NUMBER, only=PERIODS + RATES),
    Field("Short", Kind.NUMBER),
    Field("Service level", Kind.SHARE),
    Field("Delivered at", Kind.MOMENT, only=EVENTS),
    Field("Paid", only=EVENTS),
    Field("Origin", optional=True, only=PERIODS),
    Field("Price", Kind.PRICE, optional=True, only=PERIODS + EVENTS),
    Field("Revenue", Kind.MONEY, optional=True, only=PERIODS + EVENTS),
    Field("Shortage cost", Kind.MONEY, optional=True, only=PERIODS + EVENTS),
    Field("Note", optional=True, only=PERIODS + RATES),
    Field("By substitutes", Kind.NUMBER, optional=True, only=PERIODS),
)
_NOTES = {
    "periods": "Every demand, under the period in which it is due. On time is delivered in that period, Late in a "
    "later one, and Short never within the plan.",
    "events": "Every demand. A market takes all its goods at one instant, which lies in Period. "
    "Short is never delivered.",
    "rates": "The oldest demand is served first. On time is delivered within its own period, Late in a later one, "
    "and Short is still open when the plan ends.",
}


def sales(figures: Figures) -> Sheet | None:
    case, served = figures.case, figures.served
    if figures.planner == "rates":
        served = _oldest_first(served)
    elif not served:
        return None
    note = sentences(
        _NOTES[figures.planner],
        "Demand is what is wanted at the plan's price." if case.markets.prices else "",
        "Late goods fetch the price of the period of delivery." if case.markets.quoted else "",
    )
    return shared_listing(figures, "Sales", note, _FIELDS, _rows(figures, served), "There is no demand.")


def _rows(figures: Figures, served: list[Served]) -> Iterator[list[Value]]:
    backlog = "Opening backlog" if figures.planner == "rates" else "opening backlog"
    for row in served:
        demand, on_time, late, short, revenue, origins, substituted, time = row
        period, paid = _dates(figures, row) if figures.planner == "events" else (figures.period(demand.period), None)
        yield [
            *(demand.site, demand.product, demand.customer, period, figures.unit(demand.product)),
            *(demand.quantity, on_time + late, on_time, late, short),
            share(demand.quantity - short, demand.quantity, of_nothing=1.0),
            *(figures.moment(time), paid, ", ".join(origins)),
            *(demand.price, revenue, (demand.shortage_cost or 0.0) * short),
            *(backlog if demand.opening_backlog else None, substituted),
        ]


def _dates(figures: Figures, row: Served) -> tuple[str | None, str | None]:
    """Returns the periods in which a delivery of the `events` planner is made and paid for."""
    if row.time is None:
        return None, None
    calendar, terms = figures.case.calendar, figures.case.customer(row.demand.customer).payment_terms
    paid = period_at(calendar, row.time + terms)
    return figures.period(period_of(calendar, row.time)), "after the plan" if paid is None else figures.period(paid)


def _oldest_first(served: list[Served]) -> list[Served]:
    """Returns the demands that are not zero, by site and product, in the order in which they are served."""
    rank = {pair: n for n, pair in enumerate(dict.fromkeys((row.demand.site, row.demand.product) for row in served))}
    return sorted(
        (row for row in served if row.demand.quantity),
        key=lambda row: (rank[row.demand.site, row.demand.product], row.demand.period, not row.demand.opening_backlog),
    )
