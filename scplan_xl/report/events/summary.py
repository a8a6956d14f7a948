"""The key figures and the section that the Summary of an `events` plan has of its own."""

from __future__ import annotations

from ...data.events.instants import period_of
from ...data.plan.totals import totals
from ..layout import Value
from ..listing import Kind
from ..numbers import excess, share
from ..summary.key_figures import key_figures
from ..summary.page import Head, Page
from ..summary.tiles import KeyFigure
from ..words import sentences, unit_of, with_unit
from .figures import EventFigures

_MOST_ROWS = 20
_MEANINGS = {
    "cost": "All costs, less interest earned.",
    "service_level": "The share of demand that is delivered.",
    "utilisation": "Runs, set-ups included, as a share of all lines' time.",
    "demand": "All demand.",
}


def event_key_figures(figures: EventFigures) -> list[KeyFigure]:
    case = figures.case
    units = {
        **dict.fromkeys(("demand", "delivered"), unit_of(case, (row.product for row in case.demand))),
        "service_level": "of demand",
        "utilisation": "of all time",
        "shipped": unit_of(case, (row.product for row in figures.shipped())),
    }
    return [
        shown._replace(meaning=_MEANINGS.get(shown.name, shown.meaning)) for shown in key_figures(figures, {}, units)
    ]


def add_markets(page: Page, figures: EventFigures) -> None:
    case = figures.case
    if not case.demand:
        return
    served = [((row.demand.site, row.demand.product), row) for row in figures.served]
    wanted = totals((key, row.demand.quantity) for key, row in served)
    sold = totals((key, row.on_time) for key, row in served)
    lost = totals((key, row.demand.price * row.short) for key, row in served)
    when = {key: figures.period(period_of(case.calendar, row.time)) for key, row in served if row.time is not None}
    shown = sorted(wanted, key=lambda key: (-lost[key], sold[key] - wanted[key]))[:_MOST_ROWS]
    rows: list[list[Value]] = [
        [
            site,
            with_unit(product, figures.unit(product)),
            when.get((site, product), "not served"),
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
