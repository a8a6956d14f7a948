"""How a search stands."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from .matrix import Floats


@dataclass
class Best:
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
        """A claim that a verified plan contradicts is dropped."""
        bound = max((b for b in self.bounds.values() if b <= self.value + 10 * self._noise), default=-math.inf)
        return self.value if bound >= self.value - self._noise else bound

    def within(self, gap: float) -> bool:
        return self.values is not None and self.value - self.bound <= gap * abs(self.value) * (1 + 1e-9)

    def without(self, claimant: str) -> Best:
        return replace(self, bounds={name: bound for name, bound in self.bounds.items() if name != claimant})
