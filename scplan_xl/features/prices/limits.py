"""The cells of prices that can hold a plan back."""

from __future__ import annotations

from ...data.limits import To, alternative

# fmt: off
LIMITS = (
    alternative("Demand", "Lowest price", To.HALF, "sells {Product} at {Site} for no less than {value}"),
    alternative("Demand", "Highest price", To.DOUBLE, "sells {Product} at {Site} for no more than {value}"),
    alternative("Demand", "Price held", To.ZERO, "holds the price of {Product} at {Site} for {value}"),
    alternative("Demand", "Max price step", To.PLENTY, "moves the price of {Product} at {Site} by at most {value}"),
)
# fmt: on
