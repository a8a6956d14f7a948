"""Holds a verified plan together with what is known about its quality."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ...features.prices.records import ListPrices
from .accounts import Accounts
from .events import EventPlan
from .financing import Financing
from .rates import RatePlan
from .tables import Plan

AnyPlan = Plan | EventPlan | RatePlan
Status = Literal["optimal", "feasible", "infeasible", "no_plan"]


def relative_gap(objective: float | None, bound: float | None) -> float | None:
    if objective is None or bound is None:
        return None
    if objective == bound:
        return 0.0
    return abs(bound - objective) / abs(objective) if objective else None


@dataclass(frozen=True)
class Progress:
    """Says how a search stands. `objective` is that of the best verified plan so far."""

    seconds: float
    objective: float | None
    bound: float | None
    _found_by: str = field(default="", compare=False, repr=False)  # as in Outcome, for the benchmarks

    @property
    def gap(self) -> float | None:
        return relative_gap(self.objective, self.bound)


@dataclass(frozen=True)
class Outcome:
    """Holds a search's result. `plan`, `accounts` and `objective` are set exactly if it is optimal or feasible."""

    status: Status
    plan: AnyPlan | None = None
    accounts: Accounts | None = None
    objective: float | None = None
    bound: float | None = None  # no plan is better than this, in the objective's own sense
    seconds: float = 0.0
    interrupted: bool = False  # the user stopped the search
    notes: tuple[str, ...] = ()  # sentences for the user about the search, such as a solver that failed
    financing: Financing | None = None  # if it was asked for and cash is planned
    # The same case with unlimited free cash, if the planner solved that on its way.
    with_free_cash: Outcome | None = field(default=None, compare=False, repr=False)
    list_prices: ListPrices | None = None  # if prices are decisions and list prices are given
    found_by: str = field(default="", compare=False)  # the solver or heuristic that found the plan
    # The solver's values behind the plan, from which a related search can start. Empty if there are none.
    values: Sequence[float] = field(default=(), compare=False, repr=False)
    # The values of its integer variables by key, from which the next run can start.
    hints: Sequence[list[Any]] = field(default=(), compare=False, repr=False)

    @property
    def gap(self) -> float | None:
        return relative_gap(self.objective, self.bound)
