"""Service by product, and where the largest shortfalls are."""

from __future__ import annotations

from collections import defaultdict

from ....data.plan.totals import totals
from ....report import look
from ....report.figures.periods import PeriodFigures
from ....report.figures.rows import Served
from ....report.figures.service import service
from ....report.layout import Chart, Series, Value
from ....report.listing import Kind
from ....report.numbers import axis_format
from ....report.summary.page import Head, Page, Trend
from ....report.words import MIXED_UNITS, listed, unit_of, with_unit

_MOST_PRODUCTS = 12
_MOST_SHORTFALLS = 5
_COLOURS = {"On time": look.BLUE, "Late": look.AMBER, "Short": look.RED}


def add_service(page: Page, figures: PeriodFigures) -> None:
    case = figures.case
    if not case.demand:
        return
    by_product: dict[str, list[Served]] = defaultdict(list)
    by_period: list[list[Served]] = [[] for _ in case.calendar.periods]
    for row in figures.served:
        by_product[row.demand.product].append(row)
        by_period[row.demand.period].append(row)
    products = sorted(
        ((with_unit(product, figures.unit(product)), service(rows)) for product, rows in by_product.items()),
        key=lambda entry: (entry[1].level, entry[1].punctuality, -entry[1].demand),
    )
    shown = products[:_MOST_PRODUCTS]
    unit, overall = unit_of(case, by_product), figures.service
    if not overall.short and not overall.late:
        note = "All demand is delivered on time."
    else:
        note = "The worst served first. Late is delivered in a later period; Short is never delivered."
    if len(shown) < len(products):
        note += f" These are {len(shown)} of {len(products):,} products; the Sales sheet has them all."

    page.section("Service", note)
    top = page.row
    heads = [Head("Product"), *(Head(title, Kind.NUMBER) for title in ("Demand", *_COLOURS))]
    total = [(with_unit("All products", unit), overall)] if len(products) > 1 else []
    rows: list[list[Value]] = [[name, *values, values.level] for name, values in shown + total]
    page.table([*heads, Head("Service level", Kind.SHARE)], rows, bold=[len(shown)])
    if len(by_period) == 1:
        return

    frame = page.room_for_chart(top)
    periods = [service(rows) for rows in by_period]
    values = dict(zip(_COLOURS, list(zip(*periods, strict=True))[1:], strict=True))
    values = {title: values for title, values in values.items() if title == "On time" or any(values)}
    title, axis = with_unit("Demand", unit), axis_format(period.demand for period in periods)
    trend = Trend(
        Kind.NUMBER,
        values,
        lambda area: Chart(
            "stacked column", title, area("Period"), [Series(s, area(s), _COLOURS[s]) for s in values], *frame, axis
        ),
        "Demand adds up different units." if unit == MIXED_UNITS else "",
    )
    page.trends.append(trend)


def add_shortfalls(page: Page, figures: PeriodFigures) -> None:
    short: dict[tuple[str, str, str | None], list[Served]] = defaultdict(list)
    for row in figures.served:
        if row.short:
            short[row.demand.product, row.demand.site, row.demand.customer].append(row)
    if not short:
        return

    def size(rows: list[Served]) -> tuple[float, float]:
        return sum(row.short * row.demand.price for row in rows), sum(row.short for row in rows)

    largest = sorted(short, key=lambda key: size(short[key]), reverse=True)[:_MOST_SHORTFALLS]
    heads = [Head("Product"), Head("Site and customer", span=4), Head("When", span=3)]
    heads += [Head("Short", Kind.NUMBER), Head("Of demand", Kind.SHARE), Head("Lost sales", Kind.MONEY)]
    demand = totals(((row.product, row.site, row.customer), row.quantity) for row, *_ in figures.served)
    rows: list[list[Value]] = []
    for key in largest:
        product, site, customer = key
        lost, quantity = size(short[key])
        when = listed([figures.period(period) for period in sorted({row.demand.period for row in short[key]})], 2)
        where = f"{site}, {customer}" if customer else site
        rows.append([with_unit(product, figures.unit(product)), where, when, quantity, quantity / demand[key], lost])
    page.section(
        "Largest shortfalls",
        "A plan leaves demand unmet where it cannot be met or, under the objective, is not worth meeting.",
    )
    columns = len(heads) if figures.has_prices else -1
    page.table(heads[:columns], [row[:columns] for row in rows])
