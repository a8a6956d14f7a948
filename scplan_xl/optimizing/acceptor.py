"""Puts the plans of a search to the verifier."""

from __future__ import annotations

import logging
from dataclasses import dataclass

from ..data.case import Case
from ..data.plan.accounts import Accounts
from ..data.plan.outcome import AnyPlan
from ..milp.matrix import Floats
from ..planners.formulation import Formulation, Goal
from ..verify.verifier import verify

_log = logging.getLogger(__name__)


class Checker:
    """Verifies plans of one case, and remembers why it last rejected one."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self.complaints: tuple[str, ...] = ()  # a note for the user, in case no plan passes

    def accounts(self, plan: AnyPlan) -> Accounts | None:
        """Returns the plan's accounts, or None if it breaks a rule."""
        verdict = verify(self._case, plan)
        if verdict.accepted:
            return verdict.accounts
        self.complaints = (f"The solver's answer was not a valid plan: {verdict.violations[0].message}",)
        _log.debug("Rejected a solver's plan: %s", verdict.violations)
        return None


@dataclass(frozen=True)
class Verified:
    values: Floats
    value: float  # as solvers see it, with less as better
    plan: AnyPlan
    accounts: Accounts


class Acceptor(Checker):
    """Serves as the `accept` of a solve, and keeps the plan and accounts of the best values that it has passed.

    It values a plan by the verifier's figure for the goal. Without a goal, all valid plans are worth the same.
    """

    def __init__(self, case: Case, formulation: Formulation, goal: Goal | None = None) -> None:
        super().__init__(case)
        self._formulation, self._goal = formulation, goal
        self.best: Verified | None = None

    def __call__(self, values: Floats) -> float | None:
        if self.best and values is self.best.values:  # a series of solves starts from it again and again
            return self.best.value
        plan = self._formulation.plan(values.tolist())
        if (accounts := self.accounts(plan)) is None:
            return None
        value = self._goal.sign * accounts.measures[self._goal.name] if self._goal else 0.0
        if self.best is None or value < self.best.value:
            self.best = Verified(values, value, plan, accounts)
        return value
