"""Purchases."""

from .support import NO_CASH, SELL_AT_TWO, SELL_BOTH, SELL_TWICE, TWO_PERIODS, change, need, sell

LIMITS = [
    change(sell(5), Supply="Site|Product|Min; P|A|8->5"),
    change(need(8), Supply="Site|Product|Max; P|A|5->8"),
    change(need(8), NO_CASH, Supply="Site|Product|Unit cost; P|A|1->0"),
    change(TWO_PERIODS, need(8), Supply="Site|Product|Lead time; P|A|1->0"),
    change(need(5), Supply="Site|Product|Min order; P|A|8->5"),
    change(need(7), Supply="Site|Product|Min order|Max order; P|A|5|6->7"),
    change(need(8), NO_CASH, Supply="Site|Product|Order cost; P|A|5->0"),
    change(need(8), Sites="Site; P; Q", Customers="Customer|Origins; C|Q", Supply="Site|Product|Origin; P|A|P->Q"),
]

EFFECTS = [
    change(SELL_AT_TWO, Supply="Site|Product; P->D|A"),
    change(SELL_BOTH, Supply="Site|Product; P|A->B"),
    # A row with a Period overrides the general row of its own supplier, and adds to that of another.
    change(sell(50), Supply="Site|Product|Supplier|Max|Period; P|A|S|10|; P|A|S->T|5|1"),
    change(SELL_TWICE, Supply="Site|Product|Period; P|A|1->2"),
    change(sell(50), Supply="Site|Product|Max; P|A|10", Settings="Ignore supply limits|no->yes"),
]
