"""Turns a Case into a verified Outcome, with the planner that its settings name."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import replace

from ..data.case import Case
from ..data.plan.outcome import Outcome, Progress
from ..problems import InvalidInput, Problem
from ..solvers.backends.names import UnknownSolver, find_solver
from ..solvers.budget import Budget
from . import events, periods, rates
from .control import Control
from .financing import assess

# The part of the time limit that is kept for checking and writing the plan.
_RESERVE = 0.04
# Likewise for the cost of financing, and the most seconds. A search that ends early leaves it more.
_FINANCING_RESERVE, _FINANCING_SECONDS = 0.03, 2.0
_PLANNERS = {"periods": periods.optimize, "events": events.optimize, "rates": rates.optimize}


def chosen_solver(case: Case) -> str:
    settings = case.settings
    try:
        return find_solver(settings.solver)
    except UnknownSolver as error:
        on_sheet = settings.row.get("Solver") == settings.solver
        problem = settings.row.problem("Solver", str(error)) if on_sheet else Problem(None, None, str(error))
        raise InvalidInput([problem], case.warnings) from None


def optimize_case(
    case: Case,
    stop: threading.Event | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    financing: bool = False,
) -> Outcome:
    """Searches for the best plan. Raises InvalidInput for an unknown solver or an unbounded objective.

    With `financing`, a little of the time limit goes to finding out what the need for cash costs the plan.
    """
    began = time.time()
    deadline = began + case.settings.time_limit * (1 - _RESERVE)
    budget = Budget(deadline, stop or threading.Event())
    control = Control(chosen_solver(case), began, budget, on_progress or (lambda _: None))
    planner = _PLANNERS[case.settings.planner]
    if not financing or case.cash is None:
        return planner(case, control)
    kept = min(_FINANCING_SECONDS, _FINANCING_RESERVE * case.settings.time_limit)
    outcome = planner(case, control.ending_by(deadline - kept))
    return replace(outcome, financing=assess(case, outcome, control, planner), seconds=time.time() - began)
