"""Calendars and time scales, and the lines, offers, lanes and stocks that follow them."""

from .support import BATCH, BUY, LINE, MORNING, SELL_TWICE, TWO_PERIODS, change, need, periods, sell

SHIFTS = LINE | need(8) | {"Lines": "Line|Site|Calendar; L|P|Days"}
# Output lands at the end of a step, and what lands at the end of the plan cannot be sold.
STEPS = BATCH | periods(2) | need(15) | {"Lines": "Line|Site|Kind|Time scale; L|P|batch|Own"}
STEPS |= {"Tasks": "Task|Line|Duration|Max; T|L|0.5|10"}

LIMITS = [
    change(LINE, need(8), MORNING, Lines="Line|Site|Calendar; L|P|Morning->"),
    change(TWO_PERIODS, need(8, period=2), MORNING, Supply="Site|Product|Calendar; P|A|Morning->"),
    change(TWO_PERIODS, BUY, need(8, "D", 2), MORNING, Lanes="From|To|Calendar; P|D|Morning->"),
    change(SHIFTS, Calendars="Calendar|Kind|From|To; Days|closed->shift|0|0.9"),
    change(SHIFTS, Calendars="Calendar|From|To; Days|0.5->0.1|1"),
    change(SHIFTS, Calendars="Calendar|From|To; Days|0|0.5->0.9"),
    change(SHIFTS, Calendars="Calendar|From|To|Every; Days|0|0.45|1->0.5"),
    change(
        STEPS,
        periods(1, 1),
        need(15, period=2),
        Time_scales="Time scale|Step; Own|2",
        Lines="Line|Site|Kind|Time scale; L|P|batch|Own->",
        Stock="Site|Product; P|A",
    ),
    change(STEPS, Time_scales="Time scale|Step; Own|2->1"),
    change(STEPS, Time_scales="Time scale|Step|Offset; Own|2|0->1"),
    change(
        LINE,
        need(8),
        Delivery_times="Site|Time scale; P|Own",
        Time_scales="Time scale|Step|Flow; Own|1|discrete->continuous",
    ),
    # The stock peaks within the period, where only its own steps see it.
    change(
        need(8),
        Time_scales="Time scale|Step; Own|0.5",
        In_transit="Site|Product|Period|Quantity; P|A|1|8",
        Stock="Site|Product|Max|Time scale; P|A|2|Own->",
    ),
]

EFFECTS = [
    change(SHIFTS, sell(50), Calendars="Calendar|From|To; Days|0|0.2; Days->Nights|0.5|0.8"),
    change(SHIFTS, SELL_TWICE, Calendars="Calendar|Period; Days|1->2"),
    change(STEPS, sell(50), Time_scales="Time scale|Step; Own->Other|1; Other->Own|0.5"),
]
