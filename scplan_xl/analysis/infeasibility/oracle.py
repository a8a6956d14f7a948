"""Tests whether a changed input has any plan, which is much quicker than finding its best plan."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

from ...data.case import Case
from ...data.plan.outcome import Outcome, Progress
from ...optimizing import optimize_case
from ...optimizing.acceptor import Acceptor
from ...planners.events.formulate import formulate as events
from ...planners.formulation import Formulation
from ...planners.periods.formulate import formulate as periods
from ...problems import InvalidInput
from ...solvers.budget import Budget
from ...solvers.direct import Direct
from ...solvers.solve import relaxation, solve

# Planners whose model admits every plan. Any other is asked through its own search.
MODELS: dict[str, Callable[[Case, Callable[[], bool]], Formulation | None]] = {"periods": periods, "events": events}
FEW_DECISIONS = 300  # with more integer variables, a quick trial solves only the LP relaxation
# Shares of the time left that one solve may take.
_QUICK_SHARE = 0.12
_THOROUGH_SHARE = 0.3


class Feasible(Enum):
    NO = auto()  # proven
    YES = auto()  # a plan was found and verified
    UNKNOWN = auto()  # not ruled out
    INVALID = auto()  # the changes do not make valid input

    @property
    def possible(self) -> bool:
        return self in (Feasible.YES, Feasible.UNKNOWN)


@dataclass(frozen=True, eq=False)
class Relaxable:
    """Describes a value that can be eased as far as `loosest`, to make a plan easier to find."""

    value: Any
    loosest: Any
    whole: bool

    @property
    def gradual(self) -> bool:
        return isinstance(self.value, float) and isinstance(self.loosest, float)


Relaxed = Mapping[Any, Any]  # a Relaxable to its new value


class OutOfTime(Exception):
    """The deadline has passed, or the user has asked to stop."""


class FeasibilityOracle:
    """Runs trials on the cases that `build` makes, and remembers their answers. A trial may raise OutOfTime."""

    def __init__(
        self, build: Callable[[Relaxed], Case], deadline: float, stop: threading.Event, tick: Callable[[], None]
    ) -> None:
        self._build = build
        self._deadline = deadline
        self.stop = stop
        self.tick = tick
        self._known: dict[tuple[frozenset[Any], bool], Feasible] = {}
        self.strict = False  # if set, quick trials keep integrality in a large model too

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.time()

    def quick(self, relaxed: Relaxed) -> Feasible:
        """Runs a cheap trial. It ignores price curves, and in a large model integrality, so it may prove only NO."""
        key = _key(relaxed), self.strict
        if key not in self._known:
            self._known[key] = self._try(relaxed, thorough=False)
        return self._known[key]

    def thorough(self, relaxed: Relaxed) -> Feasible:
        """Runs a trial that goes on to the planner's own search. It gives UNKNOWN if its share of the time runs out."""
        answer = self._known.get((_key(relaxed), self.strict), Feasible.UNKNOWN)
        if answer is Feasible.UNKNOWN:
            answer = self._known[_key(relaxed), self.strict] = self._try(relaxed, thorough=True)
        return answer

    def verified(self, relaxed: Relaxed) -> bool:
        """Tells whether a trial so far has found a plan for exactly these values."""
        return self._known.get((_key(relaxed), self.strict)) is Feasible.YES

    def _over(self) -> bool:
        self.tick()
        return self.stop.is_set() or self.seconds_left <= 0

    def _try(self, relaxed: Relaxed, thorough: bool) -> Feasible:
        if self._over():
            raise OutOfTime
        try:
            case = self._build(relaxed)
            formulate = MODELS.get(case.settings.planner)
            answer = self._by_model(case, formulate(case, self._over), thorough) if formulate else Feasible.UNKNOWN
            if answer is Feasible.UNKNOWN and (thorough or not formulate):
                seconds = self.seconds_left * (_THOROUGH_SHARE if thorough else _QUICK_SHARE)
                outcome = first_plan(case, seconds, self._over)
                answer = Feasible.YES if outcome.plan else Feasible.NO if outcome.status == "infeasible" else answer
        except InvalidInput:
            return Feasible.INVALID
        if answer is Feasible.UNKNOWN and self._over():
            raise OutOfTime
        return answer

    def _by_model(self, case: Case, formulation: Formulation | None, thorough: bool) -> Feasible:
        if formulation is None:
            raise OutOfTime
        matrix, accept = formulation.model.matrix(0), Acceptor(case, formulation)
        budget = Budget(self._deadline, self.stop, progress=lambda _: self.tick())
        best = solve(relaxation(matrix), budget, matrix.objective.at if matrix.decisions else accept, solver=Direct())
        if matrix.decisions and not best.impossible:
            if not (thorough or self.strict or len(matrix.decisions) <= FEW_DECISIONS):
                return Feasible.UNKNOWN
            best = solve(matrix.without_tightening(), budget.share(_QUICK_SHARE), accept, solver=Direct())
        return Feasible.NO if best.impossible else Feasible.YES if accept.best else Feasible.UNKNOWN


def _key(relaxed: Relaxed) -> frozenset[Any]:
    return frozenset((relaxable, value) for relaxable, value in relaxed.items() if value != relaxable.value)


def first_plan(case: Case, seconds: float, give_up: Callable[[], bool]) -> Outcome:
    """Runs the planner's own search until its first verified plan. Raises InvalidInput."""
    enough = threading.Event()

    def watch(progress: Progress) -> None:
        if progress.objective is not None or give_up():
            enough.set()

    settings = replace(case.settings, time_limit=max(0.01, seconds))
    return optimize_case(replace(case, settings=settings), enough, watch)


def loosened(relaxables: Iterable[Relaxable]) -> dict[Relaxable, object]:
    return {relaxable: relaxable.loosest for relaxable in relaxables}
