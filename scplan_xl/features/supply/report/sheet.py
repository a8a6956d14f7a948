"""Purchases: what is bought, against what Supply offers."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ....report.figures.base import Figures
from ....report.layout import Sheet, Value
from ....report.listing import Field, Kind
from ....report.sheets.shared import EVENTS, PERIODS, shared_listing
from ....report.words import sentences
from ..records import Offer

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Supplier", optional=True),
    Field("Period"),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Unit", optional=True),
    Field("Needed at", Kind.MOMENT, only=EVENTS),
    Field("Max", Kind.NUMBER, only=PERIODS),
    Field("Share of max", Kind.SHARE, optional=True, only=PERIODS),
    Field("Over max", Kind.NUMBER, optional=True, bold=True, only=PERIODS),
    Field("Unit cost", Kind.PRICE),
    Field("Cost", Kind.MONEY),
    Field("Orders", Kind.COUNT, optional=True, only=PERIODS),
    Field("Order cost", Kind.MONEY, optional=True, only=PERIODS),
    Field("Arrives", optional=True, only=PERIODS),
)


def purchases(figures: Figures) -> Sheet | None:
    if not figures.case.supply:
        return None
    return shared_listing(
        figures, "Purchases", _note(figures), _FIELDS, _rows(figures), "Nothing is bought in this plan."
    )


def _rows(figures: Figures) -> Iterator[list[Value]]:
    for row in figures.bought():
        offer, period, quantity, time = row
        orders = _orders(offer, quantity)
        yield [
            *(offer.site, offer.product, offer.supplier, figures.period(period)),
            *(quantity, figures.unit(offer.product), figures.moment(time)),
            offer.max if offer.max < math.inf else None,
            quantity / offer.max if 0 < offer.max < math.inf else None,
            figures.over_max(row),
            *(
                offer.unit_cost,
                offer.unit_cost * quantity + offer.order_cost * orders,
                orders,
                offer.order_cost * orders,
            ),
            figures.period(offer.arrives) if offer.arrives != offer.period else None,
        ]


def _note(figures: Figures) -> str:
    if figures.planner == "events":
        return "Goods are bought, and paid for, at the instant they are needed."
    if not figures.case.settings.ignore_supply_limits:
        limits = ""
    elif any(map(figures.over_max, figures.bought())):
        limits = "Supply limits were ignored: Over max is what you would have to find beyond them."
    else:
        limits = "Supply limits were ignored, but no purchase is over its Max."
    return sentences(
        "What to buy, where and when. Max is the most that Supply offers; blank is no limit.",
        "Cost includes Order cost." if any(row.offer.order_cost for row in figures.bought()) else "",
        limits,
    )


def _orders(offer: Offer, quantity: float) -> int:
    """Returns the fewest orders that buy the quantity, or 0 if the offer has no rule on orders."""
    if not offer.max_order or not (offer.min_order or offer.order_cost or offer.max_order < math.inf):
        return 0
    return max(1, math.ceil(quantity / offer.max_order * (1 - 1e-6)))
