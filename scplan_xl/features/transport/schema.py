"""Declares the sheet Lanes."""

from __future__ import annotations

from ...data.schema.columns import WHEN, calendar, key, limit, number, optional_key
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Lanes", "Transport between sites.", (
        key("From", "The site goods leave.", "Sites"),
        key("To", "The site they reach.", "Sites"),
        optional_key("Product", "The product it carries.", "any product", "Products"),
        optional_key("Lane", "Tells apart several ways between two sites, such as road and rail.", "no name"),
        number("Time", "time", "Time in transit, counted from the middle of the period."),
        number("Unit cost", "money per unit", "Freight."),
        number("Fixed cost", "money", "Paid in each period in which anything leaves."),
        number("Min", "quantity", "A period's load is nothing or at least this."),
        limit("Max", "The largest load in a period."),
        calendar("Goods leave only in periods in which this is open."),
        WHEN,
    ), by_period=True),
)
# fmt: on
