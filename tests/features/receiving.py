"""When and how much a market takes."""

from .support import (
    BUY,
    BUY_AT_TWO,
    BUY_BOTH,
    LINE,
    MORNING,
    SELL_AT_TWO,
    SELL_BOTH,
    SELL_TO_TWO,
    TWO_PERIODS,
    change,
    need,
    sell,
)

TWICE = {"Demand": "Site|Product|Period|Quantity|Min; P|A|1|4|4; P|A|2|4|4"}

LIMITS = [
    change(TWO_PERIODS, BUY, need(8, period=2), MORNING, Delivery_times="Site|Calendar; P|Morning->"),
    change(
        LINE, need(8), Time_scales="Time scale|Step|Flow; Daily|1|discrete", Delivery_times="Site|Time scale; P|Daily->"
    ),
    change(LINE, sell(20), Delivery_limits="Site|Min; P|15->10"),
    change(BUY, need(8), Delivery_limits="Site|Max; P|5->8"),
    change(BUY, need(8), Delivery_limits="Site|Per|Max; P|1->0.5|5"),
    change(TWO_PERIODS, BUY, TWICE, Delivery_limits="Site|Per|Max|Offset; P|2|5|0->1"),
    change(BUY, need(4), Delivery_limits="Site|Per|Max|Offset|Delivered; P|2|5|1|3->1"),
]

CLOSED = {"Calendars": "Calendar|Kind; Never|closed"}

EFFECTS = [
    change(BUY_AT_TWO, SELL_AT_TWO, CLOSED, Delivery_times="Site|Calendar; P->D|Never"),
    change(BUY, SELL_TO_TWO, CLOSED, Delivery_times="Site|Customer|Calendar; P|C->K|Never"),
    change(BUY_AT_TWO, SELL_AT_TWO, Delivery_limits="Site|Max; P->D|5"),
    change(BUY_BOTH, SELL_BOTH, Delivery_limits="Site|Product|Max; P|A->B|5"),
    change(BUY, SELL_TO_TWO, Delivery_limits="Site|Customer|Max; P|C->K|5"),
]
