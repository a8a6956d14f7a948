"""Periods, products and the settings that belong to no other topic."""

from .support import LINE, change, need

LIMITS = [
    change(LINE, need(15), Periods="Period|Length; 1|1->2"),
    change(LINE, Demand="Site|Product|Quantity; P|A|15", Settings="Objective|cost->profit"),
]
