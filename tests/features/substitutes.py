"""Products that stand in for others."""

from .support import SELL_BOTH, SELL_TO_TWO, change, need, sell

LIMITS = [
    change(need(8), Supply="Site|Product|Max; P|B|10", Substitutes="Product|Substitute|Quantity; A|B|2->1"),
]

SPARE = {"Supply": "Site|Product|Unit cost; P|X|1; P|Y|2"}

EFFECTS = [
    change(SPARE, SELL_BOTH, Substitutes="Product|Substitute; A->B|X"),
    change(SPARE, sell(5), Substitutes="Product|Substitute; A|X->Y"),
    change(SPARE, SELL_TO_TWO, Substitutes="Product|Substitute|Customer; A|X|C->K"),
    change(SPARE, sell(5), Substitutes="Product|Substitute|Penalty; A|X|1->2"),
]
