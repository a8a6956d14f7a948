"""The cells of routings that can hold a plan back."""

from __future__ import annotations

from ...data.limits import Limit, Role, To, cash_cost

# fmt: off
LIMITS = (
    Limit("Routings", "Time", Role.CAPACITY, To.LITTLE, "has a unit of {Product} take {value} on {Line}",
          structural=True),
    cash_cost("Routings", "Unit cost", "for a unit of {Product} on {Line}"),
)
# fmt: on
