"""Periods, products and the settings that belong to no other topic."""

from .support import BUY, BUY_BOTH, CAMPAIGN, LINE, SELL_BOTH, TWO_PERIODS, change, need, sell

LIMITS = [
    change(LINE, need(15), Periods="Period|Length; 1|1->2"),
    change(LINE, Demand="Site|Product|Quantity; P|A|15", Settings="Objective|cost->profit"),
]

EFFECTS = [
    change(BUY, sell(5, period=2), Periods="Period|Length; 1->2|1; 2->1|1", Supply="Site|Product|Lead time; P|A|1"),
    change(BUY_BOTH, SELL_BOTH, Products="Product|Unit; A->B|t; B->A|box"),
    change(BUY, sell(5), Products="Product|Unit; A|t->box"),
    change(BUY, sell(5), Cash_flows="Period|Amount; 1|1", Settings="Opening cash->Minimum cash|5"),
    change(LINE, Demand="Site|Product|Quantity|Price; P|A|5|10", Settings="Planner|periods->events"),
    change(
        TWO_PERIODS,
        Settings="Opening cash|100; Time unit|day->month",
        Loans="Loan|Kind|Term|Rate; Bank|deposit|1|0.1",
    ),
    change(CAMPAIGN, sell(5), Settings="Start|2027-01-04->2027-02-01"),
    change(BUY, sell(5), Settings="Currency|EUR->USD"),
]
