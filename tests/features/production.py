"""Lines, what they make, their set-ups and their downtime."""

from .support import (
    EVENTS,
    LINE,
    NEED_BOTH,
    NO_CASH,
    SELL_AT_TWO,
    SELL_BOTH,
    SELL_TWICE,
    TWO_LINES,
    TWO_MODES,
    change,
    need,
    sell,
)

LIMITS = [
    change(EVENTS, variant="events", Production="Line|Product|Rate; L|A|1->10"),
    change(LINE, need(15), Lines="Line|Site|Units; L|P|1->2"),
    change(TWO_MODES, NEED_BOTH, Lines="Line|Site|Max changeovers; L|P|1->2"),
    change(LINE, need(15), Production="Line|Product|Rate; L|A|10->15"),
    change(LINE, need(8), Production="Line|Product|Rate|Max; L|A|10|5->8"),
    change(LINE, need(9), Production="Line|Product|Rate|Batch size; L|A|10|4->"),
    change(LINE, need(5), Production="Line|Product|Rate|Min campaign; L|A|10|20->5"),
    change(LINE, need(5), NO_CASH, Production="Line|Product|Rate|Unit cost; L|A|10|1->0"),
    change(LINE, need(8), Modes="Line|Mode|Setup time; L|A|0.5->0.1"),
    change(LINE, need(8), Modes="Line|Mode|Cleanup time; L|A|0.5->0.1"),
    change(TWO_MODES, NEED_BOTH, Modes="Line|Mode|Min run; L|A|0.8->0.5"),
    change(LINE, need(8), NO_CASH, Modes="Line|Mode|Setup cost; L|A|5->0"),
    change(
        LINE,
        NEED_BOTH,
        Production="Line|Mode|Product|Rate; L|Both|A|5; L|Both|B|5",
        Modes="Line|Mode|Shared time; L|Both|yes->no",
    ),
    change(LINE, need(8), Downtime="Line|Time; L|0.5->0.1"),
]

EFFECTS = [
    change(TWO_LINES, sell(50), Lines="Line|Site|Units; L->M|P|1; M->L|P|2"),
    change(LINE, SELL_AT_TWO, Lines="Line|Site; L|P->D"),
    change(sell(50), Lines="Line|Site|Units; L|P|1; M|P|2", Production="Line|Product|Rate; L->M|A|10"),
    change(LINE, SELL_BOTH, Production="Line|Mode|Product|Rate; L|One|A|10; L|One->Two|B|10"),
    change(LINE, SELL_BOTH, Production="Line|Product|Rate; L|A->B|10"),
    change(LINE, SELL_TWICE, Production="Line|Product|Rate|Period; L|A|10|1->2"),
    change(TWO_LINES, sell(15), Modes="Line|Mode|Setup cost; L->M|A|5"),
    change(TWO_MODES, SELL_BOTH, Modes="Line|Mode|Setup cost; L|A->B|5"),
    change(LINE, SELL_TWICE, Modes="Line|Mode|Setup time|Period; L|A|0.5|1->2"),
    change(TWO_LINES, sell(50), Downtime="Line|Time; L->M|0.5"),
    change(LINE, SELL_TWICE, Downtime="Line|Time|Period; L|0.5|1->2"),
]
