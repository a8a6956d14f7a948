"""Opening, safety and closing stock."""

from .support import BUY_EARLY, LINE, NO_CASH, SELL_AT_TWO, SELL_BOTH, change, need, periods, sell

LIMITS = [
    change(Stock="Site|Product|Initial|Max; P|A|50->20|20"),
    change(LINE, Stock="Site|Product|Initial; P|A|-15->-10", variant="backlog"),
    change(need(8), Stock="Site|Product|Initial; P|A|5->8", variant="too little"),
    change(LINE, Stock="Site|Product|Min; P|A|15->10"),
    change(LINE, Stock="Site|Product|Origin|Origin min; P|A|P|15->10"),
    change(BUY_EARLY, need(8, period=2), Stock="Site|Product|Max; P|A|5->8"),
    change(LINE, Stock="Site|Product|Final; P|A|15->10"),
    change(NO_CASH, Stock="Site|Product|Initial|Holding cost; P|A|5|1->0"),
    change(
        need(8), Sites="Site; P; Q", Customers="Customer|Origins; C|Q", Stock="Site|Product|Initial|Origin; P|A|8|P->Q"
    ),
]

EFFECTS = [
    change(SELL_AT_TWO, Stock="Site|Product|Initial; P->D|A|5"),
    change(SELL_BOTH, Stock="Site|Product|Initial; P|A->B|5"),
    change(Stock="Site|Product|Initial|Final value; P|A|5|1->2"),
    change(sell(5), Stock="Site|Product|Backlog cost; P|A|1->2"),
    change(LINE, Stock="Site|Product|Target|Target penalty; P|A|15->20|1"),
    change(LINE, Stock="Site|Product|Target|Target penalty; P|A|15|1->2"),
    change(periods(1, 2), Stock="Site|Product|Initial|Holding cost|Period; P|A|5||; P|A||1|1->2"),
]
