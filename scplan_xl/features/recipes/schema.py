"""Declares the sheet Recipes."""

from __future__ import annotations

from ...data.schema.columns import PRODUCT, key, number, optional_key
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Recipes", "What making a product uses up, and its by-products.", (
        PRODUCT,
        key("Input", "The product it takes.", "Products"),
        number("Quantity", "quantity per unit", "Input per unit made. Negative for a by-product.",
                required=True, least=None),
        optional_key("Line", "The row applies only there, in place of the general row for the same Input.",
                      "every line", "Lines"),
    )),
)
# fmt: on
