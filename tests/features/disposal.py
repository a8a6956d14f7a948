"""Scrapping and selling off."""

from .support import NO_CASH, change

SURPLUS = {"Supply": "Site|Product|Min|Max; P|A|8|8"}

LIMITS = [
    change(SURPLUS, Disposal="Site|Product|Max; P|A|5->8"),
    change(SURPLUS, NO_CASH, Disposal="Site|Product|Unit cost; P|A|1->0"),
    change(SURPLUS, Cash_flows="Period|Amount; 1|-16", Disposal="Site|Product|Salvage price; P|A|1->2"),
]
