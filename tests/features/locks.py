"""Decisions that are already taken."""

from .support import (
    BUY,
    BUY_AT_TWO,
    BUY_BOTH,
    LINE,
    SELL_AT_TWO,
    SELL_BOTH,
    SELL_TO_TWO,
    SELL_TWICE,
    TRUCK,
    TWO_LINES,
    TWO_MODES,
    TWO_PERIODS,
    change,
    need,
    sell,
)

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

SHIPPING = BUY | sell(50, "D")
# 100 must be borrowed for one period.
BORROWING = TWO_PERIODS | {
    "Cash_flows": "Period|Amount; 1|-100; 2|200",
    "Loans": "Loan|Term|Rate|Rate per; Bank|1|0.1|term; Fund|1|0.2|term",
}

EFFECTS = [
    change(LINE, sell(50), Supply="Site|Product|Max; P|A|20", Locks="Lock|Max; production->purchase|5"),
    change(LINE, SELL_TWICE, Locks="Lock|Period|Max; production|1->2|5"),
    change(BUY_AT_TWO, SELL_AT_TWO, Locks="Lock|Site|Max; purchase|P->D|5"),
    change(TWO_LINES, sell(50), Locks="Lock|Line|Max; production|L->M|5"),
    change(TWO_MODES, SELL_BOTH, Locks="Lock|Line|Mode; mode|L|A->B"),
    change(BUY_BOTH, SELL_BOTH, Locks="Lock|Product|Max; sales|A->B|5"),
    change(SHIPPING, Lanes="From|To; P|D; P|E", Locks="Lock|To|Max; shipment|D->E|5"),
    change(SHIPPING, Lanes="From|To|Lane|Max; P|D|Road|10; P|D|Rail|20", Locks="Lock|Lane|Max; shipment|Road->Rail|5"),
    change(TRUCK, SHIPPING, Fleets="Fleet|Base|Capacity; F|P|10; G|P|20", Locks="Lock|Fleet|Max; shipment|F->G|5"),
    change(
        sell(50), Supply="Site|Product|Supplier|Max; P|A|S|10; P|A|T|20", Locks="Lock|Supplier|Max; purchase|S->T|5"
    ),
    change(BUY, SELL_TO_TWO, Locks="Lock|Customer|Max; sales|C->K|5"),
    change(BORROWING, Locks="Lock|Loan|Max; loan|Bank->Fund|5"),
]
