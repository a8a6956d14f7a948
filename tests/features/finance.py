"""Cash, loans and deposits."""

from .support import EVENTS, TWO_PERIODS, change, periods

# 100 must be borrowed for one period, and there is 110 to repay it with.
GAP = TWO_PERIODS | {"Cash_flows": "Period|Amount; 1|-100; 2|110"}

LIMITS = [
    change(Settings="Opening cash|70->100", Cash_flows="Period|Amount; 1|-100"),
    change(Settings="Opening cash|70; Minimum cash|100->70"),
    change(Settings="Opening cash|70", Cash_flows="Period|Amount; 1|-100->-70"),
    change(TWO_PERIODS, Settings="Opening cash|0", Cash_flows="Period|Amount; 1|-100; 2->1|100"),
    change(
        EVENTS,
        periods(10, 10),
        Settings="Opening cash|100; Cash carry-over|no->yes",
        Cash_flows="Period|Amount; 2|-100",
    ),
    change(GAP, Loans="Loan|Term|Rate; Bank|2->1|0"),
    change(GAP, Loans="Loan|Term|Rate|Rate per; Bank|1|0.2->0.05|term"),
    change(GAP, Loans="Loan|Term|Rate|Rate per; Bank|1|0.2|term->year"),
    change(GAP, Loans="Loan|Term|Rate|Limit; Bank|1|0|60->100"),
    change(GAP, Loans="Loan|Term|Rate|Draws; Bank|1|0|0->1"),
]

EFFECTS = [
    change(GAP, Loans="Loan|Term|Rate; Bank->Fund|1|0.1; Fund->Bank|1|0.2", Locks="Lock|Loan|Max; loan|Bank|0"),
    change(
        TWO_PERIODS, Settings="Opening cash|100", Loans="Loan|Kind|Term|Rate|Rate per; Bank|loan->deposit|1|0.1|term"
    ),
]
