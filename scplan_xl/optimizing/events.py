"""Runs the `events` planner.

Operations decide most of the profit, and financing only a little. So the operations are planned first as if cash
were free, and then financed. From that plan the search of the whole problem has little left but the proof.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..data.case import Case
from ..data.plan.outcome import Outcome, Status
from ..milp.matrix import Matrix
from ..planners.events.formulate import EventFormulation, formulate
from ..solvers.budget import Budget
from ..solvers.direct import Direct
from ..solvers.incumbent import Incumbent
from ..solvers.solve import solve, with_decisions
from . import goals
from .acceptor import Acceptor
from .control import Control
from .events_parts import finance, pinned, replan_sites
from .financing import with_free_cash

# The parts of the time by which each stage ends at the latest.
_SOLVER_UNTIL = 0.12
_FREE_UNTIL = 0.55
_FINANCED_UNTIL = 0.8
# If financing loses this part of the objective, other operations are worth a look, unless a solver soon tries all.
_SHORT_OF_CASH = 0.15
_FEW_DECISIONS = 120


def optimize(case: Case, control: Control) -> Outcome:
    formulation = formulate(case, control.budget.is_spent)
    free, start = (None, Incumbent()) if formulation is None else _start(case, formulation, control)
    outcome = goals.optimize(case, control, lambda *_: formulation, start.values)
    if formulation and case.settings.cash_carry_over == "no":
        outcome = _without_waste(case, formulation, outcome, control)
    return replace(_bounded(case, outcome, free), with_free_cash=free, found_by=outcome.found_by or start.found_by)


def _matrix(formulation: EventFormulation) -> Matrix:
    goal = formulation.goals[0]
    return formulation.model.matrix(goal.sign * goal.expression)


class _Stage:
    """Improves the best verified plan of one model, on the way to the search of the whole problem.

    No goods wait in it where that would cost, which keeps the model linear.
    """

    def __init__(self, case: Case, formulation: EventFormulation, control: Control) -> None:
        self._case, self._formulation, self._control = case, formulation, control
        self._goal = formulation.goals[0]
        matrix = _matrix(formulation)
        nothing = np.zeros(matrix.width)
        waits = [column for wait in matrix.relations for column in (wait.amount, wait.price)]
        self.matrix = replace(pinned(matrix, waits, nothing), relations=())
        self.best, self._accept = Incumbent(), Acceptor(case, formulation, self._goal)
        # Doing nothing, if that is allowed. In a large network a solver may not find any other plan.
        idle = solve(with_decisions(self.matrix, nothing), control.budget.at_least(0.1), self._accept, solver=Direct())
        self.best.offer(idle.values, self._accept, "doing nothing")

    def search(self, until: float) -> None:
        solver, gap, start = self._control.solver, self._case.settings.gap, self.best
        budget = self._budget(until)
        best = solve(self.matrix, budget, self._accept, solver=solver, gap=gap, start=start.values, interim=True)
        self.best = replace(best, found_by=best.found_by or start.found_by)

    def replan_sites(self, until: float) -> None:
        replan_sites(self.best, self.matrix, self._formulation.destinations, self._budget(until), self._accept)

    def finance(self, operations: _Stage, until: float, is_hard: bool) -> None:
        if (values := operations.best.values) is not None:
            decisions, times = operations.matrix.integers, self._formulation.times
            finance(self.best, self.matrix, decisions, times, values, self._budget(until), self._accept, is_hard)

    def outcome(self) -> Outcome | None:
        """Returns objective and bound, or None without a plan or where one in which goods wait might be better."""
        best, sign = self.best, self._goal.sign
        if best.values is None or self._formulation.model.relations:
            return None
        status: Status = "optimal" if best.within(self._case.settings.gap) else "feasible"
        bound = sign * best.bound if math.isfinite(best.bound) else None
        return Outcome(status, objective=sign * best.value, bound=bound)

    def _budget(self, until: float) -> Budget:
        return replace(self._control.budget.ending_by(self._control.moment(until)), progress=self._tell)

    def _tell(self, best: Incumbent) -> None:
        self._control.tell(None if best.values is None else self._goal.sign * best.value, None, best.found_by)


def _start(case: Case, formulation: EventFormulation, control: Control) -> tuple[Outcome | None, Incumbent]:
    """Returns the outcome with free cash, if the case plans cash, and a good plan to start from."""
    whole = _Stage(case, formulation, control)
    if not case.demand or (case.cash is None and whole.matrix.is_small):
        return None, whole.best
    operations = whole
    if case.cash is not None:
        free_case = with_free_cash(case)
        free = formulate(free_case)
        assert free is not None
        operations = _Stage(free_case, free, control.showing(Outcome("no_plan")))
    operations.search(_SOLVER_UNTIL)
    is_hard = not operations.best.within(case.settings.gap)
    if is_hard:
        operations.replan_sites(_FREE_UNTIL)
    if operations is whole:
        return None, whole.best
    whole.finance(operations, _FINANCED_UNTIL, is_hard)
    is_short_of_cash = whole.best.value - operations.best.value > _SHORT_OF_CASH * abs(operations.best.value)
    if is_hard or (is_short_of_cash and len(whole.matrix.decisions) > _FEW_DECISIONS):
        whole.replan_sites(_FINANCED_UNTIL)
    return operations.outcome(), whole.best


def _bounded(case: Case, outcome: Outcome, free: Outcome | None) -> Outcome:
    """Tightens the bound with that of free cash, which no plan can beat unless there are deposits."""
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
    """Maximises profit at the same last surplus, as the objective alone lets a solver waste the earlier ones."""
    if outcome.accounts is None or outcome.objective is None:
        return outcome
    matrix, values = _matrix(formulation), np.array(outcome.values)
    waits = [column for wait in matrix.relations for column in (wait.amount, wait.price, wait.quantity)]
    held = pinned(matrix, waits, values).holding(matrix.objective, matrix.objective.at(values))
    thrifty = replace(held, objective=formulation.model.linear(-formulation.profit))
    accept = Acceptor(case, formulation)
    solve(with_decisions(thrifty, values), control.budget.at_least(0.2), accept, solver=Direct())
    best = accept.best
    if not best or not math.isclose(best.accounts.measures["profit"], outcome.objective, rel_tol=1e-9, abs_tol=1e-9):
        return outcome
    return replace(outcome, plan=best.plan, accounts=best.accounts, values=best.values.tolist())
