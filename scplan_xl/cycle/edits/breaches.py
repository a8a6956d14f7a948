"""Which rules fixed amounts break.

The model is solved with every rule allowed to give way, at a fine. That yields the plan with these amounts that
breaks least, and the verifier says in its own words what is wrong with it.
"""

from __future__ import annotations

import threading
import time
from dataclasses import replace

import numpy as np

from ...case.case import Case
from ...optimizing.warm import hinted
from ...planners.periods.formulate import formulate
from ...solving.budget import Budget
from ...solving.direct import Direct
from ...solving.matrix import Floats, Linear, Matrix
from ...solving.model import Model
from ...solving.solve import solve
from ...verify import Violation, verify

# Rows that say what a plan is, rather than what it may do.
_MODES = ("one_mode", "mode_before", "mode_after", "hub", "share", "slice_time", "starts", "ends")
_FIRM = (*_MODES, "fixed", "inputs", "single_origin", "vehicles", "cash_balance")
# Variables whose bounds come from the input. The first are amounts that are fixed, so their bounds can simply go.
_UNBOUND = ("make", "buy", "ship", "draw", "batch_size", "stock")


def breaches(case: Case, seconds: float, stop: threading.Event) -> tuple[Violation, ...]:
    """Empty if time runs out first. `case` has the fixed amounts."""
    budget = Budget(time.time() + seconds, stop)
    formulation = formulate(case, budget.is_spent)
    if formulation is None:
        return ()
    model = formulation.model
    plain = model.matrix(0)
    matrix, width = _giving_way(model, plain, len(case.calendar.names)), len(plain.lower)
    columns, hints = hinted(case, model, plain)
    # This plan is meant to break rules, so the verifier has no say in which one is best.
    fine, as_before = matrix.objective.at, matrix.fixing(np.array(columns, np.int32), hints)
    start = solve(as_before, budget.at_most(seconds / 2), fine, solver=Direct(), gap=1e-4).values
    values = solve(matrix, budget, fine, solver=Direct(), gap=0.01, start=start).values
    if values is None:
        return ()
    # An amount that has no variable shows as a "frozen" breach, which the caller has already put better.
    found = verify(replace(case, fixed=None), formulation.plan(values[:width].tolist())).violations
    return tuple(dict.fromkeys(found))


def _giving_way(model: Model, matrix: Matrix, periods: int) -> Matrix:
    kinds, rules = np.array(model.kinds), np.array(model.rules)
    lower, upper = matrix.lower.copy(), matrix.upper.copy()
    unbound = np.isin(kinds, _UNBOUND)
    lower[unbound], upper[unbound] = 0.0, np.inf
    # Stock and cash that are out of bounds are a breach too, so those bounds become rows.
    bounded = np.flatnonzero(np.isin(kinds, ("stock", "cash")))
    lower[kinds == "cash"] = -np.inf
    height, width = len(rules), len(kinds)
    row_lower = np.append(np.where(matrix.tightening, -np.inf, matrix.row_lower), matrix.lower[bounded])
    row_upper = np.append(np.where(matrix.tightening, np.inf, matrix.row_upper), matrix.upper[bounded])
    rules = np.append(rules, kinds[bounded])
    firm = np.isin(rules, _FIRM)
    below, above = (np.flatnonzero(~firm & np.isfinite(side)) for side in (row_lower, row_upper))
    giving = np.append(below, above)

    rows = np.concatenate([matrix.entry_rows, height + np.arange(len(bounded)), giving])
    columns = np.concatenate([matrix.columns, bounded, width + np.arange(len(giving))])
    entries = np.concatenate([matrix.entries, np.ones(len(bounded) + len(below)), -np.ones(len(above))])
    order = np.argsort(rows, kind="stable")
    return replace(
        matrix,
        objective=Linear(np.append(np.zeros(width), _fines(model, matrix, rules, periods)[giving])),
        lower=np.append(lower, np.zeros(len(giving))),
        upper=np.append(upper, np.full(len(giving), np.inf)),
        row_lower=row_lower,
        row_upper=row_upper,
        starts=np.searchsorted(rows[order], np.arange(len(rules) + 1)).astype(np.int32),
        columns=columns[order].astype(np.int32),
        entries=entries[order],
        tightening=np.zeros(len(rules), bool),
    )


def _fines(model: Model, matrix: Matrix, rules: np.ndarray, periods: int) -> Floats:
    """By row. Goods from nowhere must not be the cheap way out of another breach, least of all of a lack of cash."""
    in_cash = (np.array(model.rules) == "cash_balance")[matrix.entry_rows]
    continuous = ~np.isin(matrix.columns, matrix.integers)
    dearest = np.abs(matrix.entries[in_cash & continuous]).max(initial=1.0)
    fines = np.ones(len(rules))
    fines[np.isin(rules, ("balance", "on_hand"))] = 4.0 * periods
    fines[np.isin(rules, ("cash", "loan_limit", "drawn"))] = 1 / (dearest * periods)
    return fines
