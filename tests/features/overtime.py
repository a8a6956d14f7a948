"""Extra working time."""

from .support import LINE, SELL_TWICE, TWO_LINES, change, need, sell

LIMITS = [
    change(LINE, need(18), Overtime="Line|Max|Cost; L|0.5->1|1"),
    change(LINE, need(20), Settings="Opening cash|5", Overtime="Line|Max|Cost; L|1|50->5"),
]

EFFECTS = [
    change(TWO_LINES, sell(50), Overtime="Line|Max|Cost; L->M|0.5|1"),
    change(LINE, SELL_TWICE, Overtime="Line|Max|Cost|Period; L|0.5|1|1->2"),
]
