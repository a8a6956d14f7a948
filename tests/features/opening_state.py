"""What an earlier plan hands over."""

from .support import BUY, CAMPAIGN, LINE, NO_CASH, TRUCK, TWO_PERIODS, change, need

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
