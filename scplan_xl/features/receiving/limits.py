"""The cells of delivery times and delivery limits that can hold a plan back."""

from __future__ import annotations

from ...data.limits import MARKET, Limit, Role, To, Valued, alternative
from ..demand.limits import ARRIVES

# fmt: off
MIN = Limit("Delivery limits", "Min", Role.DEMAND, To.ZERO,
            "needs {value}[ of {Product}] delivered at {Site}[ to {Customer}]", ARRIVES)
MAX = Limit("Delivery limits", "Max", Role.CAPACITY, To.PLENTY,
            "lets {Site} take at most {value}[ of {Product}][ for {Customer}]",
            valued=Valued(MARKET, "intake limit[ on {Product}] at {Site}[ for {Customer}]", "is reached"))

LIMITS = (
    MIN, MAX,
    Limit("Delivery times", "Calendar", Role.SCHEDULE, To.BLANK, "lets {Site} take goods only while {value} is open",
          structural=True),
    alternative("Delivery times", "Time scale", To.BLANK, "has {Site} take goods in the steps of {value}"),
    alternative("Delivery limits", "Delivered", To.ZERO, "counts {value} as delivered at {Site} before the start"),
)
# fmt: on
