"""Verifies a plan of the `periods` planner by the rules in docs/periods.md, with the checks of all features."""

from __future__ import annotations

from ...data.case import Case
from ...data.plan.tables import Plan
from ...features.registry import CHECKS
from ..verdict import Verdict
from . import balance, cash, form, on_hand
from .accounts import draw_up


def verify(case: Case, plan: Plan) -> Verdict:
    """Returns the rules that the plan breaks, and its accounts. A malformed plan gets violations, not an exception."""
    malformed = tuple(form.check(case, plan)) or tuple(
        violation for rule_set in CHECKS for violation in rule_set.references(case, plan)
    )
    if malformed:
        return Verdict(malformed, None)
    movements = [movement for rule_set in CHECKS for movement in rule_set.movements(case, plan)]
    accounts = draw_up(case, plan, (entry for rule_set in CHECKS for entry in rule_set.entries(case, plan)))
    violations = (
        *(violation for rule_set in CHECKS for rule in rule_set.rules for violation in rule(case, plan)),
        *(tuple(balance.check(case, plan, movements)) or on_hand.check(case, plan, movements)),
        *cash.check(case, accounts),
    )
    return Verdict(violations, accounts)
