"""Each planner's model in one form, with the columns that deliver each row of demand."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...case.case import Case
from ...case.records.markets import Demand
from ...garbage import no_garbage_collection
from ...optimizing.restricted import formulation_behind
from ...plan.deliveries import all_deliveries
from ...plan.events import EventPlan
from ...plan.outcome import AnyPlan, Outcome
from ...plan.rates import RatePlan
from ...plan.tables import Plan
from ...planners.formulation import Formulation, Queue
from ...planners.rates.program import Program
from ...planners.rates.shop import Shop
from ...planners.rates.times import adding, fixed_steps, thinned
from ...solving.matrix import Floats, Matrix
from ...solving.model import supervised
from ..trials import MODELS, OutOfTime

Terms = dict[int, float]  # factors by column, or by row
Goods = tuple[str, str, int]  # site, product, period

_DELIVERING = ("deliver", "substitute", "sold")
_GOODS_RULES = ("balance", "on_hand", "taken")
_MAY_BE_NARROWED = 10_000  # variables
_RATE_STEPS = 640  # over all items and periods, besides as many of the plan's own times


class Outlets(NamedTuple):
    """The first two are by position in Case.demand, and leave out a constant."""

    on_time: list[Terms]
    ever: list[Terms]
    takes: dict[Goods, list[Terms]]  # by row, each way to take a unit of goods that are in demand
    saved: Terms  # by delivery of a queue: the cost of backlog and shortage that a unit saves, in the goal


@dataclass(frozen=True)
class Built:
    matrix: Matrix  # minimises sign × the first goal
    kinds: Sequence[str]  # by column
    rules: Sequence[str]  # by row
    aim: str  # the first goal's name
    sign: int
    plan: Callable[[Floats], AnyPlan]
    outlets: Callable[[Floats], Outlets]  # given values that make a plan


Build = Callable[[Case], Built]


def builder(case: Case, outcome: Outcome, over: Callable[[], bool]) -> Build:
    """For this case and for changed ones. It raises OutOfTime."""
    plan = outcome.plan
    if not isinstance(plan, RatePlan):
        return lambda changed: _formulated(changed, _formulation(changed, outcome, over))
    shop = Shop(case)
    steps = min(32, max(2, _RATE_STEPS // max(1, shop.demand.size)))
    own = thinned(shop, np.unique([time / shop.time_unit for run in plan.runs for time in (run.start, run.end)]), steps)
    times = adding(shop, fixed_steps(shop, steps), [own] * len(shop.items)) if shop.items else []
    return lambda changed: _rates(changed, Program(Shop(changed), times))


def _formulation(case: Case, outcome: Outcome, over: Callable[[], bool]) -> Formulation:
    def supervise(_: int) -> None:
        if over():
            raise OutOfTime

    supervise(0)
    narrowed = isinstance(outcome.plan, Plan) and case.tracked_products and len(outcome.values) > _MAY_BE_NARROWED
    with supervised(supervise), no_garbage_collection():
        formulation = formulation_behind(case, outcome) if narrowed else None
        formulation = formulation or MODELS[case.settings.planner](case, over)
    if formulation is None:
        raise OutOfTime
    return formulation


def _formulated(case: Case, formulation: Formulation) -> Built:
    model, goal = formulation.model, formulation.goals[0]
    matrix = model.matrix(goal.sign * goal.expression)

    def plan(values: Floats) -> AnyPlan:
        return formulation.plan(values.tolist())

    def outlets(values: Floats) -> Outlets:
        return _outlets(case, built, values, formulation.queues)

    built = Built(matrix, model.kinds, model.rules, goal.name, goal.sign, plan, outlets)
    return built


def _outlets(case: Case, built: Built, values: Floats, queues: Sequence[Queue]) -> Outlets:
    """A plan in which each column delivers its own number tells which demand it belongs to.

    The rows of a queue are served in turn, so they share what they ever get, and each is more punctual as less is open
    at the end of its period.
    """
    matrix, kinds, marked = built.matrix, np.array(built.kinds, str), values.copy()
    delivering = np.flatnonzero(np.isin(kinds, _DELIVERING))
    marked[delivering] = delivering + 1
    marked[kinds == "delivers"] = 1
    marked[[column for queue in queues for columns in queue.deliveries.values() for column in columns]] = 0
    taking: dict[int, Terms] = defaultdict(dict)
    wanted = np.isin(matrix.columns, delivering) & np.isin(np.array(built.rules, str), _GOODS_RULES)[matrix.entry_rows]
    for column, row, factor in zip(
        *(array[wanted].tolist() for array in (matrix.columns, matrix.entry_rows, matrix.entries)), strict=True
    ):
        taking[column][row] = factor

    found = Outlets([{} for _ in case.demand], [{} for _ in case.demand], defaultdict(list), {})

    def note_way(row: Demand, column: int) -> None:
        ways = found.takes[row.site, row.product, row.period]
        if kinds[column] != "substitute" and taking[column] not in ways:
            ways.append(taking[column])

    for position, period, mark in _deliveries(case, built.plan(marked)):
        row, column = case.demand[position], round(mark) - 1
        found.ever[position][column] = 1.0
        if period == row.period:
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


def _deliveries(case: Case, plan: AnyPlan) -> Iterator[tuple[int, int, float]]:
    if isinstance(plan, Plan):
        yield from ((row.demand, row.period, row.quantity) for row in all_deliveries(case, plan))
    elif isinstance(plan, EventPlan):
        for delivery in plan.deliveries:
            yield from ((position, case.demand[position].period, sold) for position, sold in delivery.sold.items())


def _rates(case: Case, program: Program) -> Built:
    """Less backlog at a period's end stands for more delivered by then."""
    shop = program.shop
    kinds = [kind for kind, least, _, _ in program.column_blocks for _ in least]
    rules = [rule for rule, least, _ in program.row_blocks for _ in least]

    def outlets(_: Floats) -> Outlets:
        backlog = np.flatnonzero(np.array(kinds, str) == "backlog").reshape(len(shop.items), -1)
        balances = np.flatnonzero(np.array(rules, str) == "balance").reshape(len(shop.items), -1)
        items = {pair: item for item, pair in enumerate(shop.items)}
        edges = np.searchsorted(program.times, shop.boundaries)
        found = Outlets([], [], {}, {})
        for row in case.demand:
            item, (first, end) = items[row.site, row.product], edges[row.period : row.period + 2]
            unit, lengths = float(shop.unit[item]), np.diff(program.times[first : end + 1])
            found.on_time.append({int(backlog[item, end]): -unit})
            found.ever.append({int(backlog[item, -1]): -unit})
            spread = zip(balances[item, first:end].tolist(), (-lengths / lengths.sum() / unit).tolist(), strict=True)
            found.takes[row.site, row.product, row.period] = [dict(spread)]
        return found

    return Built(program.matrix(), kinds, rules, "cost", 1, lambda values: program.schedule(values).plan(), outlets)


def amount(terms: Terms, values: Floats) -> float:
    return sum(factor * float(values[column]) for column, factor in terms.items())
