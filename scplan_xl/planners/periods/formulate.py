"""Builds the `periods` model from the steps of all features, and reads a solution back as a Plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from ...data.case import Case
from ...data.plan import tables
from ...data.reach import Reachability
from ...features.record import Phase
from ...features.registry import BIG_M, MODEL_STEPS
from ...garbage import no_garbage_collection
from ...milp.expressions import Variable
from ...milp.model import NOISE, Expression
from ...milp.noise import without_traces
from ..formulation import Formulation
from .balance import add_balance
from .big_m.bounds import BigMBounds
from .big_m.data import BigMData
from .builder import ModelBuilder, OpeningMode
from .cuts.cover import add_cover
from .objectives import goals

# The balance closes the stock ledger, and the valid inequalities read the closing stock that it gives.
_STEPS = sorted([*MODEL_STEPS, (Phase.BALANCE, add_balance), (Phase.SPACE, add_cover)], key=lambda step: step[0])


def big_m_bounds(case: Case, reach: Reachability) -> BigMBounds:
    known = BigMData(case)
    for contribute in BIG_M:
        contribute(case, known)
    return BigMBounds(case, reach, known)


@no_garbage_collection()
def formulate(
    case: Case,
    give_up: Callable[[], bool] = lambda: False,
    reach: Reachability | None = None,
    extras: Sequence[Callable[[ModelBuilder], None]] = (),
) -> Formulation | None:
    """Returns the model, or None if `give_up` says so between steps. A narrower `reach` leaves some flows out."""
    reach = reach or Reachability(case)
    builder = ModelBuilder(case, reach, big_m_bounds(case, reach))
    for add in (*(add for _, add in _STEPS), *extras):
        if give_up():
            return None
        add(builder)
    constraints = cache(lambda: builder.model.matrix(0))

    def plan(values: Sequence[float]) -> tables.Plan:
        return _plan(builder, without_traces(values, constraints))

    aims, unbounded = goals(builder), builder.big_m.unbounded()
    builder.close_books()
    return Formulation(builder.model, aims, plan, unbounded, queues=builder.queues)


@no_garbage_collection()
def _plan(builder: ModelBuilder, values: Sequence[float]) -> tables.Plan:
    rows: dict[type, list[Any]] = defaultdict(list)

    def value(expression: Expression) -> float:
        if type(expression) is Variable:  # nearly all are, and this spares each a call
            return found if abs(found := values[expression.column]) > NOISE else 0.0
        return builder.model.value(expression, values)

    for read in builder.readers:
        for row in read(value):
            rows[type(row)].append(row)
    return tables.Plan(dict(rows[OpeningMode]), **{name: tuple(rows[kind]) for kind, name in tables.TABLES.items()})
