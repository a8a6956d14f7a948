"""The cells of lines, production and modes that can hold a plan back."""

from __future__ import annotations

from ...data.case import Case
from ...data.limits import IN_PERIOD, LINE, Limit, Role, To, Valued, alternative, cash_cost
from ...milp.params import Follower, Param
from .records import Line, Output

OUTPUT = ("Line", "Mode", "Product")

# fmt: off
MAX_CHANGEOVERS = Limit("Lines", "Max changeovers", Role.POLICY, To.PLENTY, "caps the changeovers of {Line} at {value}",
                        valued=Valued(LINE, "changeovers of {Line}"))
MAX = Limit("Production", "Max", Role.CAPACITY, To.PLENTY, "lets {Line} make at most {value} of {Product}" + IN_PERIOD,
            valued=Valued(LINE, "output limit for {Product} on {Line}", "is reached"))
RATE = Limit("Production", "Rate", Role.CAPACITY, To.PLENTY, "lets {Line} make {Product} at {value}" + IN_PERIOD,
             valued=Valued(LINE, "rate of {Product} on {Line}", "allows no more", linear=False,
                           goods=lambda _, case: case.calendar.boundaries[-1]))
WORKING_TIME = Limit("Lines", "Units", Role.CAPACITY, To.PLENTY, "gives {Line} a number of units of {value}",
                     when=lambda row, _: row.get("Kind", "lots") == "lots",
                     valued=Valued(LINE, "time on {Line}", goods=lambda row, case: case.top_rates[row["Line"]]))
DOWNTIME = Limit("Downtime", "Time", Role.CAPACITY, To.ZERO, "stops {Line} for {value}" + IN_PERIOD)
BATCH_SIZE = Limit("Production", "Batch size", Role.LOT_SIZE, To.BLANK,
                   "has {Line} make {Product} in batches of {value}" + IN_PERIOD, together=OUTPUT)
MIN_CAMPAIGN = Limit("Production", "Min campaign", Role.LOT_SIZE, To.ZERO,
                     "has {Line} make at least {value} of {Product} at a time" + IN_PERIOD, together=OUTPUT)

LIMITS = (
    MAX_CHANGEOVERS, MAX, RATE, WORKING_TIME, DOWNTIME, BATCH_SIZE, MIN_CAMPAIGN,
    Limit("Modes", "Min run", Role.LOT_SIZE, To.ZERO, "keeps {Line} in {Mode} for at least {value}" + IN_PERIOD,
          together=("Line", "Mode"), structural=True),
    Limit("Modes", "Setup time", Role.DELAY, To.ZERO, "has {Line} take {value} to set up {Mode}" + IN_PERIOD,
          structural=True),
    Limit("Modes", "Cleanup time", Role.DELAY, To.ZERO, "has {Line} take {value} to clean up after {Mode}" + IN_PERIOD,
          structural=True),
    Limit("Modes", "Shared time", Role.POLICY, False, "has the products of {Mode} take turns on {Line}" + IN_PERIOD,
          structural=True),
    Limit("Lines", "Calendar", Role.SCHEDULE, To.BLANK, "lets {Line} work only while {value} is open", structural=True),
    cash_cost("Production", "Unit cost", "to make a unit of {Product} on {Line}" + IN_PERIOD),
    cash_cost("Modes", "Setup cost", "to set up {Mode} on {Line}" + IN_PERIOD),
    alternative("Lines", "Time scale", To.BLANK, "has {Line} work in the steps of {value}"),
)
# fmt: on


def working_time(line: Line, period: int) -> Param:
    """Returns the time that a line can work in a period. No cell holds it, so it is eased through Downtime."""
    stop = line.downtime_rows.get(period) if line.downtime[period] else None
    follower = Follower(DOWNTIME, line.row, line.downtime[period], -1.0)
    shown_at = (stop, "Time") if stop else (line.row, "Line")
    return Param(WORKING_TIME, line.capacity[period], line.row, period, None, [follower], shown_at, "time")


def output_param(case: Case, limit: Limit, output: Output, value: float) -> Param:
    """Returns a cell of Production in one period, or in all where the line's steps do not let it differ."""
    return Param(limit, value, output.row, output.period if case.lines[output.line].keeps_to(case.calendar) else None)
