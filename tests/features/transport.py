"""Lanes, and goods that are on their way at the start."""

from .support import BATCH, BUY, NO_CASH, SELL_AT_TWO, SELL_BOTH, SELL_TWICE, TWO_PERIODS, change, need, sell

# The batch must start at once, and takes B.
FROM_B = need(8, period=2) | {"Task_materials": "Task|Product|In|Out; T|A||1; T|B|1|", "Stock": "Site|Product; P|B"}

LIMITS = [
    change(TWO_PERIODS, BUY, need(8, "D"), Lanes="From|To|Time; P|D|1->0"),
    change(BUY, need(8, "D"), NO_CASH, Lanes="From|To|Unit cost; P|D|1->0"),
    change(BUY, need(8, "D"), NO_CASH, Lanes="From|To|Fixed cost; P|D|5->0"),
    change(BUY, need(5, "D"), Lanes="From|To|Min; P|D|8->5"),
    change(BUY, need(8, "D"), Lanes="From|To|Max; P|D|5->8"),
    change(sell(5), In_transit="Site|Product|Period|Quantity; P|A|1|8->5"),
    change(need(8), In_transit="Site|Product|Period|Quantity; P|A|1|5->8", variant="too little"),
    change(TWO_PERIODS, need(8), In_transit="Site|Product|Period|Quantity; P|A|2->1|8"),
    change(
        need(8),
        Sites="Site; P; Q",
        Customers="Customer|Origins; C|Q",
        In_transit="Site|Product|Period|Quantity|Origin; P|A|1|8|P->Q",
    ),
    change(BATCH, FROM_B, In_transit="Site|Product|Period|Quantity|Lands; P|B|1|8|0.5->0"),
    change(BATCH, FROM_B, In_transit="Site|Product|Period|Quantity|Lands|Over; P|B|1|8|0|0.5->0"),
]

TWO_DEPOTS = {"Demand": "Site|Product|Quantity|Price; D|A|50|10; E|A|50|7"}

EFFECTS = [
    change(sell(50, "D"), Supply="Site|Product|Unit cost; P|A|1; Q|A|2", Lanes="From|To; P->Q|D"),
    change(BUY, TWO_DEPOTS, Lanes="From|To; P|D->E"),
    change(SELL_BOTH, Supply="Site|Product; Q|A; Q|B", Lanes="From|To|Product; Q|P|A->B"),
    # A row with a Period overrides the general row of its own lane, and adds to that of another.
    change(BUY, sell(50, "D"), Lanes="From|To|Lane|Max|Period; P|D|Road|10|; P|D|Road->Rail|5|1"),
    change(SELL_TWICE, Supply="Site|Product; Q|A", Lanes="From|To|Period; Q|P|1->2"),
    change(SELL_AT_TWO, In_transit="Site|Product|Period|Quantity; P->D|A|1|5"),
    change(SELL_BOTH, In_transit="Site|Product|Period|Quantity; P|A->B|1|5"),
]
