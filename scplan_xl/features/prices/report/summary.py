"""The prices that the plan decides, market by market."""

from __future__ import annotations

from ....report.figures.periods import PeriodFigures
from ....report.layout import Value
from ....report.listing import Kind
from ....report.summary.page import Head, Page
from ....report.words import sentences, with_unit
from .figures import NO_ORDERS, gain_note, trade, waiting_note
from .sheet import market_name

_MOST_MARKETS = 12


def add_prices(page: Page, figures: PeriodFigures) -> None:
    if not figures.case.markets.prices:
        return
    markets = trade(figures)
    largest = sorted(markets, key=lambda market: -sum(row.revenue for row in markets[market]))[:_MOST_MARKETS]
    rows: list[list[Value]] = []
    for market in largest:
        periods = markets[market]
        prices = [row.price for row in periods if row.price is not None]
        listed = [row.list_price for row in periods if row.list_price is not None and row.limit != NO_ORDERS]
        sales, revenue = sum(row.sales for row in periods), sum(row.revenue for row in periods)
        name = with_unit(market_name(market), figures.unit(market[1]))
        list_price = sum(listed) / len(listed) if listed else None
        rows.append([name, list_price, min(prices), max(prices), revenue / sales if sales else None, sales, revenue])
    more = f"These are {len(largest)} of {len(markets):,} markets." if len(markets) > len(largest) else ""
    page.section(
        "Prices", sentences(gain_note(figures), waiting_note(figures), more, "The Price plan has every period.")
    )
    heads = [
        Head("Market", span=4),
        *(Head(t, Kind.PRICE) for t in ("Mean list price", "Lowest", "Highest", "Mean earned")),
    ]
    page.table([*heads, Head("Sales", Kind.NUMBER), Head("Revenue", Kind.MONEY, 2)], rows)
