"""Products that stand in for others."""

from .support import change, need

LIMITS = [
    change(need(8), Supply="Site|Product|Max; P|B|10", Substitutes="Product|Substitute|Quantity; A|B|2->1"),
]
