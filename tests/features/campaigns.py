"""Campaign lines, their slices and their changeovers."""

from .support import CAMPAIGN, NEED_BOTH, NO_CASH, change, need

LIMITS = [
    change(
        NEED_BOTH,
        Lines="Line|Site|Kind; L|P|campaign->lots",
        Production="Line|Product|Rate; L|A|20; L|B|20; L|X|20",
        Stock="Site|Product|Min; P|X|4",
    ),
    change(
        NEED_BOTH,
        Lines="Line|Site|Kind|Initial mode|Slices; L|P|campaign|X|1->2",
        Production="Line|Product|Rate; L|A|20; L|B|20; L|X|20",
    ),
    change(
        CAMPAIGN,
        need(8),
        Lines="Line|Site|Kind|Initial mode; L|P|campaign|B->A",
        Changeovers="Line|From|To|Time; L|B|A|0.5",
    ),
    change(
        CAMPAIGN,
        need(8),
        Lines="Line|Site|Kind|Initial mode|Final mode; L|P|campaign|A|B->A",
        Changeovers="Line|From|To|Time; L|A|B|0.5",
    ),
    change(CAMPAIGN, need(5), Production="Line|Product|Rate|Slice min; L|A|10|8->5"),
    change(CAMPAIGN, need(8), Production="Line|Product|Rate|Slice max; L|A|10|5->8"),
    change(CAMPAIGN, need(9), Production="Line|Product|Rate|Slice multiple; L|A|10|4->"),
    change(CAMPAIGN, NEED_BOTH, Changeovers="Line|From|To|Time; L|A|B|0.5->0.1"),
    change(CAMPAIGN, NEED_BOTH, NO_CASH, Changeovers="Line|From|To|Cost; L|A|B|5->0"),
]

THREE_MODES = CAMPAIGN | NEED_BOTH | {"Production": "Line|Product|Rate; L|A|10; L|B|10; L|X|10"}

EFFECTS = [
    change(
        NEED_BOTH,
        Lines="Line|Site|Kind|Initial mode; L|P|campaign|A; M|Q|campaign|A",
        Production="Line|Product|Rate; L|A|10; L|B|10; M|A|10; M|B|10",
        Changeovers="Line|From|To|Cost; L->M|A|B|5",
    ),
    change(THREE_MODES, Changeovers="Line|From|To|Cost; L|A->X|B|5"),
    change(THREE_MODES, Changeovers="Line|From|To|Cost; L|A|B->X|5"),
]
