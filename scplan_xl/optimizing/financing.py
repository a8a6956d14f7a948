"""Prices a plan's need for cash by two short, verified searches: for free cash, and for the least credit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate

import numpy as np

from ..data.case import Case
from ..data.plan.accounts import Accounts, Item
from ..data.plan.events import EventPlan
from ..data.plan.financing import Financing, before_interest
from ..data.plan.outcome import Outcome
from ..data.plan.tables import Plan
from ..features.finance.records import Cash
from ..milp.matrix import Floats
from ..planners import least_credit
from ..planners.periods.formulate import formulate as formulate_periods
from ..problems import InvalidInput
from ..solvers.budget import Budget
from ..solvers.direct import Direct
from ..solvers.solve import solve, with_decisions
from .acceptor import Acceptor, Checker
from .control import Control

Planner = Callable[[Case, Control], Outcome]

_CREDIT_SECONDS = 2.0
_FREE_SECONDS = 5.0  # or half as long as the plan's own search, if that is more


def with_free_cash(case: Case) -> Case:
    """Returns the same case with unlimited cash at no cost."""
    locks = tuple(lock for lock in case.locks if lock.names.kind != "loan")
    settings = replace(case.settings, cash_carry_over="yes")
    return replace(case, cash=None, loans={}, open_loans=(), locks=locks, settings=settings)


def assess(case: Case, outcome: Outcome, control: Control, planner: Planner) -> Financing | None:
    """Prices the financing of a plan that plans cash. Where time runs out, the plan's own figures stand in."""
    plan, accounts = outcome.plan, outcome.accounts
    if case.cash is None or accounts is None or not isinstance(plan, Plan | EventPlan):
        return None
    # A stop ends the search for a plan, and this short step still follows it.
    budget = control.budget.share(0.5).at_most(_CREDIT_SECONDS).at_least(0)
    credit = _least_credit(case, case.cash, plan, accounts, budget)
    if not case.products or case.settings.objective not in ("profit", "cost"):
        return Financing(None, None, *credit)

    # Under the cost objective the two plans may sell differently, which is no part of the question.
    sign, sales = (-1, sum(accounts.profit.get(Item.SALES, ()))) if case.settings.objective == "cost" else (1, 0.0)
    free = outcome.with_free_cash or _solve_free(with_free_cash(case), outcome, control, planner)
    profit = before_interest(accounts)
    if free.objective is not None:
        profit = max(profit, sign * free.objective + sales)
    return Financing(profit, None if free.bound is None else max(profit, sign * free.bound + sales), *credit)


def _solve_free(free: Case, outcome: Outcome, control: Control, planner: Planner) -> Outcome:
    """Plans with free cash. If the plan's own search did not finish, its integer decisions are kept, for speed."""
    budget = control.budget.at_most(max(_FREE_SECONDS, outcome.seconds / 2))
    if budget.is_spent():
        return Outcome("no_plan")
    try:
        if outcome.status == "optimal" or not isinstance(outcome.plan, Plan):
            return planner(free, replace(control, budget=budget, on_progress=lambda _: None))
        return _with_same_decisions(free, outcome, budget)
    except InvalidInput:  # only cash kept some quantity finite
        return Outcome("no_plan")


def _with_same_decisions(free: Case, outcome: Outcome, budget: Budget) -> Outcome:
    """Solves for the quantities alone. Cash comes last in the model, so the plan's first values fit without it."""
    formulation = formulate_periods(free, budget.is_spent)
    if formulation is None:
        return Outcome("no_plan")
    goal = formulation.goals[0]
    matrix = formulation.model.matrix(goal.sign * goal.expression)
    if matrix.relations or len(outcome.values) < len(matrix.lower):
        return Outcome("no_plan")
    program = with_decisions(matrix, np.array(outcome.values[: len(matrix.lower)]))
    best = solve(program, budget, Acceptor(free, formulation, goal), solver=Direct())
    return Outcome("no_plan") if best.values is None else Outcome("feasible", objective=goal.sign * best.value)


def _peak_debt(case: Case, accounts: Accounts) -> float:
    at_start = sum(draw.amount for draw in case.open_loans if case.loans[draw.loan].kind == "loan")
    moves = [accounts.cash[item] for item in (Item.LOANS_DRAWN, Item.LOANS_REPAID) if item in accounts.cash]
    return at_start + max(accumulate(map(sum, zip(*moves, strict=True))), default=0.0)


def _least_credit(
    case: Case, cash: Cash, plan: Plan | EventPlan, accounts: Accounts, budget: Budget
) -> tuple[float, bool]:
    """Returns the least peak debt found for the plan's operations, and whether it is proven to be the least."""
    own = _peak_debt(case, accounts)
    if not own or budget.is_spent():
        return own, not own
    formulation = least_credit.formulate(case, cash, plan, accounts)
    matrix = formulation.model.matrix(formulation.goals[0].expression)
    checker = Checker(case)

    def accept(values: Floats) -> float | None:
        checked = checker.accounts(formulation.plan(values.tolist()))
        return None if checked is None else _peak_debt(case, checked)

    best = solve(matrix, budget, accept, solver=Direct(), gap=1e-7)
    proven = best.values is not None and bool(best.bounds)  # a solver alone states a bound only when it has finished
    return best.value if best.value < own * (1 - 1e-7) else own, proven
