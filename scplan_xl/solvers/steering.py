"""Shares the cores between the chosen solver, the heuristics and the search for a bound, by their progress.

The solver and one worker of heuristics start together. CBC gives up its core if it is slow at the relaxation, or
closes next to none of a wide gap while the heuristics still find better plans. It gets the core back when they stall.
"""

from __future__ import annotations

import itertools
import math
import time
from dataclasses import replace

from ..milp.matrix import Floats
from .backends.cbc import IN_REACH, Cbc
from .backends.names import CBC, HIGHS
from .events import IDLE, Ended
from .incumbent import Incumbent
from .job import Job
from .pool import CannotStart, WorkerPool
from .process import Runner

HEURISTIC, BOUNDING = "The plan builder", "The search for a bound"

# In seconds.
WRAP_UP = 2.0  # the longest wait for a stopped solver to hand over its plan
_HEURISTICS_AFTER = 0.5  # the longest that a small model keeps them waiting; most are over by then
_SECOND_OPINION = 1.5
_FOR_RELAXATION = 2.0  # the least that a solver gets for it
_CALM = 0.5  # the least time without a better plan after which the heuristics count as settled
# As parts of the whole time.
_RELAXATION_SHARE = 0.04
_TRIAL = 0.12  # for CBC to close a tenth of the gap
_LINEAR_TRIAL = 0.3  # likewise for a linear program, which it solves outright or not at all
_STALL = 0.15  # without a better plan
_HAND_OVER = 0.01  # by which heuristics end early, so that their last plan arrives
_ALONE = 0.3  # the longest that a solver waits for the first plan, on one core or where it would be slow

_MOST_HEURISTICS = 3


class Steering:
    def __init__(self, job: Job, best: Incumbent, pool: WorkerPool, solver: str) -> None:
        self._job = job
        self._best = best
        self._pool = pool
        self._chosen = self._solver_name = solver
        self._began = self.improved = time.time()
        self._span = job.deadline - self._began
        self.deadline = job.deadline
        self.solver: Runner | None = None
        self.heuristics: list[Runner] = []
        self.bounding: Runner | None = None
        self._seeds = itertools.count()
        self._solver_began = math.inf
        self._bound_before = -math.inf  # the first that the solver has proven since then
        self._solver_waits = True
        self._is_displaced = False  # CBC, which happens only once
        self._has_stand_in = False  # a heuristic on its core
        self._heuristics_due = True
        self._bounding_due = True
        self._proven_at: float | None = None
        self._doubt_until = 0.0

    @property
    def _start(self) -> Floats | None:
        """Returns the incumbent as a warm start, unless it is the plan of doing nothing, which is a bad one."""
        return None if self._best.found_by == IDLE else self._best.values

    def is_over(self) -> bool:
        best, now = self._best, time.time()
        if not self.solver and (best.impossible or not (self.heuristics or self.bounding)):
            return True
        if best.impossible and best.values is None:
            return now > self._doubt_until
        if self._job.looser and self.bounding:
            return False
        if self._proven_at is None or (self.solver and now < self._doubt_until and self._in_doubt()):
            return False
        # Within the gap. Heuristics that are still finding better plans may go on for as long again.
        extra = min(self._proven_at - self._began, 0.15 * self._span)
        return not self.heuristics or best.within(0) or self._settled(1) or now > self._proven_at + extra

    def steer(self) -> None:
        job, best, now = self._job, self._best, time.time()
        if self._bounding_due and job.looser:
            self._start_bounding()
        if best.within(job.gap):
            self._proven_at = self._proven_at or now
            if self._solver_name == CBC and self._in_doubt():
                self._call_highs(trial=_SECOND_OPINION - (0 if job.matrix.is_small else now - self._began))
            return
        self._proven_at = None
        if self._heuristics_due and (not job.matrix.is_small or now > self._began + _HEURISTICS_AFTER):
            self._heuristics_due = False
            for _ in range(max(1, min(job.threads - 1, _MOST_HEURISTICS)) if job.matrix.decisions else 1):
                self._add_heuristic()
        if self._solver_waits:
            self._use_spare_core(now)
        elif self.solver:
            self._judge_solver(now)

    def _use_spare_core(self, now: float) -> None:
        job = self._job
        if now > self._solver_deadline() and not self._bounding_due:
            return
        awaits_plan = bool(self.heuristics) and self._start is None and now < self._began + _ALONE * self._span
        if job.threads == 1 and awaits_plan:
            return
        if self._chosen != CBC or not self.heuristics or not self._employ_others(now, awaits_plan):
            if len(self.heuristics) >= max(2, job.threads):
                self.heuristics.pop().kill()
            self._solver_waits = False
            self._start_solver(self._chosen)

    def _employ_others(self, now: float, awaits_plan: bool) -> bool:
        """Gives CBC's core to the search for a bound or to a heuristic. Returns False if CBC should have it."""
        job, seconds = self._job, self._job.matrix.simplex_seconds
        is_linear = not job.matrix.decisions
        if is_linear and awaits_plan and seconds > 1 and now < self._began + 3 * seconds:
            return True  # the heuristic is solving it, and a second solve beside that would only slow it down
        if self._bounding_due and seconds > (_LINEAR_TRIAL if is_linear else _TRIAL) * self._span:
            self._start_bounding()
        if self._bounding_due:
            return False
        # Without any plan by now there may be none, which only a solver can tell.
        if awaits_plan or (self.bounding and (self._best.values is not None or job.looser)):
            return True
        is_stalled = self._settled(1) and now > self.improved + _STALL * self._span
        if self._start is None or (is_stalled and seconds < job.seconds()):
            return False
        if not is_linear and len(self.heuristics) < job.threads and not self._has_stand_in:
            self._has_stand_in = True
            self._add_heuristic()
        return True

    def _judge_solver(self, now: float) -> None:
        assert self.solver
        job, best = self._job, self._best
        proven = best.bounds.get(self.solver.name, -math.inf)
        if self._bound_before == -math.inf:
            self._bound_before = proven
        may_displace = isinstance(self.solver, Cbc) and not self.solver.holds_better(best)
        may_displace = may_displace and not self._is_displaced and bool(self.heuristics)
        if proven == -math.inf and job.matrix.decisions and self._bounding_due:
            if now > max(self._solver_began, self.solver.launched) + max(
                _FOR_RELAXATION, _RELAXATION_SHARE * self._span
            ):
                self._start_bounding()
                if may_displace and len(self.heuristics) + 2 > job.threads:
                    self._displace()
        elif may_displace and self._is_stuck(proven, now):
            self._bounding_due = False
            self._displace()
        is_news = self.improved > self._solver_began and self._settled(0.25)
        if isinstance(self.solver, Cbc) and is_news and self.solver.gains_from(best):
            self._start_solver(CBC)

    def _is_stuck(self, proven: float, now: float) -> bool:
        best, matrix = self._best, self._job.matrix
        had_trial = now >= self._solver_began + _TRIAL * self._span
        heuristics_gain = self._start is not None and now <= self.improved + _STALL * self._span / 3
        if matrix.in_stages or not (matrix.decisions and had_trial and heuristics_gain):
            return False
        is_wide = best.value - best.bound > IN_REACH * abs(best.value)
        is_slow = proven - self._bound_before < 0.1 * (best.value - self._bound_before)
        return proven == -math.inf or (is_wide and is_slow)

    def _displace(self) -> None:
        assert self.solver
        self.solver.kill()
        self.solver, self._solver_waits, self._is_displaced = None, True, True

    def _in_doubt(self) -> bool:
        """Tells whether the proof is CBC's alone. Its preprocessing now and then cuts off the best plan."""
        job = self._job
        return bool(job.matrix.decisions) and not job.interim and not self._best.without(Cbc.NAME).within(job.gap)

    def _settled(self, calm: float) -> bool:
        """Tells whether the incumbent has stood for that part of the time it took to find."""
        return time.time() > self.improved + max(_CALM, calm * (self.improved - self._began))

    def _solver_deadline(self) -> float:
        """Returns a slightly early deadline, as a solver that stops by itself hands over its plan more surely."""
        return self.deadline - min(WRAP_UP, 0.1 * (self.deadline - self._began))

    def _call_highs(self, trial: float) -> None:
        """Starts HiGHS after another solver has ended early, and gives it `trial` seconds to overrule that one."""
        if trial > 0 and time.time() < self._solver_deadline():
            self._doubt_until = time.time() + trial
            self._start_solver(HIGHS)

    def _start_solver(self, name: str) -> None:
        """Starts or restarts the solver. Once the incumbent is near the bound, CBC gets its value as a cutoff."""
        best, cutoff = self._best, None
        is_restart = name == CBC and (self.solver is not None or not self._bounding_due)
        if is_restart and self._start is not None and best.value - best.bound < IN_REACH * abs(best.value):
            cutoff = best.value - max(0.9 * self._job.gap, 5e-8) * abs(best.value)
        if self.solver:
            self.solver.kill()
        self._solver_name, self._solver_began = name, time.time()
        job = replace(self._job, start=self._start, looser=None, deadline=self._solver_deadline())
        try:
            self.solver = self._pool.solver(name, job, cutoff)
        except CannotStart as error:
            self._solver_ended(name.upper(), Ended("failed", str(error)))

    def _start_bounding(self) -> None:
        job, self._bounding_due = self._job, False
        whole = Job(job.looser or job.matrix, job.gap, job.deadline)
        self.bounding = self._pool.helper(BOUNDING, "bounding", whole, job.looser is not None)

    def _add_heuristic(self) -> None:
        job = replace(
            self._job, start=self._start, bound=self._best.bound, deadline=self.deadline - _HAND_OVER * self._span
        )
        self.heuristics.append(self._pool.helper(HEURISTIC, "heuristics.run", job, next(self._seeds)))

    def ended(self, runner: Runner, ended: Ended) -> None:
        if runner is self.solver:
            self._solver_ended(runner.name, ended)
            return
        if runner in self.heuristics:
            self.heuristics.remove(runner)
        elif runner is self.bounding:
            self.bounding = None
        else:  # it was killed
            return
        if ended.ending == "failed" and time.time() < self.deadline:
            self._best.notes.append(f"{runner.name} failed: {ended.detail}.")

    def _solver_ended(self, name: str, ended: Ended) -> None:
        self.solver = None
        best, now = self._best, time.time()
        early = now < self._solver_deadline()
        if ended.ending in ("infeasible", "unbounded") and early:
            best.impossible = ended.ending  # at its time limit a solver may say so of any problem
        if now >= self.deadline or best.within(self._job.gap):
            return
        if ended.ending == "failed":
            instead = " HiGHS was used instead." if early and self._solver_name != HIGHS else ""
            best.notes.append(f"{name} failed: {ended.detail}.{instead}")
        if self._solver_name != HIGHS and early:
            best.bounds.pop(name, None)
            self._call_highs(trial=5 + 2 * (now - self._began))
        elif early and ended.ending != "failed":
            self.deadline = now
