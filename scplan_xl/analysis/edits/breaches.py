"""Finds the rules that a plan's fixed amounts break.

An elastic model, in which any rule can be broken at a penalty, yields the plan with these amounts that breaks least.
The verifier then says in its own words what is wrong with it.
"""

from __future__ import annotations

import threading
import time
from dataclasses import replace

import numpy as np

from ...data.case import Case
from ...milp.constraints import ConstraintTable
from ...milp.elastic_model import breaking_rules
from ...milp.matrix import Floats
from ...optimizing.warm import hinted
from ...planners.periods.formulate import formulate
from ...solvers.budget import Budget
from ...solvers.direct import Direct
from ...solvers.solve import solve
from ...verify.verdict import Violation
from ...verify.verifier import verify


def breaches(case: Case, seconds: float, stop: threading.Event) -> tuple[Violation, ...]:
    """Returns the violations that the case's fixed amounts force, or none if time runs out first."""
    budget = Budget(time.time() + seconds, stop)
    formulation = formulate(case, budget.is_spent)
    if formulation is None:
        return ()
    table = ConstraintTable(formulation.model)
    matrix, width = breaking_rules(table, _fines(table, len(case.calendar.names))), table.matrix.width
    columns, hints = hinted(case, table.model, table.matrix)
    # This plan is meant to break rules, so the verifier has no say in which one is best.
    fine, as_before = matrix.objective.at, matrix.fixing(np.array(columns, np.int32), hints)
    start = solve(as_before, budget.at_most(seconds / 2), fine, solver=Direct(), gap=1e-4).values
    values = solve(matrix, budget, fine, solver=Direct(), gap=0.01, start=start).values
    if values is None:
        return ()
    # An amount that has no variable shows as a "frozen" breach, which the caller has already put better.
    found = verify(replace(case, fixed=None), formulation.plan(values[:width].tolist())).violations
    return tuple(dict.fromkeys(found))


def _fines(table: ConstraintTable, periods: int) -> Floats:
    """Prices a breach of each row. Goods from nowhere must not be the cheap way out, least of all of a lack of cash."""
    matrix, rules = table.matrix, np.array(table.rules)
    in_cash = table.cash_rows[matrix.entry_rows] & ~np.isin(matrix.columns, matrix.integers)
    dearest = np.abs(matrix.entries[in_cash]).max(initial=1.0)
    fines = np.ones(len(rules))
    fines[np.isin(rules, ("balance", "on_hand"))] = 4.0 * periods
    fines[np.isin(rules, ("minimum_cash", "loan_limit", "drawn"))] = 1 / (dearest * periods)
    return fines
