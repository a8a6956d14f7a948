"""Restates the linear program as a Model, for export and analysis, over the switching times that the planner finds."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import pairwise

import numpy as np

from ...data.case import Case
from ...features.production.limits import MAX, working_time
from ...features.stock.limits import least_stock, most_stock
from ...features.stock.records import StockRule
from ...milp.expressions import Sum, weighted
from ...milp.keys import Key
from ...milp.model import Model, Param, Variable, total
from ...solvers.backends.names import HIGHS
from ...solvers.budget import Budget
from ...solvers.lp import Infeasible, LinearSolver, Unsolved
from ..formulation import Formulation, Goal
from .program import Block, RateLP
from .scaled_case import ScaledCase
from .search import search
from .times import fixed_steps, needed


def formulate(case: Case, give_up: Callable[[], bool] = lambda: False) -> Formulation | None:
    """Builds the model over the best switching times found, or else over the periods. Returns None on `give_up`."""
    data = ScaledCase(case)
    times = fixed_steps(data, 1)
    solver = LinearSolver(HIGHS, Budget(time.time() + case.settings.time_limit).until(lambda _: give_up()))
    with suppress(Infeasible, Unsolved):
        for best in search(data, case.settings.gap, solver):
            times = needed(best.schedule)
    if give_up():
        return None

    return as_formulation(case, RateLP(data, times))


def as_formulation(case: Case, program: RateLP) -> Formulation:
    """Restates the linear program with keys and Params. Its variables keep the program's scaled units."""
    matrix, model = program.matrix(), Model()
    variables = [
        variable for block in program.column_blocks for variable in _variables(model, case, program.data, block)
    ]
    starts, columns, entries = matrix.starts.tolist(), matrix.columns.tolist(), matrix.entries.tolist()
    spans = (slice(start, end) for start, end in pairwise(starts))
    for block in program.row_blocks:
        for moment, most in zip(block.times.tolist(), block.most.tolist(), strict=True):
            span = next(spans)
            left = weighted(zip(entries[span], (variables[column] for column in columns[span]), strict=True))
            _require(model, case, program.data, block, moment, left - most)
    cost = weighted(zip(matrix.objective.coefficients.tolist(), variables, strict=True))
    return Formulation(model, [Goal("cost", cost)], lambda values: program.schedule(np.array(values)).plan(), [])


def _variables(model: Model, case: Case, data: ScaledCase, block: Block) -> Iterator[Variable]:
    names: Key = data.options[block.owner]._asdict() if block.kind == "rate" else _item(data, block.owner)
    for moment, least, most in zip(block.times.tolist(), block.least.tolist(), block.most.tolist(), strict=True):
        key = names | {"time": moment * data.time_unit}
        rule = case.stock.get(data.items[block.owner]) if block.kind == "stock" and moment else None
        if rule is None:
            yield model.variable(block.kind, most, least, **key)
            continue
        # Within a period, the looser of its own limit and that of the period before applies.
        period = int(np.searchsorted(data.boundaries, moment)) - 1
        periods = range(period if moment == data.boundaries[period + 1] else max(0, period - 1), period + 1)
        stock, unit = model.variable("stock", most, derived=True, **key), float(data.unit[block.owner])
        yield stock
        if least:
            floors = (least_stock(case, rule, p, least * unit) for p in periods if _asks(rule, p, least * unit))
            model.floor("min_stock", stock, least + total(model.change(param, 1 / unit) for param in floors))
        for p in (p for p in periods if rule.max[p] == most * unit):
            model.implied_cap("max_stock", unit * stock, most_stock(case, rule, p, rule.max[p]))


def _asks(rule: StockRule, period: int, least: float) -> bool:
    return least in (rule.min[period], rule.rows[period].get("Min"))


def _item(data: ScaledCase, item: int) -> Key:
    return dict(zip(("site", "product"), data.items[item], strict=True))


def _require(model: Model, case: Case, data: ScaledCase, block: Block, moment: float, excess: Sum) -> None:
    period = int(np.searchsorted(data.boundaries, moment, side="right")) - 1
    when: Key = {"period": period, "time": moment * data.time_unit}
    if block.kind == "balance":
        model.require("balance", excess == 0, **_item(data, block.owner), **when)
    elif block.kind == "capacity":  # as a share of the line's time
        line = case.lines[sorted(case.lines)[block.owner]]
        more = model.change(working_time(line, period), 1 / (line.capacity[period] or math.inf))
        model.require("capacity", excess <= more, line=line.name, **when)
    else:
        option = data.options[block.owner]
        output = case.outputs[str(option.line), str(option.mode), option.product, period]
        more = model.change(Param(MAX, output.max, output.row, period), 1 / data.unit[data.item_of[block.owner]])
        model.require("max_output", excess <= more, **option._asdict(), period=period)
