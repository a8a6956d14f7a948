"""Recomputes every rule and the accounts from the case and the plan alone. Nothing here knows a planner."""

from ..case.case import Case
from ..garbage import no_garbage_collection
from ..plan.events import EventPlan
from ..plan.outcome import AnyPlan
from ..plan.rates import RatePlan
from . import events, periods, rates
from .verdict import Verdict, Violation

__all__ = ["Verdict", "Violation", "verify"]


@no_garbage_collection()
def verify(case: Case, plan: AnyPlan) -> Verdict:
    if isinstance(plan, EventPlan):
        return events.verify(case, plan)
    if isinstance(plan, RatePlan):
        return rates.verify(case, plan)
    return periods.verify(case, plan)
