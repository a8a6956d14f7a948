"""Extra working time."""

from .support import LINE, change, need

LIMITS = [
    change(LINE, need(18), Overtime="Line|Max|Cost; L|0.5->1|1"),
    change(LINE, need(20), Settings="Opening cash|5", Overtime="Line|Max|Cost; L|1|50->5"),
]
