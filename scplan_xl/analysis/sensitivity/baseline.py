"""Sets up what the sensitivity analysis starts from: a verified plan, its model and its sensitivity LP."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...data.case import Case
from ...data.plan.outcome import Outcome
from ...features.demand.records import Demand
from ...milp.matrix import Floats
from ...report.build import figures_of
from ...report.numbers import tidy
from ...solvers.bilinear.local import at_prices
from ...solvers.loaded import LoadedModel
from ..infeasibility.oracle import OutOfTime
from ..source import CaseSource
from .plan_model import ModelFactory, PlanModel, model_factory
from .sensitivity_lp import NotOptimal, SensitivityLP
from .valued import ValuedParam, valued_params

_NOISE = 1e-6  # a smaller share of a demand is no shortfall


class Shortfall(NamedTuple):
    position: int  # in Case.demand
    demand: Demand  # at the plan's price
    late: bool  # else never delivered
    quantity: float


def shortfalls(case: Case, outcome: Outcome) -> list[Shortfall]:
    """Lists what is short or late, by lost sales from the largest down, and with late demand last."""
    rows = [(row.demand, row.late, row.short) for row in figures_of(case, outcome).served]
    listed = [
        Shortfall(position, demand, late, quantity)
        for position, (demand, *quantities) in enumerate(rows)
        for late, quantity in zip((True, False), quantities, strict=True)
        if quantity > _NOISE * demand.quantity
    ]
    return sorted(listed, key=lambda one: (one.late, -tidy(one.quantity * one.demand.price), -tidy(one.quantity)))


@dataclass(frozen=True)
class Baseline:
    """Holds a plan as the `values` of its model's variables. `build` makes the model of a changed case."""

    source: CaseSource
    case: Case
    build: ModelFactory
    model: PlanModel
    values: Floats
    limits: list[ValuedParam]
    lp: SensitivityLP

    @property
    def has_costs(self) -> bool:
        """Tells whether the objective counts costs, so that a delivery has a margin."""
        return self.model.aim in ("profit", "cost")


def baseline(
    source: CaseSource, case: Case, outcome: Outcome, short: list[Shortfall], over: Callable[[], bool]
) -> Baseline:
    """Builds the plan's model and sensitivity LP. Raises OutOfTime, and NotOptimal if that LP has no optimum."""
    assert outcome.plan is not None
    build = model_factory(case, outcome, over)
    model = build(case)
    values = np.array(outcome.values) if len(outcome.values) else _polished(model, None, over)
    if len(model.kinds) != len(values):
        raise NotOptimal
    valued = valued_params(case, model.table.params)
    positions = [shortfall.position for shortfall in short if not shortfall.late]
    positions += [position for position, row in enumerate(case.demand) if row.curve]  # whose price may fall
    try:
        lp = SensitivityLP(model, values, valued, positions, over)
    except NotOptimal:
        values = _polished(model, values, over)
        lp = SensitivityLP(model, values, valued, positions, over)
    return Baseline(source, case, build, model, values, list(valued.values()), lp)


def _polished(model: PlanModel, values: Floats | None, over: Callable[[], bool]) -> Floats:
    """Solves for the best quantities, with the integer variables and prices fixed at any `values` given."""
    matrix = model.matrix
    if values is not None:
        matrix = matrix.fixing(matrix.integers, values)
        matrix = at_prices(matrix, values) if matrix.relations else matrix
    best = LoadedModel(matrix, over).optimum() if len(matrix.lower) else np.zeros(0)
    if best is None:
        raise OutOfTime if over() else NotOptimal
    return best
