"""One minimisation under our own deadline.

The chosen solver works on the whole problem and proves bounds. Beside it, builders construct and
improve plans. Nothing counts as a plan until `accept` has passed it.
"""

from __future__ import annotations

import itertools
import math
import time
from dataclasses import replace

import numpy as np

from . import highs
from .best import Accept, Best
from .budget import Budget
from .cbc import Cbc
from .crew import CannotStart, Crew
from .events import Bounded, Ended, Found
from .job import Job
from .process import Runner
from .scaling import Scaling
from .solvers import CBC, HIGHS

__all__ = ["Accept", "Best", "Search"]

# In seconds.
_TICK = 0.1
_BUILDERS_AFTER = 0.5  # the longest that a small model keeps them waiting; most are over by then
_SECOND_OPINION = 1.5
_WRAP_UP = 2.0  # the longest wait for a stopped solver to hand over its plan
_CALM = 0.5  # the least time without a better plan after which the builders count as settled

_TRIAL = 0.25  # of the time left, for CBC on a large model with sequences
_MOST_BUILDERS = 3
_BUILDER, _BOUNDER = "The plan builder", "The search for a bound"


class Search:
    def __init__(self, job: Job, budget: Budget, accept: Accept) -> None:
        self._began = self._improved = time.time()
        self._scaling = Scaling(job)
        self._job = self._scaling.job
        self._accept = accept
        self._stop = budget.stop
        self._watch = budget.progress
        self._threads = budget.threads
        self._best = Best()
        self._crew = Crew()
        self._solver: Runner | None = None
        self._solver_name = ""
        self._builders: list[Runner] = []
        self._bounder: Runner | None = None
        self._builders_due = bool(job.matrix.decisions)
        self._seeds = itertools.count()
        self._cbc_waits = False
        self._trial_ends = math.inf
        self._deadline = job.deadline
        self._proven_at: float | None = None
        self._doubt_until = 0.0

    def run(self, solver: str) -> Best:
        matrix, best = self._job.matrix, self._best
        if self._job.start is not None:
            self._consider(Found(self._job.start, polished=True), None)
        empty = np.diff(matrix.starts) == 0
        if (matrix.row_lower[empty] > 1e-9).any() or (matrix.row_upper[empty] < -1e-9).any():
            best.impossible = "infeasible"
        elif not len(matrix.lower):
            self._consider(Found(np.zeros(0), polished=True), None)
            best.bounds["constant"] = matrix.objective.constant
        elif not self._out_of_time():
            with self._crew:
                self._open(solver)
                self._follow()
        if best.values is not None and best.impossible == "infeasible":
            best.impossible = None
        return self._standing()

    def _follow(self) -> None:
        self._steer()
        while (self._solver or ((self._builders or self._bounder) and not self._best.impossible)) and not self._over():
            self._take_events(_TICK)
            self._steer()
        for builder in self._builders:
            builder.kill()
        patience = time.time() + (_WRAP_UP if self._stop.is_set() else _WRAP_UP / 4)
        self._deadline = time.time()
        if self._solver and not self._best.within(self._job.gap) and self._solver.wrap_up():
            while self._solver and time.time() < patience:
                self._take_events(_TICK)
        self._take_events(0)

    # Who works on what, and for how long.

    def _steer(self) -> None:
        job, best, now = self._job, self._best, time.time()
        if self._out_of_time():
            return
        if best.within(job.gap):
            self._proven_at = self._proven_at or now
            if self._solver_name == CBC and self._in_doubt():
                self._call_highs(trial=_SECOND_OPINION - (0 if job.matrix.is_small else now - self._began))
            return
        self._proven_at = None
        if self._builders_due and (not job.matrix.is_small or now > self._began + _BUILDERS_AFTER):
            self._builders_due = False
            for _ in range(max(1, min(self._threads - 1, _MOST_BUILDERS))):
                self._add_builder()
        if self._cbc_waits and not self._bounder:
            self._cbc_waits = False
            if best.values is None or self._deadline - now > _TRIAL * (now - self._began):
                self._trial_ends = now + _TRIAL * (self._deadline - now)
                self._start_solver(CBC)
        if isinstance(self._solver, Cbc) and self._cbc_is_stuck():
            self._solver.kill()
            self._solver = None
            if not job.matrix.is_huge:  # there, a second builder would only repeat the first one's gains
                self._add_builder()
        if isinstance(self._solver, Cbc) and self._settled(0.25) and self._solver.gains_from(best):
            self._start_solver(CBC, cutoff=best.value - max(0.9 * job.gap, 5e-8) * abs(best.value))

    def _cbc_is_stuck(self) -> bool:
        """It has had its trial on a large model, and has closed next to none of the gap that the relaxation leaves."""
        best = self._best
        if best.values is None or not self._builders or _BOUNDER not in best.bounds or time.time() < self._trial_ends:
            return False
        return best.bound - best.bounds[_BOUNDER] < 0.1 * (best.value - best.bounds[_BOUNDER])

    def _open(self, solver: str) -> None:
        """Solvers are slow at the relaxation of a large model with sequences, and CBC gets nowhere without a plan."""
        job = self._job
        slow = job.matrix.is_slow_to_relax
        if slow or job.looser:
            whole = Job(job.looser or job.matrix, job.gap, job.deadline)
            self._bounder = self._start_helper(_BOUNDER, "bounder", whole)
        self._cbc_waits = slow and solver == CBC
        if not self._cbc_waits:
            self._start_solver(solver)

    def _add_builder(self) -> None:
        job = replace(self._job, start=self._best.values)
        if builder := self._start_helper(_BUILDER, "builder.run", job, next(self._seeds)):
            self._builders.append(builder)

    def _standing(self) -> Best:
        """What is proven of a model that leaves out some plans says nothing about the others."""
        best = self._best
        if self._job.looser:
            bounds = {name: bound for name, bound in best.bounds.items() if name == _BOUNDER}
            best = replace(best, bounds=bounds, impossible=None if best.impossible == "infeasible" else best.impossible)
        return self._scaling.own_standing(best)

    def _in_doubt(self) -> bool:
        """Now and then CBC's preprocessing loses the best plan, and it then proves a worse one."""
        job = self._job
        return bool(job.matrix.decisions) and not job.interim and not self._best.without(Cbc.NAME).within(job.gap)

    def _call_highs(self, trial: float) -> None:
        """HiGHS takes over when another solver ends early. A claim stands unless it is beaten in `trial` seconds."""
        if trial > 0 and time.time() < self._solver_deadline():
            self._doubt_until = time.time() + trial
            self._start_solver(HIGHS)

    def _solver_ended(self, name: str, ended: Ended) -> None:
        self._solver = None
        best, now = self._best, time.time()
        early = now < self._solver_deadline()
        if ended.ending in ("infeasible", "unbounded") and early:
            best.impossible = ended.ending  # at its time limit a solver may say so of any problem
        if self._out_of_time() or best.within(self._job.gap):
            return
        if ended.ending == "failed":
            instead = " HiGHS was used instead." if early and self._solver_name != HIGHS else ""
            best.notes.append(f"{name} failed: {ended.detail}.{instead}")
        if self._solver_name != HIGHS and early:
            best.bounds.pop(name, None)
            self._call_highs(trial=5 + 2 * (now - self._began))
        elif early and ended.ending != "failed":
            self._deadline = now

    def _out_of_time(self) -> bool:
        return self._stop.is_set() or time.time() >= self._deadline

    def _settled(self, calm: float) -> bool:
        """Whether the best plan has stood for that part of the time it took to find."""
        return time.time() > self._improved + max(_CALM, calm * (self._improved - self._began))

    def _over(self) -> bool:
        best, now = self._best, time.time()
        if self._out_of_time():
            return True
        if best.impossible and best.values is None:
            return now > self._doubt_until
        if self._job.looser and self._bounder:
            return False
        if self._proven_at is None or (self._solver and now < self._doubt_until and self._in_doubt()):
            return False
        # Within the gap. Builders that are still finding better plans may go on for as long again.
        extra = min(self._proven_at - self._began, 0.15 * (self._deadline - self._began))
        return not self._builders or best.within(0) or self._settled(1) or now > self._proven_at + extra

    # Starting them, and hearing from them.

    def _solver_deadline(self) -> float:
        """A solver that stops by itself a little early hands over its plan more surely than one we stop."""
        return self._deadline - min(_WRAP_UP, 0.1 * (self._deadline - self._began))

    def _start_solver(self, name: str, cutoff: float | None = None) -> None:
        if self._solver:
            self._solver.kill()
        self._solver_name = name
        job = replace(self._job, start=self._best.values, looser=None, deadline=self._solver_deadline())
        try:
            self._solver = self._crew.solver(name, job, cutoff)
        except CannotStart as error:
            self._solver_ended(name.upper(), Ended("failed", str(error)))

    def _start_helper(self, name: str, module: str, job: Job, *arguments: object) -> Runner | None:
        try:
            return self._crew.helper(name, module, job, *arguments)
        except CannotStart as error:
            self._best.notes.append(f"{name} failed: {error}.")
            return None

    def _take_events(self, patience: float) -> None:
        best, objective = self._best, self._job.matrix.objective
        events = self._crew.events(patience)
        # Checking a plan takes time, so the best goes first and spares the others.
        plans = [(event, sender) for sender, event in events if isinstance(event, Found)]
        for found, sender in sorted(plans, key=lambda plan: objective.at(plan[0].values)):
            self._consider(found, sender)
        for sender, event in events:
            if isinstance(event, Bounded):
                best.bounds[sender.name] = max(event.bound, best.bounds.get(sender.name, -math.inf))
            elif isinstance(event, Ended) and sender is self._solver:
                self._solver_ended(sender.name, event)
            elif isinstance(event, Ended) and sender in (*self._builders, self._bounder):
                self._helper_ended(sender, event)
        self._watch(self._standing())

    def _helper_ended(self, helper: Runner, ended: Ended) -> None:
        if helper in self._builders:
            self._builders.remove(helper)
        else:
            self._bounder = None
        if ended.ending == "failed" and not self._out_of_time():
            self._best.notes.append(f"{helper.name} failed: {ended.detail}.")

    def _consider(self, found: Found, sender: Runner | None) -> None:
        best, matrix = self._best, self._job.matrix
        if matrix.objective.at(found.values) >= best.value:
            return
        polished = None if found.polished else highs.polished(matrix, found.values, self._job.seconds() + 0.5)
        for values in (polished, found.values):
            value = None if values is None else self._accept(self._scaling.own_values(values))
            if values is None or value is None:
                continue
            if value * self._scaling.worth < best.value:
                best.values, best.value, self._improved = values, value * self._scaling.worth, time.time()
                best.found_by = found.method or (sender.name if sender else best.found_by)
                for runner in (*self._builders, self._solver):
                    if runner and runner is not sender:
                        runner.share(values)
            return
