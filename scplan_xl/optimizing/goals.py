"""Formulates one model, searches goal by goal, and verifies every plan."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ..data.case import Case
from ..data.plan.outcome import Outcome, Status
from ..garbage import no_garbage_collection
from ..milp.matrix import Floats, Matrix
from ..milp.model import supervised
from ..planners.formulation import MOST_SIZE, Formulation, Goal, too_large
from ..problems import InvalidInput, Problem
from ..solvers.budget import Budget
from ..solvers.events import IDLE
from ..solvers.incumbent import Incumbent
from ..solvers.solve import solve
from .acceptor import Acceptor, Verified
from .control import Control
from .warm import hinted, hints_of, warm_start

Formulate = Callable[[Case, Callable[[], bool]], Formulation | None]

# The part of the time left that a goal may use, by how many goals follow it.
_SHARE = (1.0, 0.8, 0.45)


class _OutOfTime(Exception):
    pass


def optimize(
    case: Case, control: Control, formulate: Formulate, start: Floats | None = None, looser: Formulate | None = None
) -> Outcome:
    """Optimizes the goals in order. Raises InvalidInput for an unbounded objective.

    If `formulate` makes a restricted model, `looser` makes a relaxation of the whole one, and only its bounds count.
    """
    return _Run(case, control).outcome(formulate, start, looser)


class _Run:
    def __init__(self, case: Case, control: Control) -> None:
        self._case = case
        self._control = control
        self._verified: Verified | None = None
        self._found_by = ""
        self._bound: float | None = None
        self._complaints: tuple[str, ...] = ()
        self._notes: list[str] = []

    def outcome(self, formulate: Formulate, start: Floats | None, looser: Formulate | None) -> Outcome:
        self._tell()
        formulation = self._formulation(formulate)
        loose = self._formulation(looser) if looser else None
        if formulation is None or (looser and loose is None):
            return self._finish("no_plan")
        matrix = formulation.model.matrix(0)
        outcome = self._finish(self._goal_by_goal(formulation, matrix, start, loose))
        if self._verified is None:
            return outcome
        values = self._verified.values
        hints = () if outcome.found_by == IDLE else hints_of(self._case, formulation.model, matrix, values)
        return replace(outcome, values=values.tolist(), hints=hints)

    def _goal_by_goal(
        self, formulation: Formulation, matrix: Matrix, start: Floats | None, loose: Formulation | None
    ) -> Status:
        settings, whole, goals = self._case.settings, self._control.budget, formulation.goals
        proven = True
        for position, goal in enumerate(goals):
            objective = formulation.model.linear(goal.sign * goal.expression)
            share = _SHARE[len(goals) - 1 - position]
            matrix, budget = replace(matrix, objective=objective), whole.share(share)
            looser = loose.model.matrix(goal.sign * loose.goals[position].expression) if loose else None
            if start is None:
                matrix, start = self._from_last_plan(formulation, matrix, budget)
            best = self._search(formulation, goal, matrix, budget, start, looser)
            # Later goals keep what this one reaches, so doing nothing will not do while there is time for more.
            is_idle = best.found_by == IDLE and not best.within(settings.gap)
            if (best.values is None or is_idle) and not best.impossible and share < 1:
                again = self._search(formulation, goal, matrix, whole, start, looser)
                best = again if again.value <= best.value else best
            self._notes += best.notes
            if best.impossible == "unbounded":
                unbounded = "The objective has no end. Look for a loan, deposit, supply or stock that needs a limit."
                raise InvalidInput(formulation.unbounded or [Problem(None, None, unbounded)], self._case.warnings)
            if best.values is None:  # the plan of an earlier goal stands
                return "feasible" if self._verified else "infeasible" if best.impossible else "no_plan"
            if goal is goals[-1] and goal.name != settings.objective:
                break  # only settles ties, so its proof is not the plan's
            proven = proven and best.within(settings.gap)
            # The model can overrate a plan's cost, by a set-up that the plan then does not use.
            reached = min(objective.at(best.values), best.value + 1e-6 * max(1.0, abs(best.value)))
            matrix, start = matrix.holding(objective, reached), best.values
        return "optimal" if proven else "feasible"

    def _from_last_plan(self, formulation: Formulation, matrix: Matrix, budget: Budget) -> tuple[Matrix, Floats | None]:
        """Returns the workbook's plan as a warm start, or else puts its decisions in the matrix as hints."""
        start = warm_start(self._case, formulation.model, matrix, budget.until(lambda _: self._out_of_time()))
        if start is not None:
            self._found_by = "last plan"
            return matrix, start
        columns, values = hinted(self._case, formulation.model, matrix)
        return replace(matrix, hints={column: min(values[column], matrix.upper[column]) for column in columns}), None

    def _formulation(self, formulate: Formulate) -> Formulation | None:
        """Builds the model, or returns None if time runs out first."""

        def supervise(size: int) -> None:
            if size > MOST_SIZE:
                raise too_large()
            if self._out_of_time():
                raise _OutOfTime

        with suppress(_OutOfTime), supervised(supervise), no_garbage_collection():
            return formulate(self._case, self._out_of_time)
        return None

    def _out_of_time(self) -> bool:
        self._tell()
        return self._control.budget.is_spent()

    def _search(
        self,
        formulation: Formulation,
        goal: Goal,
        matrix: Matrix,
        budget: Budget,
        start: Floats | None,
        looser: Matrix | None,
    ) -> Incumbent:
        accept, settings, earlier = Acceptor(self._case, formulation, goal), self._case.settings, self._found_by

        def watch(best: Incumbent) -> None:
            self._verified = accept.best or self._verified
            self._complaints = accept.complaints or self._complaints
            if goal.name == settings.objective or not earlier:  # settling ties finds no plan of its own
                self._found_by = best.found_by or self._found_by
            if goal.name == settings.objective:
                self._bound = goal.sign * best.bound + 0.0 if math.isfinite(best.bound) else None
            self._tell()

        budget, solver = replace(budget, progress=watch), self._control.solver
        best = solve(matrix, budget, accept, solver=solver, gap=settings.gap, start=start, looser=looser)
        watch(best)
        return best

    def _standing(self) -> tuple[float | None, float | None]:
        """Returns the objective and its bound. Settling ties can move the objective by rounding noise."""
        if self._verified is None:
            return None, self._bound
        objective = self._verified.accounts.measures[self._case.settings.objective]
        if self._bound is not None and math.isclose(objective, self._bound, rel_tol=1e-7, abs_tol=1e-7):
            return objective, objective
        return objective, self._bound

    def _tell(self) -> None:
        self._control.tell(*self._standing(), self._found_by)

    def _finish(self, status: Status) -> Outcome:
        objective, bound = self._standing()
        notes = [*self._notes, *(self._complaints if status == "no_plan" else ())]
        return Outcome(
            status,
            self._verified.plan if self._verified else None,
            self._verified.accounts if self._verified else None,
            objective,
            None if status == "infeasible" else bound,
            self._control.elapsed(),
            self._control.budget.stop.is_set(),
            tuple(dict.fromkeys(notes)),
            found_by=self._found_by if self._verified else "",
        )
