"""Sums up a plan's status and key figures, in a form small enough to send between processes."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..data.case import Case
from ..data.plan.outcome import relative_gap
from ..problems import Problem
from ..report.numbers import excess, spell, tidy
from ..report.words import money

IN_MONEY = ("profit", "cost", "revenue")  # objectives
_MAXIMISED = ("profit", "revenue", "volume")


@dataclass(frozen=True)
class PlanSummary:
    status: str  # that of an Outcome, or invalid, or failed
    message: str
    aim: str = ""  # the objective's name
    objective: float | None = None
    bound: float | None = None
    kpis: dict[str, float] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    seconds: float = 0.0

    @property
    def gap(self) -> float | None:
        return relative_gap(self.objective, self.bound)

    @property
    def sign(self) -> int:
        """Is 1 if the objective is maximised, and -1 if it is minimised."""
        return 1 if self.aim in _MAXIMISED else -1

    def difference(self, base: PlanSummary) -> float | None:
        """Returns this objective less the base's, or None unless both have a plan and the same objective."""
        if self.objective is None or base.objective is None or self.aim != base.aim:
            return None
        same = not excess(self.objective, base.objective) and not excess(base.objective, self.objective)
        return 0.0 if same else tidy(self.objective - base.objective)

    def true_difference(self, base: PlanSummary) -> tuple[float, float] | None:
        """Returns the range in which the difference between the two optima lies, or None if that is unknown."""
        if self.objective is None or base.objective is None or self.aim != base.aim:
            return None
        if self.bound is None or base.bound is None:
            return None
        ends = self.objective - base.bound, self.bound - base.objective
        return tidy(min(ends)), tidy(max(ends))

    def within_gaps(self, base: PlanSummary) -> bool | None:
        """Tells whether the optimality gaps alone could explain the difference. Returns None without a difference."""
        if self.difference(base) is None:
            return None
        span = self.true_difference(base)
        return span is None or (span[0] <= 0 <= span[1] and span[0] < span[1])

    def as_json(self) -> dict[str, object]:
        figures = {name: getattr(self, name) for name in ("status", "objective", "bound", "gap", "kpis", "message")}
        problems = [{"sheet": p.sheet, "cell": p.cell, "message": p.message} for p in self.problems]
        verified = self.objective is not None
        return figures | {"verified": verified, "seconds": round(self.seconds, 3), "problems": problems}


def spell_objective(case: Case, aim: str, value: float) -> str:
    return money(case, value) if aim in IN_MONEY else spell(value)
