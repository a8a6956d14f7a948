"""Declares the sheets Supply and In transit."""

from __future__ import annotations

from ...data.schema.columns import PRODUCT, SITE, WHEN, calendar, limit, number, optional_key, origin
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Supply", "Raw materials and bought-in goods on offer.", (
        SITE,
        PRODUCT,
        optional_key("Supplier", "Tells apart several offers of one product.", "no name"),
        number("Min", "quantity", "Must be bought in each period."),
        limit("Max", "The most on offer in each period."),
        number("Unit cost", "money per unit", "The price, delivered to the site."),
        origin("The site these goods count as made at."),
        number("Lead time", "time", "From order and payment to arrival, counted from the middle of the period."),
        number("Min order", "quantity", "The smallest order."),
        limit("Max order", "The largest order; a period may have several. Equal to Min order, it fixes their size."),
        number("Order cost", "money", "Paid for each order."),
        calendar("It is on offer only in periods in which this is open."),
        WHEN,
    ), by_period=True),
    Sheet("In transit", "Goods already on their way, and paid for, at the start.", (
        Column("Site", Type.NAME, "Where they arrive.", required=True, refers="Sites"),
        Column("Product", Type.NAME, "A product from Products.", required=True, refers="Products"),
        Column("Period", Type.NAME, "When they arrive.", required=True, refers="Periods"),
        number("Quantity", "quantity", "How much arrives.", required=True),
        origin("The site that made them."),
        number("Lands", "time", "When they arrive, counted from the start of Period. For batches and time scales.",
               "as early in the period as they can"),
        number("Over", "time", "They flow in evenly for this long from Lands, as from a pipe."),
    ), amounts=True),
)
# fmt: on
