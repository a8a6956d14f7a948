"""Sites, their fixed costs and, for the events planner, their delivery windows."""

from .support import BUY, EVENTS, NO_CASH, change, need, sell

LIMITS = [
    change(BUY, need(8), NO_CASH, Sites="Site|Fixed cost; P|5->0"),
    change(EVENTS, Sites="Site|Earliest; P|; D|12->8"),
    change(EVENTS, Sites="Site|Latest; P|; D|4->5"),
    change(EVENTS, Sites="Site|Max deliveries; P|; D|0->1"),
    # One run serves two markets that take delivery at different times.
    change(
        EVENTS,
        Settings="Goods may wait|no->yes",
        Sites="Site|Earliest|Latest; P||; D||4; E|8|",
        Lanes="From|To; P|D; P|E",
        Demand="Site|Product|Quantity|Min; D|A|10|10; E|A|10|10",
    ),
]

EFFECTS = [
    change(BUY, sell(5), Sites="Site|Fixed cost; P->D|5; D->P|8"),
]
