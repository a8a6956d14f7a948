"""Detects an unbounded objective when the input is only checked."""

from __future__ import annotations

import math
from dataclasses import replace

from ..data.case import Case
from ..data.reach import Reachability
from ..planners.periods.formulate import big_m_bounds
from . import optimize_case

_SECONDS = 15.0


def refuse_unbounded(case: Case) -> None:
    """Raises InvalidInput, as optimizing would, where buying for a Final value or a Salvage price pays without limit.

    Whether a lane, the cash or the objective sets a limit after all is for the model to say,
    so a case with such a purchase, and no other, is solved until its first plan.
    """
    worth_keeping = any(
        rule.final_value > 0 and min(rule.max[-1], rule.room) == math.inf for rule in case.stock.values()
    )
    sellable = any(outlet.unit_cost < 0 and outlet.max == math.inf for outlet in case.markets.disposal.values())
    if (
        case.settings.planner == "periods"
        and (worth_keeping or sellable)
        and big_m_bounds(case, Reachability(case)).unbounded()
    ):
        optimize_case(replace(case, settings=replace(case.settings, gap=1.0, time_limit=_SECONDS)))
