"""Defines a moment: an instant that the plan chooses, with the payments that are made then."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...milp.model import Expression

# The model counts time in ticks, so that a solver's tolerances mean the same whatever the time unit.
TICKS = 100.0  # in the horizon

# Gives an upper bound on an amount if its moment lies between two times.
PaymentBound = Callable[[float, float], float]


class Payment(NamedTuple):
    amount: Expression  # never negative
    received: bool = False
    terms: float = 0.0  # from the moment to the payment, in the time unit


@dataclass(eq=False)
class Moment:
    """Holds a `time` that is 0 unless it `happens`, and otherwise from `earliest` to `latest`. All are in ticks."""

    owner: str
    happens: Expression
    time: Expression
    earliest: float
    latest: float
    fixed_cost: float = 0.0  # paid if it happens
    payments: list[Payment] = field(default_factory=list)
    most_paid: PaymentBound | None = None  # besides the fixed cost
    most_received: PaymentBound | None = None

    def later(self, ticks: float) -> Moment:
        return Moment(
            self.owner, self.happens, self.time + ticks * self.happens, self.earliest + ticks, self.latest + ticks
        )
