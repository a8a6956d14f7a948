"""The cells of recipes that can hold a plan back."""

from __future__ import annotations

from ...data.limits import Limit, Role, To

# fmt: off
LIMITS = (
    Limit("Recipes", "Quantity", Role.COEFFICIENT, To.ZERO, "has a unit of {Product} take {value} of {Input}",
          when=lambda row, _: row["Quantity"] > 0, structural=True),
    Limit("Recipes", "Quantity", Role.COEFFICIENT, To.ZERO, "has a unit of {Product} yield {size} of {Input}",
          when=lambda row, _: row["Quantity"] < 0, structural=True),
)
# fmt: on
