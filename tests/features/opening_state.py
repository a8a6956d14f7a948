"""What an earlier plan hands over."""

from .support import (
    BUY,
    BUY_AT_TWO,
    CAMPAIGN,
    LINE,
    NO_CASH,
    SELL_AT_TWO,
    SELL_BOTH,
    TRUCK,
    TWO_LINES,
    TWO_PERIODS,
    change,
    need,
    sell,
)

# The line must go on with A before it can make the 4 of B.
NEED_B = CAMPAIGN | {"Demand": "Site|Product|Quantity|Min; P|B|4|4", "Stock": "Site|Product; P|A"}
# The bill can be paid at a price from 40 to 60.
PRICED = BUY | {"Demand": "Site|Product|Quantity|Slope; P|A|100|1", "Cash_flows": "Period|Amount; 1|-2400"}
BILL = TWO_PERIODS | {"Cash_flows": "Period|Amount; 1|-50"}
DEBT = TWO_PERIODS | {"Settings": "Opening cash|50", "Loans": "Loan|Term|Rate|Limit; Bank|5|0|100"}

LIMITS = [
    change(NEED_B, Modes="Line|Mode|Min run; L|A|2", Running_campaigns="Line|Time; L|1.1->1.9"),
    change(
        NEED_B,
        Production="Line|Product|Rate|Min campaign; L|A|10|20; L|B|10|",
        Running_campaigns="Line|Product|Made; L|A|11->19",
    ),
    change(LINE, need(8), Under_way="Line|Until; L|0.5->0.1"),
    change(LINE, need(8), Lines="Line|Site|Units; L|P|2", Under_way="Line|Until|Units; L|1|2->1"),
    change(LINE, Settings="Objective|cost", Backlog="Site|Product|Quantity; P|A|15->10"),
    change(BUY, BILL, Backlog="Site|Product|Quantity|Price; P|A|5|8->10"),
    change(PRICED, Opening_prices="Site|Product|Price|Held until; P|A|70->50|1"),
    change(PRICED, Opening_prices="Site|Product|Price|Held until; P|A|70|1->0"),
    change(BILL, Receivables="Amount|Due; 40->50|0.5"),
    change(BILL, Receivables="Amount|Due; 50|1.5->0.5"),
    change(DEBT, Open_loans="Loan|Amount|Due; Bank|80->50|0.5"),
    change(DEBT, Cash_flows="Period|Amount; 2|30", Open_loans="Loan|Amount|Due; Bank|80|0.5->1.5"),
    change(DEBT, Open_loans="Loan|Amount|Due|Interest; Bank|45|0.5|10->5"),
    change(
        TRUCK,
        need(8, "D"),
        NO_CASH,
        Fleets="Fleet|Base|Capacity|Count|Fixed cost; F|P|10|2|5",
        Already_paid="Fleet|Vehicles; F|1->2",
    ),
]

OFFER = {"Supply": "Site|Product|Unit cost; P|A|1; P|B|2; D|A|3"}
MARKETS = {
    "Supply": "Site|Product; P|A; P|B; D|A",
    "Demand": "Site|Product|Customer|Quantity|Slope; P|A|C|100|1; D|A|C|80|1; P|B|C|60|1; P|A|K|40|1",
}
# A and B are made side by side, and X pays better than both.
JOINT = {
    "Lines": "Line|Site|Kind|Initial mode; L|P|campaign|Both",
    "Production": "Line|Mode|Product|Rate|Min campaign; L|Both|A|10|8; L|Both|B|10|4; L|X|X|10|",
    "Stock": "Site|Product; P|A; P|B",
    "Demand": "Site|Product|Quantity|Price; P|X|50|10",
}
TWO_TANKS = {
    "Stock": "Site|Product|Initial; P|A|5; P|B|5",
    "Storage": "Site|Store|Product|Capacity|Fixed cost; P|Tank|A|10|5; P|Silo|B|10|8",
}

EFFECTS = [
    change(
        SELL_BOTH,
        Lines="Line|Site|Kind|Initial mode; L|P|campaign|B; M|P|campaign|B",
        Production="Line|Product|Rate; L|A|10; L|B|10; M|A|20; M|B|20",
        Modes="Line|Mode|Min run; L|B|0.8; M|B|0.8",
        Running_campaigns="Line|Time; L->M|0.3",
    ),
    change(JOINT, Running_campaigns="Line|Product|Made; L|A->B|3"),
    change(TWO_LINES, sell(50), Under_way="Line|Until; L->M|0.5"),
    change(OFFER, Backlog="Site|Product|Quantity|Price; P->D|A|5|10"),
    change(OFFER, Backlog="Site|Product|Quantity|Price; P|A->B|5|10"),
    change(
        BUY,
        Sites="Site; P; Q",
        Customers="Customer|Origins; C|Q; K|",
        Backlog="Site|Product|Customer|Quantity|Price; P|A|C->K|5|10",
    ),
    change(LINE, Backlog="Site|Product|Quantity|Shortage cost; P|A|15|1->2"),
    change(MARKETS, Opening_prices="Site|Product|Customer|Price|Held until; P->D|A|C|10|1"),
    change(MARKETS, Opening_prices="Site|Product|Customer|Price|Held until; P|A->B|C|10|1"),
    change(MARKETS, Opening_prices="Site|Product|Customer|Price|Held until; P|A|C->K|10|1"),
    change(BILL, BUY, Customers="Customer|Payment terms; C|0; K|1", Receivables="Customer|Amount|Due; C->K|50|0.5"),
    change(
        DEBT,
        Loans="Loan|Term|Rate|Rate per; Bank|5|0.1|term; Fund|5|0.2|term",
        Open_loans="Loan|Amount|Due; Bank->Fund|20|0.5",
    ),
    change(BUY_AT_TWO, SELL_AT_TWO, Sites="Site|Fixed cost; P|5; D|8", Already_paid="Site; P->D"),
    change(TWO_TANKS, Already_paid="Site|Store; P|Tank->Silo"),
    change(
        TRUCK, sell(50, "D"), Fleets="Fleet|Base|Capacity|Fixed cost; F|P|10|5; G|P|10|8", Already_paid="Fleet; F->G"
    ),
]
