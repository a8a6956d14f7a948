"""Keeps the best verified plan of a search, and the bounds that are proven."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from ..milp.matrix import Floats

# Returns the true value of the plan that the values stand for, or None if they stand for no valid plan.
Accept = Callable[[Floats], float | None]


@dataclass
class Incumbent:
    values: Floats | None = None
    value: float = math.inf
    bounds: dict[str, float] = field(default_factory=dict)  # by who claims it
    impossible: str | None = None  # "infeasible" or "unbounded"
    notes: list[str] = field(default_factory=list)
    found_by: str = ""  # the solver or heuristic

    @property
    def _noise(self) -> float:
        return 0.0 if self.values is None else 1e-7 * max(1.0, abs(self.value))

    @property
    def bound(self) -> float:
        """Returns the tightest bound that the verified plan does not contradict."""
        bound = max((b for b in self.bounds.values() if b <= self.value + 10 * self._noise), default=-math.inf)
        return self.value if bound >= self.value - self._noise else bound

    def offer(self, values: Floats | None, accept: Accept, found_by: str) -> bool:
        """Keeps the values if `accept` passes them and they beat the best. Returns whether it passed them."""
        value = None if values is None else accept(values)
        if value is not None and value < self.value:
            self.values, self.value, self.found_by = values, value, found_by
        return value is not None

    def within(self, gap: float) -> bool:
        return self.values is not None and self.value - self.bound <= gap * abs(self.value) * (1 + 1e-9)

    def without(self, claimant: str) -> Incumbent:
        return replace(self, bounds={name: bound for name, bound in self.bounds.items() if name != claimant})
