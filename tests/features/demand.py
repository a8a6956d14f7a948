"""Demand, and customers' rules."""

from .support import BUY, LINE, TWO_PERIODS, change, need, sell

LIMITS = [
    change(LINE, Demand="Site|Product|Quantity|Min; P|A|15|15->10"),
    change(LINE, Settings="Objective|cost", Demand="Site|Product|Quantity; P|A|15->10"),
    change(Supply="Site|Product|Min; P|A|8", Demand="Site|Product|Quantity; P|A|5->8", variant="too little"),
    change(BUY, Cash_flows="Period|Amount; 1|-50", Demand="Site|Product|Quantity|Price; P|A|5|8->10"),
    change(BUY, need(8), Sites="Site; P; Q", Customers="Customer|Origins; C|Q->"),
    change(LINE, need(15), Supply="Site|Product|Max; P|A|10", Customers="Customer|Single origin; C|yes->no"),
    change(TWO_PERIODS, BUY, sell(5), Cash_flows="Period|Amount; 1|-50", Customers="Customer|Payment terms; C|1->0"),
]
