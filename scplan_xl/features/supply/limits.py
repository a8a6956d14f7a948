"""The cells of supply and goods in transit that can hold a plan back."""

from __future__ import annotations

from ...data.limits import IN_PERIOD, SUPPLY, Limit, Role, To, Valued, alternative, cash_cost

_GOODS = "{Product} at {Site}[ from {Supplier}]"

# fmt: off
MIN = Limit("Supply", "Min", Role.COMMITMENT, To.ZERO, "must buy {value} of " + _GOODS + IN_PERIOD,
            "at most {value} can be taken", valued=Valued(SUPPLY, "least purchase of " + _GOODS))
MAX = Limit("Supply", "Max", Role.FLOW, To.PLENTY, "offers at most {value} of " + _GOODS + IN_PERIOD,
            valued=Valued(SUPPLY, "supply of " + _GOODS))
MIN_ORDER = Limit("Supply", "Min order", Role.LOT_SIZE, To.ZERO,
                  "has {Site} order at least {value} of {Product} at a time" + IN_PERIOD)
MAX_ORDER = Limit("Supply", "Max order", Role.LOT_SIZE, To.PLENTY,
                  "has {Site} order at most {value} of {Product} at a time" + IN_PERIOD)

LIMITS = (
    MIN, MAX, MIN_ORDER, MAX_ORDER,
    Limit("In transit", "Quantity", Role.GIVEN, To.ZERO, "brings {value} of {Product} to {Site}" + IN_PERIOD,
          "at most {value} can be placed", structural=True),
    Limit("Supply", "Lead time", Role.DELAY, To.ZERO,
          "has {Product} take {value} to reach {Site}[ from {Supplier}]" + IN_PERIOD, structural=True),
    Limit("Supply", "Calendar", Role.SCHEDULE, To.BLANK, "lets {Site} buy {Product} only while {value} is open",
          structural=True),
    cash_cost("Supply", "Unit cost", "for a unit of " + _GOODS + IN_PERIOD),
    cash_cost("Supply", "Order cost", "for an order of " + _GOODS + IN_PERIOD),
    alternative("In transit", "Lands", To.ZERO, "lands {Product} at {Site} after {value}"),
    alternative("In transit", "Over", To.ZERO, "has {Product} flow in at {Site} over {value}"),
)
# fmt: on
