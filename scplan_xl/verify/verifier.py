"""Recomputes every rule and the accounts from the case and the plan alone."""

from ..data.case import Case
from ..data.plan.events import EventPlan
from ..data.plan.outcome import AnyPlan
from ..data.plan.rates import RatePlan
from ..garbage import no_garbage_collection
from . import events, rates
from .periods import verifier as periods
from .verdict import Verdict


@no_garbage_collection()
def verify(case: Case, plan: AnyPlan) -> Verdict:
    if isinstance(plan, EventPlan):
        return events.verify(case, plan)
    if isinstance(plan, RatePlan):
        return rates.verify(case, plan)
    return periods.verify(case, plan)
