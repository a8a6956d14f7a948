"""Declares the sheet Price points."""

from __future__ import annotations

from ...data.schema.columns import PER_UNIT, PRODUCT, SITE, number, optional_key
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Price points", "Demand at a few prices. The plan decides a price from the lowest to the highest of them.", (
        SITE,
        PRODUCT,
        optional_key("Customer", "Whose demand it describes.", "every customer", "Customers"),
        number("Price", PER_UNIT, "Between two prices, demand follows a straight line.", required=True, key=True),
        number("Share", "fraction", "Demand at this price, as a share of Quantity in Demand; 1.2 is 120%.", required=True),
        optional_key("Period", "The rows that name a period replace all the others then.", "every period", "Periods"),
    )),
)
# fmt: on
