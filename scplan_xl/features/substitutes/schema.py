"""Declares the sheet Substitutes."""

from __future__ import annotations

from ...data.schema.columns import PER_UNIT, key, number, optional_key
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Substitutes", "Products that customers take in place of what they asked for, at its price.", (
        key("Product", "The product that is wanted.", "Products"),
        key("Substitute", "The product that will do.", "Products"),
        optional_key("Customer", "Who accepts it.", "every customer", "Customers"),
        number("Quantity", "quantity per unit", "How much of the substitute stands in for one unit.", "1", above=True),
        number("Penalty", PER_UNIT, "For each unit of demand that is met in this way. It is not cash."),
    )),
)
# fmt: on
