"""Posts production to the ledgers, for lots lines, campaign lines and routings alike.

stock in   made, and −share × made of each by-product, with the site as origin
stock out  Σ origins used = Σ share × made, for each input
cost       (Unit cost + Unit costs of the routing) × made
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

from ....data.timing import over
from ....milp.model import Expression, Variable, total
from ....planners.periods.builder import ModelBuilder
from ..limits import MAX, output_param, working_time
from ..records import Line, Output


def make(
    builder: ModelBuilder,
    site: str,
    product: str,
    period: int,
    most: float,
    output: Output | None = None,
    step: int = 0,
) -> Variable:
    """Adds a quantity made and posts it to the ledgers. Without an `output`, a routing alone makes it."""
    case, model = builder.case, builder.model
    line, mode = (output.line, output.mode) if output else (None, None)
    first = builder.calendar.holding(case.lines[line].steps[step].start) if line else period
    most, unit_cost = min(most, builder.big_m.production(product, first)), output.unit_cost if output else 0.0
    if routing := case.routings.get((site, product)):
        most = min(most, case.routing_capacity(site, product, period))
        unit_cost += sum(part.unit_cost for part in routing)
    made = model.variable("make", most, derived=True, site=site, line=line, mode=mode, product=product, period=period)
    takes, yields = case.line_times(site, line, step, period)
    builder.made[site, product, period].append(made)
    builder.note_choice(made, "production", period, site=site, line=line, mode=mode, product=product)
    builder.stock.add(site, product, case.origin(product, site), yields, made)
    builder.note_activity(site, product, made, most)
    builder.cash.spend(unit_cost, made, period)
    for name, share in builder.recipe(product, site, line).items():
        if share > 0:
            builder.needed[site, name, takes].append(share * made)
        else:
            builder.stock.add(site, name, case.origin(name, site), yields, -share * made)
            builder.by_products[name, period].append(-share * made)
    return made


def make_output(builder: ModelBuilder, output: Output, step: int, most: float) -> Variable:
    """Adds a quantity made by a Production row, from `step` of its line on."""
    line = builder.case.lines[output.line]
    if not line.scale:
        most = min(most, output.max)
    return make(builder, line.site, output.product, output.period, most, output, step)


def add_period_max(builder: ModelBuilder, line: Line, lots: Iterable[tuple[Output, int, Expression]]) -> None:
    """Requires Σ made in a period ≤ Max. A step that runs across a period's end counts on each side by its share."""
    made: dict[tuple[str, str, int], list[Expression]] = defaultdict(list)
    for output, step, quantity in lots:
        if output.max < math.inf:
            for period, share in builder.calendar.shares(over(*line.steps[step][:2])):
                made[output.mode, output.product, period].append(share * quantity)
    for (mode, product, period), parts in made.items():
        output = builder.case.outputs[line.name, mode, product, period]
        most = output_param(builder.case, MAX, output, output.max)
        builder.model.cap("max_output", total(parts), most, line=line.name, mode=mode, product=product, period=period)


def working_time_change(builder: ModelBuilder, line: Line, step: int, slope: Expression = 1.0) -> Expression:
    """Returns the Param terms for a step's working time × `slope`. Steps share added time in proportion."""
    start, end, own, working = line.steps[step]
    shares = builder.calendar.shares(over(start, end)) if line.scale else [(own, 1.0)]
    return total(
        builder.model.change(working_time(line, period), working * share / line.capacity[period] * slope)
        for period, share in shares
        if line.capacity[period]
    )


def steps_by_period(line: Line) -> dict[int, list[int]]:
    steps = defaultdict(list)
    for index, step in enumerate(line.steps):
        steps[step.period].append(index)
    return steps


def batches_in(quantity: float, batch_size: float) -> int:
    return math.floor(quantity / batch_size + 1e-9)
