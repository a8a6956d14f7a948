"""Purchases."""

from .support import NO_CASH, TWO_PERIODS, change, need, sell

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
