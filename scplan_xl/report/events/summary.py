"""The Summary of an `events` plan."""

from __future__ import annotations

from ...plan.outcome import Outcome
from ...plan.totals import totals
from ..layout import Sheet, Value
from ..listing import Kind
from ..numbers import excess, share
from ..summary.cash import add_cash, add_loans
from ..summary.financing import add_financing
from ..summary.key_figures import FIGURES, UNTILED
from ..summary.page import Head, Page
from ..summary.periods import add_periods
from ..summary.profit import add_profit
from ..summary.status import add_advice, add_status, add_warnings
from ..summary.tiles import KeyFigure, put_definitions, put_tiles
from ..words import sentences, unit_of, with_unit
from .figures import EventResults

_MOST_ROWS = 20
_MEANINGS = {
    "cost": "All costs, less interest earned.",
    "service_level": "The share of demand that is delivered.",
    "utilisation": "Runs, set-ups included, as a share of all lines' time.",
    "demand": "All demand.",
}


def summary(results: EventResults, outcome: Outcome, kpis: dict[str, float]) -> Sheet:
    page, figures = Page(), _figures(results, kpis)
    add_status(page, results.case, outcome)
    put_tiles(page, figures)
    trends = [add_profit(page, results)]
    _add_markets(page, results)
    trends.append(add_cash(page, results))
    add_financing(page, results, outcome)
    add_loans(page, results)
    add_advice(page, results.case, outcome)
    add_warnings(page, results.case)
    add_periods(page, results.case, [trend for trend in trends if trend])
    put_definitions(page, figures)
    return page.finish()


def _figures(results: EventResults, kpis: dict[str, float]) -> list[KeyFigure]:
    case = results.case
    units = {
        **dict.fromkeys(("demand", "delivered"), unit_of(case, (row.product for row in case.demand))),
        "service_level": "of demand",
        "utilisation": "of all time",
        "shipped": unit_of(case, (product for shipment in results.shipments for product in shipment.load)),
    }
    applies = {
        "utilisation": bool(case.lines),
        "shipped": bool(case.lanes),
        **dict.fromkeys(("sales", "service_level", "demand", "delivered"), bool(case.demand)),
    }
    return [
        KeyFigure(
            name,
            label,
            kind,
            _MEANINGS.get(name, meaning),
            kpis[name],
            units.get(name, case.settings.currency),
            name not in UNTILED,
        )
        for name, (label, kind, meaning) in FIGURES.items()
        if name in kpis and applies.get(name, True)
    ]


def _add_markets(page: Page, results: EventResults) -> None:
    case = results.case
    if not case.demand:
        return
    pairs = list(zip(case.demand, results.sold, strict=True))
    wanted = totals(((row.site, row.product), row.quantity) for row in case.demand)
    sold = totals(((row.site, row.product), quantity) for row, quantity in pairs)
    lost = totals(((row.site, row.product), row.price * excess(row.quantity, quantity)) for row, quantity in pairs)
    shown = sorted(wanted, key=lambda key: (-lost[key], sold[key] - wanted[key]))[:_MOST_ROWS]
    rows: list[list[Value]] = [
        [
            site,
            with_unit(product, results.unit(product)),
            results.period(results.deliveries[site].time) if sold[site, product] else "not served",
            wanted[site, product],
            sold[site, product],
            share(sold[site, product], wanted[site, product], of_nothing=1.0),
            lost[site, product],
        ]
        for site, product in shown
    ]
    note = sentences(
        "The largest shortfalls first. A plan leaves demand unmet where time or cash runs out, or it does not pay."
        if any(excess(wanted[key], sold[key]) for key in wanted)
        else "All demand is delivered.",
        f"These are {len(shown)} of {len(wanted):,}; the Sales sheet has them all." if len(shown) < len(wanted) else "",
    )
    page.section("Markets", note)
    heads = [Head("Market", span=2), Head("Product", span=3), Head("Period", span=2)]
    heads += [Head("Demand", Kind.NUMBER), Head("Delivered", Kind.NUMBER), Head("Service level", Kind.SHARE)]
    page.table([*heads, Head("Lost sales", Kind.MONEY)], rows)
