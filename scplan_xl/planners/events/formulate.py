"""Assembles the model of the `events` planner, and reads a plan from its solution."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...data.case import Case
from ...data.plan.events import Delivery, Draw, EventPlan, Purchase, Run, Shipment
from ...milp.model import Expression, total
from ...problems import InvalidInput
from ..formulation import Formulation, Goal
from .builder import EventModelBuilder
from .cash import add_cash
from .deliveries import add_deliveries
from .handovers import add_handovers
from .purchases import add_purchases
from .reading import Solution
from .runs import add_runs
from .shipments import add_shipments
from .sites import add_sites

# Each reads what those before it have posted.
_PARTS = (add_runs, add_deliveries, add_shipments, add_purchases, add_handovers, add_sites)


@dataclass(frozen=True)
class EventFormulation(Formulation):
    profit: Expression  # without Cash carry-over the goal is something else
    destinations: Mapping[int, str]  # by column: where the goods go; the Decision's owner is where they come from
    times: Sequence[int]  # the columns of all moments


def formulate(case: Case, give_up: Callable[[], bool] = lambda: False) -> EventFormulation | None:
    """Builds the model, or returns None if `give_up`, which is asked between its parts, says so.

    Cash comes last, so the model of a case without it has the same first columns.
    """
    settings = case.settings
    if settings.cash_carry_over == "no" and settings.objective != "profit":
        message = (
            "Without carry-over the objective is the last period's surplus. Use the profit objective, or yes here."
        )
        raise InvalidInput([settings.row.problem("Cash carry-over", message)], case.warnings)
    builder = EventModelBuilder(case)
    for add in _PARTS:
        if give_up():
            return None
        add(builder)
    closing = add_cash(builder, case.cash) if case.cash else 0.0
    profit = total(builder.sales) - total(builder.costs)
    if settings.objective == "cost":
        goal = Goal("cost", total(builder.costs))
    elif case.cash and settings.cash_carry_over == "no":
        goal = Goal("profit", closing - case.cash.minimum, maximise=True)
    else:
        goal = Goal("profit", profit, maximise=True)
    return EventFormulation(
        builder.model,
        [goal],
        lambda values: _plan(builder, values),
        [],
        profit=profit,
        destinations=builder.destinations,
        times=[column for column, kind in enumerate(builder.model.kinds) if kind == "time"],
    )


def _plan(builder: EventModelBuilder, values: Sequence[float]) -> EventPlan:
    solution = Solution(builder.case, builder.model, values)
    rows: dict[type, list[Any]] = defaultdict(list)
    for read in builder.readers:
        for row in read(solution):
            rows[type(row)].append(row)
    return EventPlan(*(tuple(rows[kind]) for kind in (Run, Purchase, Shipment, Delivery, Draw)))
