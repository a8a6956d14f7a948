"""Gives each planner's model one form, with the variables that deliver each row of demand."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ...data.case import Case
from ...data.plan.outcome import AnyPlan, Outcome
from ...data.plan.rates import RatePlan
from ...data.plan.tables import Plan
from ...features.demand.records import Demand
from ...garbage import no_garbage_collection
from ...milp.constraints import ConstraintTable
from ...milp.keys import Key
from ...milp.matrix import Floats, Matrix
from ...milp.model import supervised
from ...optimizing.restricted import formulation_behind
from ...planners.formulation import Formulation
from ...planners.rates.formulate import as_formulation
from ...planners.rates.program import RateLP
from ...planners.rates.scaled_case import ScaledCase
from ...planners.rates.times import adding, fixed_steps, thinned
from ..infeasibility.oracle import MODELS, OutOfTime
from .network import Goods

Terms = dict[int, float]  # factors by column, or by row

_GOODS_RULES = ("balance", "on_hand", "taken")
_MAY_BE_RESTRICTED = 10_000  # with more variables, a plan may come from a restricted model
_RATE_STEPS = 640  # over all items and periods, besides as many of the plan's own times


class DeliveryTerms(NamedTuple):
    """Expresses deliveries in a model's terms. `on_time` and `ever` are by row of demand, up to a constant."""

    on_time: list[Terms]
    ever: list[Terms]
    withdrawals: dict[Goods, list[Terms]]  # for each way to take out a unit, its coefficients by constraint
    saved: Terms  # by delivery variable of a queue: the backlog and shortage cost that a unit saves


class PlanModel:
    """Wraps a planner's model so that it minimises its first goal, and finds its delivery terms on demand."""

    def __init__(self, formulation: Formulation, find_delivery: Callable[[PlanModel], DeliveryTerms]) -> None:
        goal = formulation.goals[0]
        self.formulation, self._find_delivery = formulation, find_delivery
        self.aim, self.sign, self.kinds = goal.name, goal.sign, formulation.model.kinds
        self._objective = goal.sign * goal.expression

    @cached_property
    def matrix(self) -> Matrix:
        return self.formulation.model.matrix(self._objective)

    @cached_property
    def table(self) -> ConstraintTable:
        return ConstraintTable(self.formulation.model, self._objective)

    @cached_property
    def delivery(self) -> DeliveryTerms:
        return self._find_delivery(self)

    def plan(self, values: Floats) -> AnyPlan:
        return self.formulation.plan(values.tolist())

    def variables(self, *kinds: str) -> Iterator[tuple[int, Key]]:
        """Yields the column and key of each variable of these kinds."""
        keys = self.formulation.model.variable_keys
        return ((column, keys[column]) for column, kind in enumerate(self.kinds) if kind in kinds)


ModelFactory = Callable[[Case], PlanModel]


def model_factory(case: Case, outcome: Outcome, over: Callable[[], bool]) -> ModelFactory:
    """Returns a function that builds the model behind the plan, also for changed cases, or raises OutOfTime."""
    plan = outcome.plan
    if not isinstance(plan, RatePlan):
        return lambda changed: PlanModel(_formulation(changed, outcome, over), partial(_delivery_terms, changed))
    data = ScaledCase(case)
    steps = min(32, max(2, _RATE_STEPS // max(1, data.demand.size)))
    own = thinned(data, np.unique([time / data.time_unit for run in plan.runs for time in (run.start, run.end)]), steps)
    times = adding(data, fixed_steps(data, steps), [own] * len(data.items)) if data.items else []
    return lambda changed: _rates(changed, RateLP(ScaledCase(changed), times))


def _formulation(case: Case, outcome: Outcome, over: Callable[[], bool]) -> Formulation:
    def supervise(_: int) -> None:
        if over():
            raise OutOfTime

    supervise(0)
    restricted = isinstance(outcome.plan, Plan) and case.tracked_products and len(outcome.values) > _MAY_BE_RESTRICTED
    with supervised(supervise), no_garbage_collection():
        formulation = formulation_behind(case, outcome) if restricted else None
        formulation = formulation or MODELS[case.settings.planner](case, over)
    if formulation is None:
        raise OutOfTime
    return formulation


def _delivery_terms(case: Case, model: PlanModel) -> DeliveryTerms:
    """Reads the delivery terms of the `periods` and `events` models from the keys of their delivery variables.

    The rows of a queue are served in turn, so they share what they ever get, and each is more punctual as less is open
    at the end of its period.
    """
    matrix, kinds, queues = model.matrix, model.kinds, model.formulation.queues
    delivering = dict(model.variables("deliver", "substitute"))
    taking: dict[int, Terms] = defaultdict(dict)
    balances = np.isin(np.array(model.formulation.model.rules, str), _GOODS_RULES)
    wanted = np.isin(matrix.columns, list(delivering)) & balances[matrix.entry_rows]
    for row, column, factor in zip(*(array.tolist() for array in matrix.triplets.where(wanted)), strict=True):
        taking[column][row] = factor

    found = DeliveryTerms([{} for _ in case.demand], [{} for _ in case.demand], defaultdict(list), {})

    def note_way(row: Demand, column: int) -> None:
        ways = found.withdrawals[row.site, row.product, row.period]
        if kinds[column] != "substitute" and taking[column] not in ways:
            ways.append(taking[column])

    queued = {queue.positions[0] for queue in queues}
    for column, key in delivering.items():
        if (position := key["demand"]) in queued:
            continue
        row = case.demand[position]
        found.ever[position][column] = 1.0
        if key.get("period", row.period) == row.period:
            found.on_time[position][column] = 1.0
            note_way(row, column)
    for queue in queues:
        saved = 0.0
        for period in reversed(queue.backlog):
            saved += float(matrix.objective.coefficients[queue.backlog[period]])
            found.saved.update(dict.fromkeys(queue.deliveries[period], saved))
        ever = {column: 1.0 for columns in queue.deliveries.values() for column in columns}
        for position in queue.positions if ever else ():
            row = case.demand[position]
            found.ever[position], found.on_time[position] = ever, {queue.backlog[row.period]: -1.0}
            for column in queue.deliveries[row.period]:
                note_way(row, column)
    return found


def _rates(case: Case, program: RateLP) -> PlanModel:
    return PlanModel(as_formulation(case, program), partial(_rate_delivery_terms, case, program))


def _rate_delivery_terms(case: Case, program: RateLP, model: PlanModel) -> DeliveryTerms:
    """Lets less backlog at a period's end stand for more delivered by then."""
    data, rules = program.data, np.array(model.formulation.model.rules, str)
    backlog = np.flatnonzero(np.array(model.kinds, str) == "backlog").reshape(len(data.items), -1)
    balances = np.flatnonzero(rules == "balance").reshape(len(data.items), -1)
    items = {pair: item for item, pair in enumerate(data.items)}
    edges = np.searchsorted(program.times, data.boundaries)
    found = DeliveryTerms([], [], {}, {})
    for row in case.demand:
        item, (first, end) = items[row.site, row.product], edges[row.period : row.period + 2]
        unit, lengths = float(data.unit[item]), np.diff(program.times[first : end + 1])
        found.on_time.append({int(backlog[item, end]): -unit})
        found.ever.append({int(backlog[item, -1]): -unit})
        spread = zip(balances[item, first:end].tolist(), (-lengths / lengths.sum() / unit).tolist(), strict=True)
        found.withdrawals[row.site, row.product, row.period] = [dict(spread)]
    return found


def evaluate(terms: Terms, values: Floats) -> float:
    return sum(factor * float(values[column]) for column, factor in terms.items())
