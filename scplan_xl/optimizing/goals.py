"""Formulates one model, searches goal by goal, and verifies every plan."""

from __future__ import annotations

import gc
import logging
import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..case.case import Case
from ..plan.accounts import Accounts
from ..plan.outcome import AnyPlan, Outcome, Progress, Status
from ..planners.formulation import MOST_SIZE, Formulation, Goal, too_large
from ..problems import InvalidInput, Problem
from ..solving.best import Best
from ..solving.budget import Budget
from ..solving.job import Job
from ..solving.matrix import Floats
from ..solving.model import supervised
from ..solving.solve import solve
from ..verify import verify
from .control import Control
from .warm import hinted, hints_of, warm_start

_log = logging.getLogger(__name__)

Formulate = Callable[[Case, Callable[[], bool]], Formulation | None]

# The part of the time left that a goal may use, by how many goals follow it.
_SHARE = (1.0, 0.8, 0.45)


class _OutOfTime(Exception):
    pass


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Building a model makes many small objects and no garbage. Searching them for some doubles its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@dataclass(frozen=True)
class _Verified:
    plan: AnyPlan
    accounts: Accounts
    values: Floats
    hints: Callable[[], list[list[Any]]]


def optimize(
    case: Case, control: Control, formulate: Formulate, start: Floats | None = None, looser: Formulate | None = None
) -> Outcome:
    """Raises InvalidInput for an objective without end.

    If `formulate` leaves out some plans, `looser` makes a model that underrates none, and only its bounds count.
    """
    return _Run(case, control).outcome(formulate, start, looser)


class _Run:
    def __init__(self, case: Case, control: Control) -> None:
        self._case = case
        self._solver = control.solver
        self._stop = control.stop
        self._on_progress = control.on_progress
        self._began = control.began
        self._deadline = control.deadline
        self._verified: _Verified | None = None
        self._bound: float | None = None
        self._rejected: str | None = None

    def outcome(self, formulate: Formulate, start: Floats | None, looser: Formulate | None) -> Outcome:
        settings = self._case.settings
        solver = self._solver
        self._tell()
        formulation = self._formulation(formulate)
        loose = self._formulation(looser) if looser else None
        if formulation is None or (looser and loose is None):
            return self._finish("no_plan", [])
        goals = formulation.goals
        job = Job(formulation.model.matrix(0), settings.gap, self._deadline, start)
        notes: list[str] = []
        proven = True
        for position, goal in enumerate(goals):
            objective = formulation.model.linear(goal.sign * goal.expression)
            share = _SHARE[len(goals) - 1 - position]
            deadline = time.time() + (self._deadline - time.time()) * share
            job = replace(job, matrix=replace(job.matrix, objective=objective), deadline=deadline)
            if loose:
                job = replace(job, looser=loose.model.matrix(goal.sign * loose.goals[position].expression))
            if job.start is None:
                job = self._from_last_plan(formulation, job)
            best = self._search(formulation, goal, job, solver)
            if best.values is None and not best.impossible and share < 1:
                best = self._search(formulation, goal, replace(job, deadline=self._deadline), solver)
            notes += best.notes
            if best.impossible == "unbounded":
                endless = "The objective has no end. Look for a loan, deposit, supply or stock that needs a limit."
                raise InvalidInput(formulation.endless or [Problem(None, None, endless)], self._case.warnings)
            if best.values is None:
                return self._finish("infeasible" if best.impossible else "no_plan", notes)
            if goal is goals[-1] and goal.name != settings.objective:
                break  # only settles ties, so its proof is not the plan's
            proven = proven and best.within(settings.gap)
            # The model can overrate a plan's cost, by a set-up that the plan then does not use.
            reached = min(objective.at(best.values), best.value + 1e-6 * max(1.0, abs(best.value)))
            job = replace(job, matrix=job.matrix.holding(objective, reached), start=best.values)
        return self._finish("optimal" if proven else "feasible", notes)

    def _from_last_plan(self, formulation: Formulation, job: Job) -> Job:
        """With that plan as its start, or else with its decisions as hints, of which the builder keeps what fits."""
        start = warm_start(self._case, formulation.model, job.matrix, job.deadline, self._stop)
        if start is not None:
            return replace(job, start=start)
        columns, values = hinted(self._case, formulation.model, job.matrix)
        hints = {column: min(values[column], job.matrix.upper[column]) for column in columns}
        return replace(job, matrix=replace(job.matrix, hints=hints))

    def _formulation(self, formulate: Formulate) -> Formulation | None:
        """None if time runs out first."""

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
        return self._stop.is_set() or time.time() > self._deadline

    def _search(self, formulation: Formulation, goal: Goal, job: Job, solver: str) -> Best:
        record = math.inf

        def accept(values: Floats) -> float | None:
            nonlocal record
            plan = formulation.plan(values.tolist())
            verdict = verify(self._case, plan)
            if not verdict.accepted or verdict.accounts is None:
                self._rejected = verdict.violations[0].message
                _log.debug("Rejected a solver's plan: %s", verdict.violations)
                return None
            value = goal.sign * verdict.accounts.measures[goal.name]
            if value < record:
                hints = partial(hints_of, self._case, formulation.model, job.matrix, values)
                record, self._verified = value, _Verified(plan, verdict.accounts, values, hints)
            return value

        def watch(best: Best) -> None:
            if goal.name == self._case.settings.objective:
                self._bound = goal.sign * best.bound + 0.0 if math.isfinite(best.bound) else None
            self._tell()

        budget = Budget(job.deadline, self._stop, progress=watch)
        best = solve(job.matrix, budget, accept, solver=solver, gap=job.gap, start=job.start, looser=job.looser)
        watch(best)
        return best

    def _standing(self) -> tuple[float | None, float | None]:
        """The objective and its bound. Settling ties can move the objective by rounding noise."""
        if self._verified is None:
            return None, self._bound
        objective = self._verified.accounts.measures[self._case.settings.objective]
        if self._bound is not None and math.isclose(objective, self._bound, rel_tol=1e-7, abs_tol=1e-7):
            return objective, objective
        return objective, self._bound

    def _tell(self) -> None:
        self._on_progress(Progress(time.time() - self._began, *self._standing()))

    def _finish(self, status: Status, notes: list[str]) -> Outcome:
        objective, bound = self._standing()
        if self._verified is None and self._rejected and status == "no_plan":
            notes = [*notes, f"The solver's answer was not a valid plan: {self._rejected}"]
        return Outcome(
            status,
            self._verified.plan if self._verified else None,
            self._verified.accounts if self._verified else None,
            objective,
            None if status == "infeasible" else bound,
            time.time() - self._began,
            self._stop.is_set(),
            tuple(dict.fromkeys(notes)),
            values=self._verified.values.tolist() if self._verified else (),
            hints=self._verified.hints() if self._verified else (),
        )
