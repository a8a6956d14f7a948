"""Declares the sheet Routings."""

from __future__ import annotations

from ...data.schema.columns import LINE, PRODUCT, number
from ...data.schema.declare import Sheet

# fmt: off
SHEETS = (
    Sheet("Routings", "Products that pass over several lines, with their time on each.", (
        PRODUCT,
        LINE,
        number("Time", "time per unit", "The time one unit takes on this line.", required=True),
        number("Unit cost", "money per unit", "The cost of this step."),
    )),
)
# fmt: on
