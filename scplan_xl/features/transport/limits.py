"""The cells of lanes that can hold a plan back."""

from __future__ import annotations

from ...data.limits import IN_PERIOD, LANE, Limit, Role, To, Valued, cash_cost

NAME = "the lane[ {Lane}] from {From} to {To}[ for {Product}]"

# fmt: off
MAX = Limit("Lanes", "Max", Role.FLOW, To.PLENTY, "lets " + NAME + " carry at most {value}" + IN_PERIOD,
            valued=Valued(LANE, "capacity of " + NAME))
MIN = Limit("Lanes", "Min", Role.LOT_SIZE, To.ZERO, "has " + NAME + " carry nothing or at least {value}" + IN_PERIOD)

LIMITS = (
    MAX, MIN,
    Limit("Lanes", "Time", Role.DELAY, To.ZERO, "has " + NAME + " take {value}" + IN_PERIOD, structural=True),
    Limit("Lanes", "Calendar", Role.SCHEDULE, To.BLANK, "opens " + NAME + " only while {value} is open",
          structural=True),
    cash_cost("Lanes", "Unit cost", "to send a unit on " + NAME + IN_PERIOD),
    cash_cost("Lanes", "Fixed cost", "to use " + NAME + IN_PERIOD),
)
# fmt: on
