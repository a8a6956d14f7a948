"""The cells of substitutes that can hold a plan back."""

from __future__ import annotations

from ...data.limits import To, alternative

# fmt: off
LIMITS = (
    alternative("Substitutes", "Quantity", To.HALF, "has {value} of {Substitute} stand in for a unit of {Product}"),
)
# fmt: on
