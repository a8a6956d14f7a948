"""Runs the `periods` planner. Where it decides prices, it then plans at list prices too, to show the gain."""

from __future__ import annotations

import time
from dataclasses import replace

from ..data.case import Case
from ..data.plan.outcome import Outcome
from ..features.prices.data.list_prices import at_list_prices
from ..features.prices.records import ListPrices
from ..problems import InvalidInput
from . import restricted
from .control import Control

_FOR_LIST_PRICES = 0.15  # of the time


def optimize(case: Case, control: Control) -> Outcome:
    listed = at_list_prices(case)
    if listed is None:
        return restricted.optimize(case, control)
    seconds = _FOR_LIST_PRICES * (control.budget.deadline - control.began)
    outcome = restricted.optimize(case, control.ending_by(control.budget.deadline - seconds))
    if outcome.plan is None or outcome.interrupted:
        return outcome
    try:
        other = restricted.optimize(listed, control.ending_by(time.time() + 2 * seconds).showing(outcome))
    except InvalidInput:  # only the comparison is too large or has no end, and the plan stands
        other = Outcome("no_plan", seconds=control.elapsed())
    return replace(outcome, list_prices=ListPrices(other.status, other.objective, other.bound), seconds=other.seconds)
