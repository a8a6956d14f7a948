"""Defines what a planner hands to the search: a model, its goals, and a way to read a plan from a solution."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..data.plan.outcome import AnyPlan
from ..milp.model import Expression, Model
from ..problems import InvalidInput, Problem, invalid

MOST_SIZE = 3_000_000  # variables and rows together


def too_large() -> InvalidInput:
    return invalid(
        f"This case needs a model of more than {MOST_SIZE:,} variables and rules, which is the limit. Use fewer or "
        "longer periods or fewer Slices, group products or sites, or plan each region in a workbook of its own."
    )


@dataclass(frozen=True, eq=False)
class Goal:
    name: str  # under which the verifier reports the same measure
    expression: Expression
    maximise: bool = False

    @property
    def sign(self) -> int:
        """Solvers minimise sign × expression."""
        return -1 if self.maximise else 1


class Queue(NamedTuple):
    """Groups the rows of demand that share their delivery and backlog variables."""

    positions: Sequence[int]  # in Case.demand, oldest first
    deliveries: dict[int, list[int]]  # columns, by period
    backlog: dict[int, int]  # by period, the column of what is open at its end


@dataclass(frozen=True)
class Formulation:
    model: Model
    goals: list[Goal]  # each is optimized without giving up anything of those before it
    plan: Callable[[Sequence[float]], AnyPlan]  # from the value of every variable
    unbounded: list[Problem]  # the cells to blame if a solver finds no end to the objective
    queues: Sequence[Queue] = field(default=(), kw_only=True)
