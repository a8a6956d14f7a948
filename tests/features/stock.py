"""Opening, safety and closing stock."""

from .support import BUY_EARLY, LINE, NO_CASH, change, need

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
