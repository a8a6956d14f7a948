"""Declares the sheet Disposal."""

from __future__ import annotations

from ...data.schema.columns import PER_UNIT, PRODUCT, SITE, WHEN, limit, number
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Disposal", "Where goods can be scrapped or sold off.", (
        SITE,
        PRODUCT,
        number("Unit cost", PER_UNIT, "The cost of disposing of it."),
        number("Salvage price", PER_UNIT, "What it fetches."),
        limit("Max", "The most in each period."),
        WHEN,
    ), by_period=True),
)
# fmt: on
