"""Inputs and by-products."""

from .support import LINE, SELL_BOTH, TWO_LINES, TWO_MODES, change, need, sell

LIMITS = [
    change(LINE, need(8), Stock="Site|Product|Initial; P|B|10", Recipes="Product|Input|Quantity; A|B|2->1"),
    change(
        LINE,
        Demand="Site|Product|Quantity|Min; P|A|8|8; P|B|10|",
        Recipes="Product|Input|Quantity; A|B|-2->-1",
        variant="by-product",
    ),
]

INPUTS = {"Supply": "Site|Product|Unit cost; P|X|1; P|Y|2"}

EFFECTS = [
    change(TWO_MODES, SELL_BOTH, INPUTS, Recipes="Product|Input|Quantity; A->B|X|1"),
    change(LINE, sell(50), INPUTS, Recipes="Product|Input|Quantity; A|X->Y|1"),
    change(TWO_LINES, sell(50), INPUTS, Recipes="Product|Input|Quantity|Line; A|X|1|L->M"),
]
