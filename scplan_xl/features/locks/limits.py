"""The cells of locks that can hold a plan back."""

from __future__ import annotations

from ...data.limits import IN_PERIOD, Limit, Role, To

_LOCKED = "locks the {Lock}[ of {Product}][ {Loan}][ on {Line}][ at {Site}][ to {To}][ for {Customer}]" + IN_PERIOD

# fmt: off
QUANTITY = Limit("Locks", "Quantity", Role.LOCK, To.BLANK, _LOCKED + " at {value}")
MIN = Limit("Locks", "Min", Role.LOCK, To.ZERO, _LOCKED + " to at least {value}", "at most {value} is possible")
MAX = Limit("Locks", "Max", Role.POLICY, To.PLENTY, _LOCKED + " to at most {value}")

LIMITS = (
    QUANTITY, MIN, MAX,
    Limit("Locks", "Mode", Role.LOCK, To.BLANK, "locks {Line} in {value}" + IN_PERIOD,
          when=lambda row, _: row["Lock"] == "mode", structural=True),
    Limit("Locks", "Origin", Role.POLICY, To.BLANK, "ties {Customer} to goods from {value}", structural=True),
    Limit("Settings", "Frozen periods", Role.LOCK, To.ZERO, "freezes the last plan up to period number {value}",
          "at most {value} can stay frozen", lambda _, case: case.fixed is not None, structural=True),
)
# fmt: on
