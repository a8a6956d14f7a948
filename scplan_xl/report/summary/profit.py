"""Where the profit, or the cost, comes from."""

from __future__ import annotations

from dataclasses import replace

from ...data.plan.accounts import Item
from .. import look
from ..figures.base import Figures
from ..layout import Chart, Series, Value
from ..listing import Kind
from ..numbers import axis_format
from ..words import with_unit
from .page import Head, Page, Trend


def add_profit(page: Page, figures: Figures) -> None:
    case, book = figures.case, figures.accounts.profit
    if not book:
        return
    has_prices = Item.SALES in book or any(demand.price for demand in case.demand)
    as_cost = not has_prices and bool(case.products)
    title, sign = ("Cost", -1) if as_cost else ("Profit", 1)
    amounts = {item.value: sign * sum(by_period) for item, by_period in book.items()}
    total = sum(amounts.values())
    base = total if as_cost else sum(book.get(Item.SALES, ()))
    rows: list[list[Value]] = [
        [label, amount, amount / base if base > 0 else None] for label, amount in (*amounts.items(), (title, total))
    ]
    heads = [Head("", span=2), Head(case.settings.currency or "Amount", Kind.MONEY, 2)]
    heads.append(Head(("Of cost" if as_cost else "Of sales") if base > 0 else " ", Kind.SHARE))

    page.section(title)
    top = page.row
    areas = page.table(heads, rows, bold=[len(amounts)])
    if not case.products:  # interest alone, which the cash chart tells better
        return
    frame = page.room_for_chart(top)
    if len(case.calendar.names) == 1:
        labels, values = (replace(areas[head.title], last_row=top + len(amounts)) for head in heads[:2])
        series = [Series(title, values, look.BLUE)]
        name = with_unit(f"{title} by item", case.settings.currency)
        page.add(Chart("bar", name, labels, series, *frame, axis_format(amounts.values())))
        return

    periods = case.calendar.periods
    by_period = {"Sales": list(book.get(Item.SALES, [0.0] * len(periods)))} if has_prices else {}
    by_period["Cost"] = [
        -sum((book[item][period] for item in book if item is not Item.SALES), 0.0) for period in periods
    ]
    colours = {"Sales": look.BLUE, "Cost": look.GREY if has_prices else look.BLUE}
    name = with_unit("Sales and cost" if has_prices else "Cost by period", case.settings.currency)
    axis = axis_format(amount for values in by_period.values() for amount in values)
    trend = Trend(
        Kind.MONEY,
        by_period,
        lambda area: Chart(
            "column", name, area("Period"), [Series(s, area(s), colours[s]) for s in by_period], *frame, axis
        ),
        "The last period's cost is less the value of closing stock." if Item.FINAL_VALUE in book else "",
    )
    page.trends.append(trend)
