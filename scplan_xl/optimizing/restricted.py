"""Runs the model of the `periods` planner, or two smaller ones where tracked origins make it too large.

Plans then come from a restricted model, in which each origin stays near its source, and bounds from a relaxation in
which no customer cares about origins. If the restricted model is solved early, the whole one gets the rest of the time.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import replace

from ..data.case import Case
from ..data.plan.outcome import Outcome
from ..data.reach import Reachability
from ..planners.formulation import Formulation, Goal
from ..planners.periods.formulate import formulate
from ..planners.periods.near_reach import NearReach
from ..planners.periods.pooled import formulate_pooled
from ..problems import InvalidInput
from . import goals
from .control import Control
from .size import refuse_too_large

_MOST_BALANCES = 30_000  # of a site, product, origin and period, in a model that is searched whole


def optimize(case: Case, control: Control) -> Outcome:
    whole = Reachability(case)
    near = _near(case, whole)
    if near is None:
        return _search_whole(case, control, whole)
    refuse_too_large(case, near)
    began = time.time()
    aims: list[Goal] = []

    def restricted(case: Case, give_up: Callable[[], bool]) -> Formulation | None:
        formulation = formulate(case, give_up, near)
        aims.extend(formulation.goals if formulation else ())
        return formulation

    first = goals.optimize(case, control, restricted, looser=formulate_pooled)
    if first.status == "optimal" or first.interrupted:
        return first
    if first.plan is None:
        return _search_whole(case, control, whole) if control.budget.seconds() else first
    early = control.budget.seconds() > time.time() - began
    return _with_whole(case, control, whole, first, aims) if early else first


def formulation_behind(case: Case, outcome: Outcome) -> Formulation | None:
    """Rebuilds the model, restricted or whole, from which `optimize` got this outcome of this case."""
    near = _near(case, Reachability(case))
    for reach in (near, None) if near else (None,):
        if (formulation := formulate(case, reach=reach)) and len(formulation.model.kinds) == len(outcome.values):
            return formulation
    return None


def _near(case: Case, whole: Reachability) -> Reachability | None:
    """Returns the reach of the restricted model, or None if the whole one is small enough or not much larger."""
    if not case.tracked_products or any(row.curve for row in case.demand):
        return None
    if whole.size * len(case.calendar.periods) <= _MOST_BALANCES:
        return None
    near = NearReach(case)
    return near if near.size <= whole.size / 2 else None


def _search_whole(case: Case, control: Control, whole: Reachability) -> Outcome:
    refuse_too_large(case, whole)
    return goals.optimize(case, control, lambda case, give_up: formulate(case, give_up, whole))


def _with_whole(case: Case, control: Control, whole: Reachability, first: Outcome, aims: list[Goal]) -> Outcome:
    """Searches the whole model, and returns the better plan and the tighter bound of that and `first`."""

    def rank(outcome: Outcome) -> list[float]:
        return [aim.sign * outcome.accounts.measures[aim.name] for aim in aims] if outcome.accounts else [math.inf]

    try:
        second = _search_whole(case, control.showing(first), whole)
    except InvalidInput:  # it is too large
        return first
    best = second if second.status == "optimal" or rank(second) < rank(first) else first
    bounds = [bound for bound in (first.bound, second.bound) if bound is not None]
    bound = min(bounds, key=lambda bound: abs(bound - (best.objective or 0.0)), default=None)
    return replace(best, bound=bound, seconds=second.seconds, interrupted=second.interrupted)
