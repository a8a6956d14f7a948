"""The cells of disposal that can hold a plan back."""

from __future__ import annotations

from ...data.limits import IN_PERIOD, STOCK, Limit, Role, To, Valued, cash_cost

# fmt: off
MAX = Limit("Disposal", "Max", Role.CAPACITY, To.PLENTY,
            "lets {Site} dispose of at most {value} of {Product}" + IN_PERIOD,
            valued=Valued(STOCK, "disposal of {Product} at {Site}"))

LIMITS = (MAX, cash_cost("Disposal", "Unit cost", "to dispose of a unit of {Product} at {Site}" + IN_PERIOD))
# fmt: on
