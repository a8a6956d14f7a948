"""Prices that the plan decides."""

from .support import BUY, BUY_AT_TWO, BUY_BOTH, SELL_AT_TWO, SELL_BOTH, SELL_TO_TWO, SELL_TWICE, TWO_PERIODS, change

HEADER = "Site|Product|Period|Quantity|Min|Slope"
# At most 2,500 can be earned in a period, at a price of 50.
BILL = {"Cash_flows": "Period|Amount; 1|-2400"}
POINTS = BUY | {"Demand": "Site|Product|Quantity; P|A|100"}

LIMITS = [
    change(BUY, BILL, Demand="Site|Product|Quantity|Slope; P|A|100|2->1"),
    change(
        BUY,
        BILL,
        Demand="Site|Product|Quantity|Price|Elasticity|Lowest price|Highest price; P|A|100|25|2->1|50|60",
    ),
    change(BUY, BILL, Demand="Site|Product|Quantity|Slope|Lowest price; P|A|100|1|70->50"),
    change(BUY, BILL, Demand="Site|Product|Quantity|Slope|Highest price; P|A|100|1|20->50"),
    # Period 1 needs a price of at least 40 for its bill, and period 2 one of at most 20 for its Min.
    change(TWO_PERIODS, BUY, BILL, Demand=f"{HEADER}|Price held; P|A|1|100|0|1|2->0; P|A|2|100|80|1|"),
    change(TWO_PERIODS, BUY, BILL, Demand=f"{HEADER}|Max price step; P|A|1|100|0|1|; P|A|2|100|80|1|5->40"),
    change(POINTS, BILL, Price_points="Site|Product|Price|Share; P|A|10|1; P|A|20->50|0.5"),
    change(POINTS, BILL, Price_points="Site|Product|Price|Share; P|A|10|1; P|A|50|0.1->0.5"),
    change(
        TWO_PERIODS,
        Settings="Price fixed at|delivery->order",
        Supply="Site|Product|Period; P|A|2",
        Stock="Site|Product|Backlog cost; P|A|0",
        Demand="Site|Product|Period|Quantity|Price; P|A|1|5|10; P|A|2|5|1",
        Cash_flows="Period|Amount; 2|-50",
    ),
]

EFFECTS = [
    change(BUY_AT_TWO, SELL_AT_TWO, Price_points="Site|Product|Price|Share; P->D|A|20|1; P->D|A|30|0.9"),
    change(BUY_BOTH, SELL_BOTH, Price_points="Site|Product|Price|Share; P|A->B|20|1; P|A->B|30|0.9"),
    change(BUY, SELL_TO_TWO, Price_points="Site|Product|Customer|Price|Share; P|A|C->K|20|1; P|A|C->K|30|0.9"),
    change(BUY, SELL_TWICE, Price_points="Site|Product|Price|Share|Period; P|A|20|1|1->2; P|A|30|0.9|1->2"),
]
