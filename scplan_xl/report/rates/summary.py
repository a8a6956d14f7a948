"""The key figures and the sections that the Summary of a `rates` plan has of its own."""

from __future__ import annotations

from dataclasses import replace

from ...data.plan.accounts import Item
from ...data.plan.rates_flows import LoadSegment
from .. import look
from ..layout import Chart, Series, Value
from ..listing import Kind
from ..numbers import axis_format, share
from ..summary.key_figures import FIGURES
from ..summary.page import Head, Page
from ..summary.tiles import KeyFigure
from ..words import sentences, unit_of, with_unit
from .figures import RateFigures, utilisation

_MOST_ROWS = 25
_CHART_PIXELS = 320
_FULL = 1 - 1e-6
_COSTS = {Item.PRODUCTION: look.GREY, Item.HOLDING: look.BLUE, Item.BACKLOG: look.RED}
_OWN = {
    "cost": ("Cost", Kind.MONEY, "Unit costs, and holding and backlog costs over every instant of the plan."),
    "utilisation": ("Utilisation", Kind.SHARE, "Producing, as a share of working time."),
    "rate_changes": ("Rate changes", Kind.COUNT, "How often a product starts, stops or changes rate within the plan."),
    "closing_backlog": ("Closing backlog", Kind.NUMBER, "Demand that is still open at the end of the last period."),
    "holding_cost": ("Holding cost", Kind.MONEY, "Stock × the time it is held × its Holding cost."),
    "backlog_cost": ("Backlog cost", Kind.MONEY, "Backlog × the time it waits × its Backlog cost."),
}
_TILED = ("cost", "service_level", "on_time", "utilisation", "rate_changes", "closing_backlog")
_UNTILED = ("holding_cost", "backlog_cost", "closing_stock", "demand", "delivered")


def rate_key_figures(figures: RateFigures) -> list[KeyFigure]:
    case = figures.case
    by_kind = {Kind.MONEY: case.settings.currency, Kind.NUMBER: unit_of(case, (p for _, p in figures.paths))}
    by_name = {"service_level": "of demand", "on_time": "within its period", "utilisation": "of working time"}
    key_figures = []
    for name in (*_TILED, *_UNTILED):
        label, kind, meaning = _OWN.get(name) or FIGURES[name]
        unit = by_name.get(name) or by_kind.get(kind, "")
        key_figures.append(KeyFigure(name, label, kind, meaning, figures.kpis[name], unit, name in _TILED))
    return key_figures


def add_cost(page: Page, figures: RateFigures) -> None:
    case, book = figures.case, figures.accounts.profit
    if not book:
        return
    amounts = [[0.0 - book[item][period] for item in book] for period in case.calendar.periods]
    amounts.append([0.0 - figures.total(item) for item in book])
    names = (*case.calendar.names, "All")
    rows: list[list[Value]] = [[name, *row, sum(row)] for name, row in zip(names, amounts, strict=True)]
    page.section("Cost")
    top = page.row
    heads = [Head("Period"), *(Head(item.value, Kind.MONEY) for item in book), Head("Cost", Kind.MONEY)]
    areas = page.table(heads, rows, bold=[len(rows) - 1])
    areas = {title: replace(area, last_row=area.last_row - 1) for title, area in areas.items()}
    series = [Series(item.value, areas[item.value], _COSTS[item]) for item in book]
    title = with_unit("Cost by period", case.settings.currency)
    frame = page.room_for_chart(top)
    frame = frame._replace(height=min(frame.height, _CHART_PIXELS))
    page.add(Chart("stacked column", title, areas["Period"], series, *frame, axis_format(map(sum, amounts[:-1]))))


def add_products(page: Page, figures: RateFigures) -> None:
    if not figures.paths:
        return
    case = figures.case
    shown = sorted(figures.paths, key=figures.waiting_cost, reverse=True)[:_MOST_ROWS]
    rows: list[list[Value]] = []
    for pair in shown:
        path, balances = figures.paths[pair], figures.balances[pair]
        levels = [0.0, path[0].opening, *(stretch.closing for stretch in path)]
        late = sum(stretch.end - stretch.start for stretch in path if stretch.backlog_time)
        name = " at ".join(reversed(pair)) if len(case.sites) > 1 else pair[1]
        rows.append(
            [
                with_unit(name, case.products[pair[1]].unit),
                sum(balance.made for balance in balances),
                max(levels),
                0.0 - min(levels),
                max(0.0, -levels[-1]),
                late / case.calendar.boundaries[-1],
                sum(balance.holding_cost for balance in balances),
                sum(balance.backlog_cost for balance in balances),
            ]
        )
    heads = [
        Head("Product", span=2),
        *(Head(title, Kind.NUMBER) for title in ("Made", "Peak stock", "Peak backlog", "Left open")),
        Head("Time behind", Kind.SHARE),
        *(Head(title, Kind.MONEY, 2) for title in ("Holding cost", "Backlog cost")),
    ]
    note = (
        "The costliest first. Left open is the backlog at the end, and Time behind the share of the plan with any. "
        "Rate schedule says what to run when, and Curves shows each product over time."
    )
    page.section("Products", sentences(note, _part(len(shown), len(figures.paths), "products")))
    page.table(heads, rows)


def add_lines(page: Page, figures: RateFigures) -> None:
    if not figures.loads:
        return
    shown = sorted(figures.loads.items(), key=lambda line: -round(utilisation(line[1]), 6))[:_MOST_ROWS]
    rows: list[list[Value]] = [[line, utilisation(loads), _time_full(loads)] for line, loads in shown]
    note = "The busiest first. A line that is full holds production back; Line load says when."
    page.section("Lines", sentences(note, _part(len(shown), len(figures.loads), "lines")))
    top = page.row
    areas = page.table([Head("Line", span=2), Head("Utilisation", Kind.SHARE), Head("Time full", Kind.SHARE)], rows)
    series = [Series("Utilisation", areas["Utilisation"], look.BLUE)]
    frame = page.room_for_chart(top, rows=len(rows) + 4)
    page.add(Chart("bar", "Utilisation", areas["Line"], series, *frame, "0%", axis_max=1))


def _time_full(loads: list[LoadSegment]) -> float:
    return share(sum(load.end - load.start for load in loads if load.busy >= _FULL * load.available > 0), loads[-1].end)


def _part(shown: int, whole: int, noun: str) -> str:
    return f"These are {shown} of {whole:,} {noun}." if shown < whole else ""
