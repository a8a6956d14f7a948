"""Decisions that are already taken."""

from .support import LINE, TWO_MODES, TWO_PERIODS, change, need, sell

LIMITS = [
    change(LINE, sell(20), Locks="Lock|Line|Quantity; production|L|15->10"),
    change(LINE, sell(20), Locks="Lock|Line|Min; production|L|15->10"),
    change(LINE, need(8), Locks="Lock|Line|Max; production|L|5->8"),
    change(TWO_MODES, need(8), Locks="Lock|Line|Mode; mode|L|B->A"),
    change(
        LINE,
        need(8),
        Sites="Site; P; Q",
        Customers="Customer|Single origin; C|yes",
        Locks="Lock|Site|Customer|Product|Origin; origin|P|C|A|Q->P",
    ),
    change(LINE, TWO_PERIODS, need(8), Settings="Frozen periods|1->0", last_run=need(5)),
]
