"""What a plan that ignores supply limits needs beyond them."""

from __future__ import annotations

from collections import defaultdict

from ....data.plan.totals import totals
from ....report.figures.periods import PeriodFigures
from ....report.layout import Value
from ....report.listing import Kind
from ....report.summary.page import Head, Page
from ....report.words import listed, with_unit
from ..records import Offer

_MOST_ROWS = 8


def add_supply_needed(page: Page, figures: PeriodFigures) -> None:
    if not figures.case.settings.ignore_supply_limits:
        return
    over: dict[tuple[str, str], list[tuple[Offer, float]]] = defaultdict(list)
    for row in figures.bought():
        if extra := figures.over_max(row):
            over[row.offer.product, row.offer.site].append((row.offer, extra))
    bought = totals(((offer.product, offer.site), quantity) for offer, _, quantity, _ in figures.bought())
    extras = {key: sum(extra for _, extra in parts) for key, parts in over.items()}
    rows: list[list[Value]] = []
    for product, site in sorted(extras, key=extras.__getitem__, reverse=True)[:_MOST_ROWS]:
        periods = sorted({offer.period for offer, _ in over[product, site]})
        when = listed([figures.period(period) for period in periods])
        rows.append(
            [with_unit(product, figures.unit(product)), site, when, bought[product, site], extras[product, site]]
        )
    note = "The largest needs; the Purchases sheet has every period." if rows else "None: no purchase is over its Max."
    page.section("Supply needed beyond the limits", note)
    if rows:
        heads = [Head("Product"), Head("Site", span=3), Head("When", span=5)]
        page.table([*heads, Head("Bought", Kind.NUMBER), Head("Over max", Kind.NUMBER)], rows)
