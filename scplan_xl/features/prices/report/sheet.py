"""Price plan: price, demand, sales, backlog and substitution by market and period."""

from __future__ import annotations

from collections.abc import Iterator

from ....report import look
from ....report.figures.periods import PeriodFigures
from ....report.layout import Area, Chart, Series, Sheet
from ....report.listing import HEADER_ROW, Field, Kind, listing
from ....report.numbers import axis_format
from ....report.words import money_note, sentences, with_unit
from ...demand.records import Market
from .figures import Trade, gain_note, trade, waiting_note

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Customer", optional=True),
    Field("Period"),
    Field("Unit", optional=True),
    Field("List price", Kind.PRICE, optional=True),
    Field("Price", Kind.PRICE, bold=True),
    Field("Limit", optional=True),
    Field("Demand", Kind.NUMBER),
    Field("Sales", Kind.NUMBER, bold=True),
    Field("By substitutes", Kind.NUMBER, optional=True),
    Field("Backlog", Kind.NUMBER),
    Field("Lost", Kind.NUMBER, optional=True),
    Field("Revenue", Kind.MONEY),
)
_COLUMNS = {field.header: position for position, field in enumerate(_FIELDS)}
_MOST_CHARTED = 6
_CHART_ROWS = 13
_CHART_SIZE = 520, 240


def price_plan(figures: PeriodFigures) -> Sheet | None:
    case = figures.case
    if not case.markets.prices:
        return None
    markets = trade(figures)
    rows = (
        (*market, figures.period(row.period), figures.unit(market[1]), *row[1:])
        for market, periods in markets.items()
        for row in periods
    )
    note = sentences(
        gain_note(figures),
        waiting_note(figures),
        "Demand is what is wanted at the Price. Sales is what is delivered in the period, late goods included, at the "
        f"price of the period of their {case.settings.price_fixed_at}. Backlog is still owed at the period's end.",
        "Limit names the rule that a price stands against."
        if any(r.limit for m in markets.values() for r in m)
        else "",
        money_note(case),
    )
    sheet = listing("Price plan", note, _FIELDS, rows, "")
    sheet.widths[len(_FIELDS)] = 2
    sheet.charts += _charts(figures, markets)
    return sheet


def _charts(figures: PeriodFigures, markets: dict[Market, list[Trade]]) -> Iterator[Chart]:
    """Yields charts of price and quantity over time for the largest markets, or one chart for a single period."""
    spans, end = {}, HEADER_ROW
    for market, rows in markets.items():
        spans[market], end = (end + 1, end + len(rows)), end + len(rows)
    currency, top = figures.case.settings.currency, HEADER_ROW + 1

    def chart(title: str, span: tuple[int, int], series: dict[str, str], axis: str, across: bool = False) -> Chart:
        first, last = span
        areas = {header: Area(first, column, last, column) for header, column in _COLUMNS.items()}
        labels = areas[_telling_apart(markets)] if across else areas["Period"]
        drawn = [Series(header, areas[header], colour) for header, colour in series.items()]
        kind = "line" if "Price" in series and not across else "column"
        return Chart(kind, title, labels, drawn, top, len(_FIELDS) + 1, *_CHART_SIZE, axis)  # type: ignore[arg-type]

    def prices(rows: list[Trade]) -> dict[str, str]:
        return ({"List price": look.GREY} if any(row.list_price for row in rows) else {}) | {"Price": look.BLUE}

    if all(len(rows) == 1 for rows in markets.values()):
        series = prices([rows[0] for rows in markets.values()])
        yield chart(with_unit("Price", currency), (top, end), series, "General", across=True)
        return
    largest = sorted(markets, key=lambda market: -sum(row.revenue for row in markets[market]))[:_MOST_CHARTED]
    for market in (market for market in markets if market in largest):
        rows, name = markets[market], market_name(market)
        yield chart(with_unit(f"Price: {name}", currency), spans[market], prices(rows), "General")
        top += _CHART_ROWS
        series = {"Demand": look.GREY, "Sales": look.BLUE}
        series |= {"Backlog": look.AMBER} if any(row.backlog for row in rows) else {}
        axis = axis_format(max(row.demand, row.sales) for row in rows)
        yield chart(with_unit(f"Sales: {name}", figures.unit(market[1])), spans[market], series, axis)
        top += _CHART_ROWS


def _telling_apart(markets: dict[Market, list[Trade]]) -> str:
    variety = {
        header: len({market[_COLUMNS[header]] for market in markets}) for header in ("Product", "Customer", "Site")
    }
    return max(variety, key=variety.__getitem__)


def market_name(market: Market) -> str:
    site, product, customer = market
    return f"{product}, {customer} at {site}" if customer else f"{product} at {site}"
