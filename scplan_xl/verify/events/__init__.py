"""Verifies a plan of the `events` planner by the rules in docs/events.md, replaying its timeline and cash."""

from __future__ import annotations

from ...data.case import Case
from ...data.plan.events import EventPlan
from ..periods import cash
from ..verdict import Verdict
from . import form, goods, loans, runs, trade
from .accounts import draw_up

_RULES = (*runs.RULES, *trade.RULES, goods.check, loans.check)


def verify(case: Case, plan: EventPlan) -> Verdict:
    """Returns the rules that the plan breaks, and its accounts. A malformed plan gets violations, not an exception."""
    if malformed := tuple(form.check(case, plan)):
        return Verdict(malformed, None)
    accounts = draw_up(case, plan)
    violations = (*(violation for rule in _RULES for violation in rule(case, plan)), *cash.check(case, accounts))
    return Verdict(violations, accounts)
