"""Products that pass over several lines."""

from .support import NO_CASH, change, need

LIMITS = [
    change(need(8), Lines="Line|Site; L|P", Routings="Product|Line|Time; A|L|0.2->0.1"),
    change(need(8), NO_CASH, Lines="Line|Site; L|P", Routings="Product|Line|Time|Unit cost; A|L|0.1|1->0"),
]
