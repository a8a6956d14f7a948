"""Demand, and customers' rules."""

from .support import BUY, LINE, SELL_TO_TWO, TWO_PERIODS, change, need, sell

LIMITS = [
    change(LINE, Demand="Site|Product|Quantity|Min; P|A|15|15->10"),
    change(LINE, Settings="Objective|cost", Demand="Site|Product|Quantity; P|A|15->10"),
    change(Supply="Site|Product|Min; P|A|8", Demand="Site|Product|Quantity; P|A|5->8", variant="too little"),
    change(BUY, Cash_flows="Period|Amount; 1|-50", Demand="Site|Product|Quantity|Price; P|A|5|8->10"),
    change(BUY, need(8), Sites="Site; P; Q", Customers="Customer|Origins; C|Q->"),
    change(LINE, need(15), Supply="Site|Product|Max; P|A|10", Customers="Customer|Single origin; C|yes->no"),
    change(TWO_PERIODS, BUY, sell(5), Cash_flows="Period|Amount; 1|-50", Customers="Customer|Payment terms; C|1->0"),
]

OFFER = {"Supply": "Site|Product|Unit cost|Period; P|A|1|1; P|A|2|2; P|B|3|; D|A|4|"} | TWO_PERIODS
# C accepts nothing that is on offer.
FUSSY = BUY | {"Sites": "Site; P; Q", "Customers": "Customer|Origins; C|Q; K|"}

EFFECTS = [
    change(FUSSY, SELL_TO_TWO, Customers="Customer|Origins; C->K|Q; K->C|"),
    change(sell(5), Customers="Customer|Backlog cost; C|1->2"),
    change(OFFER, Demand="Site|Product|Period|Quantity|Price; P->D|A|1|5|10"),
    change(OFFER, Demand="Site|Product|Period|Quantity|Price; P|A->B|1|5|10"),
    change(OFFER, Demand="Site|Product|Period|Quantity|Price; P|A|1->2|5|10"),
    change(FUSSY, Demand="Site|Product|Customer|Quantity|Price; P|A|C->K|5|10"),
    change(LINE, Demand="Site|Product|Quantity|Shortage cost; P|A|15|1->2"),
]
