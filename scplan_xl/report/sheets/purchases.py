"""Purchases: what is bought, against what Supply offers."""

from __future__ import annotations

import math

from ..figures.results import Results
from ..layout import Sheet
from ..listing import Field, Kind, listing
from ..words import money_note, sentences

_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Supplier", optional=True),
    Field("Period"),
    Field("Quantity", Kind.NUMBER, bold=True),
    Field("Unit", optional=True),
    Field("Max", Kind.NUMBER),
    Field("Share of max", Kind.SHARE, optional=True),
    Field("Over max", Kind.NUMBER, optional=True, bold=True),
    Field("Unit cost", Kind.PRICE),
    Field("Cost", Kind.MONEY),
)


def purchases(results: Results) -> Sheet | None:
    case = results.case
    if not case.supply:
        return None
    rows = (
        (
            offer.site,
            offer.product,
            offer.supplier,
            results.period(offer.period),
            quantity,
            results.unit(offer.product),
            offer.max if offer.max < math.inf else None,
            quantity / offer.max if 0 < offer.max < math.inf else None,
            results.over_max(offer, quantity),
            offer.unit_cost,
            offer.unit_cost * quantity,
        )
        for offer, quantity in results.bought
    )
    if not case.settings.ignore_supply_limits:
        limits = ""
    elif any(results.over_max(*bought) for bought in results.bought):
        limits = "Supply limits were ignored: Over max is what you would have to find beyond them."
    else:
        limits = "Supply limits were ignored, but no purchase is over its Max."
    note = sentences(
        "What to buy, where and when. Max is the most that Supply offers; blank is no limit.", limits, money_note(case)
    )
    return listing("Purchases", note, _FIELDS, rows, "Nothing is bought in this plan.")
