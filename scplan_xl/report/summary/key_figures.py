"""The KPIs as tiles and as named cells, with what each means."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from .. import look
from ..figures.results import Results
from ..layout import Cell, Style
from ..listing import Kind
from ..numbers import as_shown
from ..words import MIXED_UNITS, sentences, unit_of
from .page import COLUMNS, Page, figure_format


class _Figure(NamedTuple):
    label: str
    kind: Kind
    meaning: str


FIGURES = {
    "profit": _Figure("Profit", Kind.MONEY, "Sales less cost."),
    "sales": _Figure("Sales", Kind.MONEY, "All that is delivered, at its price, whenever it is paid."),
    "cost": _Figure("Cost", Kind.MONEY, "All costs, less the value of closing stock and interest earned."),
    "service_level": _Figure("Service level", Kind.SHARE, "The share of demand that is delivered, on time or late."),
    "on_time": _Figure("On time", Kind.SHARE, "The share of demand that is delivered in its own period."),
    "utilisation": _Figure("Utilisation", Kind.SHARE, "Producing and changing over, as a share of working time."),
    "changeovers": _Figure("Changeovers", Kind.COUNT, "Changeovers on campaign lines and set-ups on lots lines."),
    "closing_stock": _Figure("Closing stock", Kind.NUMBER, "All stock at the end of the last period."),
    "closing_cash": _Figure("Closing cash", Kind.MONEY, "Cash at the end of the last period, with all loans repaid."),
    "lowest_cash": _Figure(
        "Lowest cash", Kind.MONEY, "The least cash at the end of any period, not counting deposits."
    ),
    "peak_debt": _Figure("Peak debt", Kind.MONEY, "The most that is owed on loans at the end of any period."),
    "interest_paid": _Figure("Interest paid", Kind.MONEY, "Interest on all loans."),
    "demand": _Figure("Demand", Kind.NUMBER, "All demand, opening backlog included."),
    "delivered": _Figure("Delivered", Kind.NUMBER, "All that is delivered to customers."),
    "volume": _Figure("Volume", Kind.NUMBER, "All that is delivered, a bought-in unit counting 0.1."),
    "shipped": _Figure("Shipped", Kind.NUMBER, "All that is sent between sites, counted on each lane."),
}
_TILES_IN_ROW = 6
_TILE = Style(fill=look.PAPER, align="left", indent=1, rule_left=look.WHITE)
_ENTRY = Style(size=10, valign="center", rule_below=look.RULE)


def add_tiles(page: Page, results: Results, kpis: dict[str, float]) -> None:
    names, units = _tiled(results), _units(results)
    for first in range(0, len(names), _TILES_IN_ROW):
        # The first column is as wide as two others.
        tiles = [
            (name, max(0, 2 * n - 1), 2 if n else 1) for n, name in enumerate(names[first : first + _TILES_IN_ROW])
        ]
        page.next_row(4.5)
        for name, column, span in tiles:
            page.put(column, FIGURES[name].label, replace(_TILE, size=10, bold=True, colour=look.SLATE), span)
        page.next_row(18)
        for name, column, span in tiles:
            value, code = _shown(results, kpis, name)
            style = replace(_TILE, size=18, bold=True, colour=look.RED if value < 0 else look.NAVY, number_format=code)
            page.put(column, value, style, span, f"scplan_{name}")
        page.next_row(24)
        for name, column, span in tiles:
            page.put(column, units[name] or None, replace(_TILE, size=9, colour=look.SLATE, valign="top"), span)
        page.next_row(15)


def add_definitions(page: Page, results: Results, kpis: dict[str, float]) -> None:
    note = "To use a figure in a formula, type its name from the last column: its address may change with the next run."
    page.section("What the key figures mean", note)
    tiled, units = _tiled(results), _units(results)
    for name in _relevant(results):
        figure = FIGURES[name]
        value, code = _shown(results, kpis, name)
        page.put(0, figure.label, replace(_ENTRY, bold=True))
        style = replace(_ENTRY, number_format=code, align="right")
        page.put(1, value, style, name=None if name in tiled else f"scplan_{name}")
        mixed = " Different units are added up." if MIXED_UNITS in units[name] else ""
        unit = f" In {units[name]}." if figure.kind is Kind.NUMBER and units[name] and not mixed else ""
        page.put(2, figure.meaning + mixed + unit, replace(_ENTRY, indent=1, wrap=True), COLUMNS - 4)
        label = Cell(page.row, COLUMNS - 2, f"scplan_{name}", replace(_ENTRY, colour=look.SLATE), 2, quotes_name=True)
        page.sheet.cells.append(label)
        page.next_row()


def _relevant(results: Results) -> list[str]:
    """This follows from the data alone, so that a figure does not move with the plan or the objective."""
    case = results.case
    applies = {
        "profit": results.has_prices or not case.products,
        "sales": results.has_prices,
        "cost": bool(case.products),
        "utilisation": bool(case.lines),
        "changeovers": results.has_changeovers,
        "closing_stock": bool(case.stock),
        "shipped": bool(case.lanes),
        **dict.fromkeys(("service_level", "on_time", "demand", "delivered", "volume"), bool(case.demand)),
        **dict.fromkeys(("closing_cash", "lowest_cash", "peak_debt", "interest_paid"), case.cash is not None),
    }
    return [name for name in FIGURES if applies[name]]


def _tiled(results: Results) -> list[str]:
    return [name for name in _relevant(results) if name not in ("demand", "delivered", "volume", "shipped")]


def _units(results: Results) -> dict[str, str]:
    case = results.case
    demanded = unit_of(case, (row.product for row in case.demand))
    of_demand = MIXED_UNITS if demanded == MIXED_UNITS else "of demand"
    return {
        **dict.fromkeys(FIGURES, case.settings.currency),
        **dict.fromkeys(("demand", "delivered", "volume"), demanded),
        **dict.fromkeys(("service_level", "on_time"), of_demand),
        "utilisation": "of working time",
        "lowest_cash": sentences(case.settings.currency, "without deposits" if any(results.deposits) else ""),
        "changeovers": "set-ups included" if any(line.kind == "lots" for line in case.lines.values()) else "",
        "closing_stock": unit_of(case, (row.product for row in results.plan.stock if row.period == case.calendar.last)),
        "shipped": unit_of(case, (row.product for row in results.plan.shipments)),
    }


def _shown(results: Results, kpis: dict[str, float], name: str) -> tuple[float, str]:
    kind = FIGURES[name].kind
    # All money shares its decimals, or a trace of cash would show with six beside millions with none.
    scale = max(abs(kpis[other]) for other in kpis if FIGURES[other].kind is kind)
    value = kpis[name] if kind is not Kind.MONEY or abs(kpis[name]) > 1e-9 * scale else 0.0
    code, places = figure_format([value], kind, zero=None)
    return as_shown(value, places), code
