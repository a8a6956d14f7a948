"""Stock by product, over all sites."""

from __future__ import annotations

from ....data.plan.totals import totals
from ....report import look
from ....report.figures.periods import PeriodFigures
from ....report.layout import Chart, Series, Value
from ....report.listing import Kind
from ....report.numbers import axis_format
from ....report.summary.page import Head, Page, Trend
from ....report.words import MIXED_UNITS, unit_of, with_unit

_MOST_PRODUCTS = 9


def add_stock_section(page: Page, figures: PeriodFigures) -> None:
    case, calendar = figures.case, figures.case.calendar
    if not case.stock:
        return
    opening = totals((rule.product, sum(rule.initial.values(), 0.0)) for rule in case.stock.values())
    held = totals(((row.product, row.period), row.quantity) for row in figures.plan.stock)
    levels = {product: [held[product, period] for period in calendar.periods] for product in opening}
    products = [product for product in opening if opening[product] or any(levels[product])]
    if not products:
        page.section("Stock", "No stock is held at the end of any period.")
        return
    products.sort(key=lambda product: -max(opening[product], *levels[product]))
    note = "Over all sites, at period ends."
    if len(products) > _MOST_PRODUCTS:
        note += f" These are the {_MOST_PRODUCTS} largest of {len(products):,} products; Stock plan has them all."
    rows: list[list[Value]] = [
        [
            with_unit(product, figures.unit(product)),
            opening[product],
            min(levels[product]),
            max(levels[product]),
            levels[product][-1],
            levels[product][-1] - opening[product],
        ]
        for product in products[:_MOST_PRODUCTS]
    ]

    page.section("Stock", note)
    top = page.row
    titles = ("Opening", "Lowest", "Highest", "Closing", "Change")
    page.table([Head("Product"), *(Head(title, Kind.NUMBER) for title in titles)], rows)
    if len(calendar.names) == 1:
        return
    frame, unit = page.room_for_chart(top), unit_of(case, products)
    total = [sum(levels[product][period] for product in products) for period in calendar.periods]
    title = with_unit("Stock at period end", unit)
    trend = Trend(
        Kind.NUMBER,
        {"Stock": total},
        lambda area: Chart(
            "column", title, area("Period"), [Series("Stock", area("Stock"), look.BLUE)], *frame, axis_format(total)
        ),
        "Stock adds up different units." if unit == MIXED_UNITS else "",
    )
    page.trends.append(trend)
