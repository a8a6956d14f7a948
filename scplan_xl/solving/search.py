"""One minimisation under our own deadline.

The chosen solver works on the whole problem and proves bounds. Beside it, builders construct and
improve plans. Nothing counts as a plan until `accept` has passed it.
"""

from __future__ import annotations

import math
import os
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path
from queue import Empty

import numpy as np

from . import highs
from .cbc import Cbc
from .events import Bounded, Ended, Event, Found
from .job import Job
from .matrix import Floats
from .process import Inbox, Process
from .solvers import CBC, HIGHS, start_solver
from .worker import Worker

_TICK = 0.1
_BUILDERS_AFTER = 0.5  # seconds; most small cases are over by then
_MOST_BUILDERS = 3
_SECOND_OPINION = 1.5  # seconds
_WRAP_UP = 2.0  # the longest wait for a stopped solver to hand over its plan

# The true value of the plan that the values stand for, or None if they stand for no valid plan.
Accept = Callable[[Floats], float | None]


@dataclass
class Best:
    values: Floats | None = None
    value: float = math.inf
    bounds: dict[str, float] = field(default_factory=dict)  # by who claims it
    impossible: str | None = None  # "infeasible" or "unbounded"
    notes: list[str] = field(default_factory=list)

    @property
    def _noise(self) -> float:
        return 0.0 if self.values is None else 1e-7 * max(1.0, abs(self.value))

    @property
    def bound(self) -> float:
        """A claim that a verified plan contradicts is dropped."""
        bound = max((b for b in self.bounds.values() if b <= self.value + 10 * self._noise), default=-math.inf)
        return self.value if bound >= self.value - self._noise else bound

    def within(self, gap: float) -> bool:
        return self.values is not None and self.value - self.bound <= gap * abs(self.value) * (1 + 1e-9)


class Search:
    def __init__(self, job: Job, accept: Accept, stop: threading.Event, watch: Callable[[Best], None]) -> None:
        self._job = job
        self._accept = accept
        self._stop = stop
        self._watch = watch
        self._best = Best()
        self._inbox = Inbox()
        self._cleanup = ExitStack()
        self._solver: Process | None = None
        self._solver_name = ""
        self._builders: list[Worker] = []
        self._began = time.time()
        self._deadline = job.deadline
        self._second_opinion_until = 0.0

    def run(self, solver: str) -> Best:
        matrix = self._job.matrix
        if self._job.start is not None:
            self._consider(Found(self._job.start, polished=True), None)
        empty = np.diff(matrix.starts) == 0
        if (matrix.row_lower[empty] > 1e-9).any() or (matrix.row_upper[empty] < -1e-9).any():
            self._best.impossible = "infeasible"
        elif not len(matrix.lower):
            self._consider(Found(np.zeros(0), polished=True), None)
            self._best.bounds["constant"] = matrix.objective.constant
        elif not self._over():
            with self._cleanup:
                self._start_solver(solver)
                self._follow()
        if self._best.values is not None and self._best.impossible == "infeasible":
            self._best.impossible = None
        return self._best

    def _folder(self) -> Path:
        folder = tempfile.TemporaryDirectory(prefix="scplan-", ignore_cleanup_errors=True)
        return Path(self._cleanup.enter_context(folder))

    def _current_job(self) -> Job:
        # A solver that stops by itself a little early hands over its plan more surely than one we stop.
        margin = min(_WRAP_UP, 0.1 * (self._deadline - self._began))
        return replace(self._job, start=self._best.values, deadline=self._deadline - margin)

    def _start_solver(self, name: str) -> None:
        self._solver_name = name
        try:
            self._solver = start_solver(name, self._current_job(), self._folder(), self._inbox)
        except (OSError, ImportError) as error:
            self._solver_ended(name.upper(), Ended("failed", f"it could not be started: {error}"))
        else:
            self._cleanup.callback(self._solver.kill)

    def _start_builders(self) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        job = replace(self._job, start=self._best.values)
        for seed in range(max(1, min(cores - 1, _MOST_BUILDERS))):
            try:
                builder = Worker("The plan builder", "builder.run", job, self._folder(), self._inbox, seed)
            except OSError as error:
                self._best.notes.append(f"The plan builder could not be started: {error}.")
                return
            self._cleanup.callback(builder.kill)
            self._builders.append(builder)

    def _out_of_time(self) -> bool:
        return self._stop.is_set() or time.time() >= self._deadline

    def _over(self) -> bool:
        if self._out_of_time():
            return True
        checking = self._solver is not None and time.time() < self._second_opinion_until
        return self._best.within(self._job.gap) and (not checking or self._proven_without_cbc())

    def _proven_without_cbc(self) -> bool:
        others = {name: bound for name, bound in self._best.bounds.items() if name != Cbc.NAME}
        return replace(self._best, bounds=others).within(self._job.gap)

    def _needs_second_opinion(self) -> bool:
        """Now and then CBC's preprocessing loses the best plan, and it then proves a worse one."""
        unchecked = self._solver_name == CBC and bool(self._job.matrix.decisions)
        return unchecked and self._best.within(self._job.gap) and not self._proven_without_cbc()

    def _ask_second_opinion(self) -> None:
        """HiGHS gets a moment to beat the proof. If it does, the proof is dropped and HiGHS goes on."""
        if self._out_of_time():
            return
        now = time.time()
        if self._solver:
            self._solver.kill()
        self._second_opinion_until = now + _SECOND_OPINION + 0.1 * (now - self._began)
        self._start_solver(HIGHS)

    def _follow(self) -> None:
        builders_due = bool(self._job.matrix.decisions)
        while (self._solver or (self._builders and not self._best.impossible)) and not self._over():
            self._take_event()
            if self._needs_second_opinion():
                builders_due = False
                self._ask_second_opinion()
            if builders_due and self._solver and time.time() > self._began + _BUILDERS_AFTER and not self._over():
                builders_due = False
                self._start_builders()
        for builder in self._builders:
            builder.kill()
        patience = time.time() + (_WRAP_UP if self._stop.is_set() else _WRAP_UP / 4)
        self._deadline = time.time()
        if self._solver and not self._best.within(self._job.gap) and self._solver.wrap_up():
            while self._solver and time.time() < patience:
                self._take_event()
        while not self._inbox.empty():
            self._take_event()

    def _take_event(self) -> None:
        try:
            sender, event = self._inbox.get(timeout=_TICK)
        except Empty:
            pass
        else:
            self._handle(sender, event)
        self._watch(self._best)

    def _handle(self, sender: Process, event: Event) -> None:
        best = self._best
        if isinstance(event, Found):
            self._consider(event, sender)
        elif isinstance(event, Bounded):
            best.bounds[sender.name] = max(event.bound, best.bounds.get(sender.name, -math.inf))
        elif sender is self._solver:
            self._solver_ended(sender.name, event)
        elif isinstance(sender, Worker) and sender in self._builders:
            self._builders.remove(sender)
            if event.ending == "failed" and not self._over():
                best.notes.append(f"{sender.name} failed: {event.detail}.")

    def _solver_ended(self, name: str, ended: Ended) -> None:
        self._solver = None
        best, now = self._best, time.time()
        if ended.ending in ("infeasible", "unbounded") and now < self._current_job().deadline:
            best.impossible = ended.ending  # at its time limit a solver may say so of any problem
        if self._over():
            return
        if ended.ending == "failed":
            instead = "" if self._solver_name == HIGHS else " HiGHS was used instead."
            best.notes.append(f"{name} failed: {ended.detail}.{instead}")
        if self._solver_name == HIGHS:
            if now < self._current_job().deadline and ended.ending != "failed":
                self._deadline = now
        elif now < self._current_job().deadline:
            # It ended early without a proven plan. CBC's preprocessing is known to lose feasible plans
            # and to return broken ones, so a second solver gets a say.
            if best.impossible and best.values is None:
                self._deadline = min(self._deadline, now + 5 + 2 * (now - self._began))
            best.bounds.pop(name, None)
            self._start_solver(HIGHS)

    def _consider(self, found: Found, sender: Process | None) -> None:
        best, matrix = self._best, self._job.matrix
        if matrix.objective.at(found.values) >= best.value:
            return
        candidates = [found.values]
        if not found.polished:
            polished = highs.polished(matrix, found.values, max(1.0, self._deadline - time.time()))
            candidates = [found.values] if polished is None else [polished, found.values]
        for values in candidates:
            value = self._accept(values)
            if value is not None:
                if value < best.value:
                    best.values, best.value = values, value
                    for process in (*self._builders, self._solver):
                        if isinstance(process, Worker) and process is not sender:
                            process.share(values)
                return
