"""Products that pass over several lines."""

from .support import NO_CASH, SELL_BOTH, change, need, sell

LIMITS = [
    change(need(8), Lines="Line|Site; L|P", Routings="Product|Line|Time; A|L|0.2->0.1"),
    change(need(8), NO_CASH, Lines="Line|Site; L|P", Routings="Product|Line|Time|Unit cost; A|L|0.1|1->0"),
]

EFFECTS = [
    change(SELL_BOTH, Lines="Line|Site; L|P", Routings="Product|Line|Time; A->B|L|0.1"),
    change(sell(50), Lines="Line|Site|Units; L|P|1; M|P|2", Routings="Product|Line|Time; A|L->M|0.1"),
]
