"""Scrapping and selling off."""

from .support import NO_CASH, TWO_PERIODS, change

SURPLUS = {"Supply": "Site|Product|Min|Max; P|A|8|8"}

LIMITS = [
    change(SURPLUS, Disposal="Site|Product|Max; P|A|5->8"),
    change(SURPLUS, NO_CASH, Disposal="Site|Product|Unit cost; P|A|1->0"),
    change(SURPLUS, Cash_flows="Period|Amount; 1|-16", Disposal="Site|Product|Salvage price; P|A|1->2"),
]

EFFECTS = [
    change(Stock="Site|Product|Initial; P|A|5; D|A|8", Disposal="Site|Product|Salvage price; P->D|A|1"),
    change(Stock="Site|Product|Initial; P|A|5; P|B|8", Disposal="Site|Product|Salvage price; P|A->B|1"),
    change(TWO_PERIODS, Stock="Site|Product|Initial|Holding cost; P|A|5|1", Disposal="Site|Product|Period; P|A|1->2"),
]
