"""Tanks and shared stores."""

from .support import BATCH, BUY_EARLY, NO_CASH, TWO_PERIODS, change, need

LIMITS = [
    change(BUY_EARLY, need(8, period=2), Storage="Site|Store|Product|Capacity; P|Tank|A|5->8"),
    change(BUY_EARLY, need(8, period=2), NO_CASH, Storage="Site|Store|Product|Capacity|Fixed cost; P|Tank|A|10|5->0"),
    change(
        Stock="Site|Product|Initial; P|A|4; P|B|4",
        Storage="Site|Store|Kind|Product|Capacity; P|Tank|tank->shared|A|10; P|Tank|tank->shared|B|10",
    ),
    change(
        BATCH,
        need(8, period=2),
        Tasks="Task|Line|Duration|Max; T|L|1.5|10",
        Stock="Site|Product|Initial; P|B|4",
        Storage="Site|Store|Product|Capacity|Line; P|Tank|B|10|L->",
    ),
]

# Goods are on offer in period 1 only, so what sells in period 2 has been stored.
KEPT = TWO_PERIODS | {
    "Supply": "Site|Product|Period; P|A|1; P|B|1; D|A|1",
    "Demand": "Site|Product|Period|Quantity|Price; P|A|2|50|10; P|B|2|50|7; D|A|2|50|5",
}

EFFECTS = [
    change(KEPT, Storage="Site|Store|Product|Capacity; P->D|Tank|A|10"),
    change(KEPT, Storage="Site|Store|Product|Capacity; P|Tank|A|10; P|Tank->Silo|B|10"),
    change(KEPT, Storage="Site|Store|Product|Capacity; P|Tank|A->B|10"),
]
