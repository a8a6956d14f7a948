"""Puts the features together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from ...case.case import Case
from ...case.reach import Reach
from ...garbage import no_garbage_collection
from ...plan import tables
from ...solving.expressions import Variable
from ...solving.model import NOISE, Expression
from ...solving.noise import without_traces
from ..formulation import Formulation
from .balance import add_balance
from .batch_plant import describe_batch_plant
from .batches import add_batch_lines
from .campaigns import add_campaigns
from .cash import add_cash
from .cover import add_cover
from .demand import add_demand
from .disposal import add_disposal
from .draft import Draft, OpeningMode
from .fleets import add_fleets
from .lanes import add_lanes
from .loans import add_loans
from .locks import add_locks, add_rules
from .lots import add_capacity, add_changeover_caps, add_lots
from .making import add_inputs
from .objectives import goals
from .overtime import add_overtime
from .receiving import add_receiving
from .routings import add_routings
from .sites import add_sites
from .stock import add_stock
from .supply import add_supply
from .tanks import add_tanks

# Within a line the order is free. Each line reads what the lines above it have posted.
_FEATURES = (
    (add_lots, add_campaigns, add_batch_lines, add_supply, add_lanes, add_fleets, add_demand, add_disposal),
    (add_routings, add_receiving),
    (add_capacity, add_changeover_caps, add_inputs),
    (add_overtime, add_stock),
    (add_balance,),
    (add_tanks, add_sites, add_cover),
    (add_loans,),
    (add_cash, add_locks, add_rules, describe_batch_plant),
)


@no_garbage_collection()
def formulate(
    case: Case,
    give_up: Callable[[], bool] = lambda: False,
    reach: Reach | None = None,
    extras: Sequence[Callable[[Draft], None]] = (),
) -> Formulation | None:
    """None if `give_up`, which is asked between features, says so. A narrower `reach` leaves some flows out."""
    draft = Draft(case, reach)
    for features in (*_FEATURES, extras):
        for add in features:
            if give_up():
                return None
            add(draft)
    constraints = cache(lambda: draft.model.matrix(0))

    def plan(values: Sequence[float]) -> tables.Plan:
        return _plan(draft, without_traces(values, constraints))

    aims, unbounded = goals(draft), draft.limits.unbounded()
    draft.close_books()
    return Formulation(draft.model, aims, plan, unbounded, queues=draft.queues)


@no_garbage_collection()
def _plan(draft: Draft, values: Sequence[float]) -> tables.Plan:
    rows: dict[type, list[Any]] = defaultdict(list)

    def value(expression: Expression) -> float:
        if type(expression) is Variable:  # nearly all are, and this spares each a call
            return found if abs(found := values[expression.column]) > NOISE else 0.0
        return draft.model.value(expression, values)

    for read in draft.readers:
        for row in read(value):
            rows[type(row)].append(row)
    return tables.Plan(dict(rows[OpeningMode]), **{name: tuple(rows[kind]) for kind, name in tables.TABLES.items()})
