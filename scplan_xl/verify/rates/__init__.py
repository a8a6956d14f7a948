"""Verifies a plan of the `rates` planner by the rules in docs/rates.md."""

from __future__ import annotations

from ...data.case import Case
from ...data.plan.rates import RatePlan
from ...data.plan.rates_flows import surpluses
from ..verdict import Verdict
from . import runs, stock
from .accounts import draw_up


def verify(case: Case, plan: RatePlan) -> Verdict:
    """Returns the rules that the plan breaks, and its accounts. A malformed plan gets violations, not an exception."""
    if malformed := tuple(runs.check_form(case, plan)) or tuple(runs.check_listed(case, plan)):
        return Verdict(malformed, None)
    paths = surpluses(case, plan)
    violations = (*runs.check_capacity(case, plan), *runs.check_max(case, plan), *stock.check(case, paths))
    return Verdict(violations, draw_up(case, plan, paths))
