"""Runs the `rates` planner: its search, then the pass that takes out changes of rate. Every plan is verified."""

from __future__ import annotations

import math
import time
from dataclasses import replace

from ..data.case import Case
from ..data.plan.outcome import Outcome
from ..planners.rates.scaled_case import ScaledCase
from ..planners.rates.schedule import Schedule
from ..planners.rates.search import search
from ..planners.rates.steady import steadier
from ..solvers.lp import Infeasible, LinearSolver, Unsolved
from .acceptor import Checker
from .control import Control

_METHOD = "switching times"
_SEARCH_SHARE = 0.85  # of the time, once there is a plan
_NO_GAP = 1e-7  # as a share of the cost, like the next
_SAME_COST = 5e-7
_TELL_EVERY = 0.1  # seconds


def optimize(case: Case, control: Control) -> Outcome:
    return _Run(case, control).outcome()


class _Run:
    def __init__(self, case: Case, control: Control) -> None:
        self._case = case
        self._control = control
        self._checker = Checker(case)
        self._budget = replace(control.budget, progress=lambda _: self._tick())
        self._solver = LinearSolver(control.solver, self._budget)
        self._told = -math.inf
        self._schedule: Schedule | None = None
        self._best = Outcome("no_plan")
        self._bounds = [0.0]  # no cost is negative

    def outcome(self) -> Outcome:
        failures: tuple[str, ...] = ()
        try:
            self._search()
        except Unsolved as error:
            failures = error.args
        except Infeasible:  # once there is a plan, only rounding can say so
            if self._schedule is None:
                self._best = Outcome("infeasible")
        self._solver.budget = self._budget
        self._steady()
        self._tell()
        notes = [*self._solver.notes, *failures]
        if self._best.status == "no_plan":
            notes += self._checker.complaints
        return replace(
            self._best,
            status="optimal" if self._proven() else self._best.status,
            bound=self._bound(),
            seconds=self._control.elapsed(),
            interrupted=self._budget.stop.is_set(),
            notes=tuple(notes),
        )

    def _search(self) -> None:
        data = ScaledCase(self._case)
        if data.large:
            self._solver.avoid_cbc("which is slow to plan rates for so many products and periods")
        for schedule, bound in search(data, self._case.settings.gap, self._solver):
            self._bounds.append(bound)
            if schedule is not self._schedule:
                self._consider(schedule)
            if self._schedule:
                self._solver.budget = self._budget.ending_by(self._control.moment(_SEARCH_SHARE))
            self._tell()

    def _steady(self) -> None:
        if self._schedule is None:
            return
        cost = self._schedule.cost
        most = cost * (1 + _SAME_COST)
        if self._proven():  # the proof must survive
            most = min(most, max(cost, max(self._bounds) * (1 + max(self._case.settings.gap, 0.9 * _NO_GAP))))
        for schedule in steadier(self._schedule, most, self._solver):
            self._consider(schedule)

    def _consider(self, schedule: Schedule) -> None:
        plan = schedule.plan()
        if accounts := self._checker.accounts(plan):
            self._schedule = schedule
            self._best = Outcome("feasible", plan, accounts, accounts.measures["cost"], found_by=_METHOD)

    def _bound(self) -> float | None:
        """Returns the tightest bound that the verified plan does not contradict."""
        cost = self._best.objective
        if cost is None:
            return None
        bound = max(bound for bound in self._bounds if bound <= cost * (1 + 10 * _NO_GAP))
        return cost if cost - bound <= _NO_GAP * cost else bound

    def _proven(self) -> bool:
        cost, bound = self._best.objective, self._bound()
        return cost is not None and bound is not None and cost - bound <= self._case.settings.gap * cost

    def _tick(self) -> None:
        if time.time() >= self._told + _TELL_EVERY:
            self._tell()

    def _tell(self) -> None:
        self._told = time.time()
        self._control.tell(self._best.objective, self._bound(), self._best.found_by)
