"""Inputs and by-products."""

from .support import LINE, change, need

LIMITS = [
    change(LINE, need(8), Supply="Site|Product|Max; P|B|10", Recipes="Product|Input|Quantity; A|B|2->1"),
    change(
        LINE,
        need(8),
        Stock="Site|Product|Max; P|B|10",
        Recipes="Product|Input|Quantity; A|B|-2->-1",
        variant="by-product",
    ),
]
