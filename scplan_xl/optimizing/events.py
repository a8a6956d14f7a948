"""Runs the `events` planner.

Operations decide most of the profit, and financing only a little. So the operations are planned first as if cash
were free, and then financed. From that plan the search of the whole problem has little left but the proof.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..case.case import Case
from ..plan.outcome import Outcome, Progress, Status
from ..planners.events.formulate import EventFormulation, formulate
from ..solving import highs
from ..solving.best import Best
from ..solving.budget import Budget
from ..solving.matrix import Floats, Matrix
from ..solving.solve import solve
from ..verify import verify
from . import goals
from .control import Control
from .events_parts import by_sites, financed, pinned
from .financing import with_free_cash

# The parts of the time by which each stage ends at the latest.
_SOLVER_UNTIL = 0.12
_FREE_UNTIL = 0.55
_FINANCED_UNTIL = 0.8
# If financing loses this part of the objective, other operations are worth a look, unless a solver soon tries all.
_SHORT_OF_CASH = 0.15
_FEW_DECISIONS = 120


def optimize(case: Case, control: Control) -> Outcome:
    formulation = formulate(case, lambda: control.stop.is_set() or time.time() > control.deadline)
    free, start = (None, None) if formulation is None else _start(case, formulation, control)
    outcome = goals.optimize(case, control, lambda *_: formulation, start)
    if formulation and case.settings.cash_carry_over == "no":
        outcome = _without_waste(case, formulation, outcome, control)
    return replace(_bounded(case, outcome, free), with_free_cash=free)


def _matrix(formulation: EventFormulation) -> Matrix:
    goal = formulation.goals[0]
    return formulation.model.matrix(goal.sign * goal.expression)


class _Stage:
    """The best verified plan of one model, on the way to the search of the whole problem.

    No goods wait in it where that would cost, which keeps the model linear.
    """

    def __init__(self, case: Case, formulation: EventFormulation, control: Control) -> None:
        self._case, self._formulation, self._control = case, formulation, control
        self._goal = formulation.goals[0]
        matrix = _matrix(formulation)
        nothing = np.zeros(len(matrix.lower))
        waits = [column for wait in matrix.relations for column in (wait.amount, wait.price)]
        self.matrix = replace(pinned(matrix, waits, nothing), relations=())
        self.best = Best()
        # Doing nothing, if that is allowed. In a large network a solver may not find any other plan.
        idle = highs.polished(self.matrix, nothing, max(0.1, control.deadline - time.time()))
        if idle is not None:
            self._offer(idle)

    def search(self, until: float) -> None:
        budget = Budget(self._moment(until), self._control.stop, progress=self._tell)
        solver, gap, start = self._control.solver, self._case.settings.gap, self.best.values
        self.best = solve(self.matrix, budget, self._accept, solver=solver, gap=gap, start=start, interim=True)

    def replan_sites(self, until: float) -> None:
        if self.best.values is not None:
            self._follow(by_sites(self.matrix, self._formulation.destinations, self.best.values, self._moment(until)))

    def finance(self, operations: _Stage, until: float) -> None:
        if (values := operations.best.values) is not None:
            decisions, times = operations.matrix.integers, self._formulation.times
            self._follow(financed(self.matrix, decisions, times, values, self._moment(until)))

    def outcome(self) -> Outcome | None:
        """None without a plan, or where a plan in which goods wait might be better."""
        best, sign = self.best, self._goal.sign
        if best.values is None or self._formulation.model.relations:
            return None
        status: Status = "optimal" if best.within(self._case.settings.gap) else "feasible"
        bound = sign * best.bound if math.isfinite(best.bound) else None
        return Outcome(status, objective=sign * best.value, bound=bound)

    def _moment(self, part: float) -> float:
        return self._control.began + part * (self._control.deadline - self._control.began)

    def _follow(self, plans: Iterator[Floats]) -> None:
        while not self._control.stop.is_set() and (values := next(plans, None)) is not None:
            self._offer(values)
            self._tell(self.best)

    def _offer(self, values: Floats) -> None:
        if values is not self.best.values and (value := self._accept(values)) is not None and value < self.best.value:
            self.best.values, self.best.value = values, value

    def _accept(self, values: Floats) -> float | None:
        verdict = verify(self._case, self._formulation.plan(values.tolist()))
        if not verdict.accepted or verdict.accounts is None:
            return None
        return self._goal.sign * verdict.accounts.measures[self._goal.name]

    def _tell(self, best: Best) -> None:
        objective = None if best.values is None else self._goal.sign * best.value
        self._control.on_progress(Progress(time.time() - self._control.began, objective, None))


def _start(case: Case, formulation: EventFormulation, control: Control) -> tuple[Outcome | None, Floats | None]:
    """The outcome with free cash, if the case has a cash plan, and the values of a good plan."""
    whole = _Stage(case, formulation, control)
    if not case.demand or (case.cash is None and whole.matrix.is_small):
        return None, whole.best.values
    operations = whole
    if case.cash is not None:
        free_case = with_free_cash(case)
        free = formulate(free_case)
        assert free is not None

        def time_alone(progress: Progress) -> None:
            control.on_progress(Progress(progress.seconds, None, None))

        operations = _Stage(free_case, free, replace(control, on_progress=time_alone))
    operations.search(_SOLVER_UNTIL)
    is_hard = not operations.best.within(case.settings.gap)
    if is_hard:
        operations.replan_sites(_FREE_UNTIL)
    if operations is whole:
        return None, whole.best.values
    whole.finance(operations, _FINANCED_UNTIL)
    is_short_of_cash = whole.best.value - operations.best.value > _SHORT_OF_CASH * abs(operations.best.value)
    if is_hard or (is_short_of_cash and len(whole.matrix.decisions) > _FEW_DECISIONS):
        whole.replan_sites(_FINANCED_UNTIL)
    return operations.outcome(), whole.best.values


def _bounded(case: Case, outcome: Outcome, free: Outcome | None) -> Outcome:
    """Without deposits no plan beats free cash, whose smaller model often has the better bound."""
    if outcome.status != "feasible" or outcome.objective is None or not free or free.bound is None or not case.cash:
        return outcome
    if any(loan.kind == "deposit" for loan in case.loans.values()):
        return outcome
    sign, bound = -1 if case.settings.objective == "cost" else 1, free.bound
    if case.settings.cash_carry_over == "no":
        bound += case.cash.opening + sum(case.cash.flows) - case.cash.minimum
    if sign * bound < sign * outcome.objective or (outcome.bound is not None and sign * outcome.bound <= sign * bound):
        return outcome
    proven = abs(bound - outcome.objective) <= case.settings.gap * abs(outcome.objective)
    return replace(outcome, bound=bound, status="optimal" if proven else "feasible")


def _without_waste(case: Case, formulation: EventFormulation, outcome: Outcome, control: Control) -> Outcome:
    """Only the last surplus counts, so a solver would as soon squander the earlier ones. This keeps them."""
    if outcome.accounts is None or outcome.objective is None:
        return outcome
    matrix, values = _matrix(formulation), np.array(outcome.values)
    waits = [column for wait in matrix.relations for column in (wait.amount, wait.price, wait.quantity)]
    held = pinned(matrix, waits, values).holding(matrix.objective, matrix.objective.at(values))
    thrifty = replace(held, objective=formulation.model.linear(-formulation.profit))
    better = highs.polished(thrifty, values, max(0.2, control.deadline - time.time()))
    if better is None:
        return outcome
    plan = formulation.plan(better.tolist())
    verdict = verify(case, plan)
    if not verdict.accepted or verdict.accounts is None:
        return outcome
    if not math.isclose(verdict.accounts.measures["profit"], outcome.objective, rel_tol=1e-9, abs_tol=1e-9):
        return outcome
    return replace(outcome, plan=plan, accounts=verdict.accounts, values=better.tolist())
