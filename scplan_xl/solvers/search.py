"""Minimises one model under our own deadline.

The chosen solver works on the whole problem and proves bounds. Beside it, heuristics construct and improve plans.
`steering` shares out the cores between them. Nothing counts as a plan until `accept` has passed it.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from dataclasses import replace

from ..milp.matrix import Floats
from ..milp.noise import without_noise
from .backends import highs
from .budget import Budget
from .direct import is_trivial
from .events import IDLE, Bounded, Ended, Found
from .incumbent import Accept, Incumbent
from .job import Job
from .pool import WorkerPool
from .process import Runner
from .scaling import Scaling
from .steering import BOUNDING, WRAP_UP, Steering

_TICK = 0.1  # seconds
_REST = 5  # times as long as checking a plan took, before the next one is checked


class Search:
    def __init__(self, job: Job, budget: Budget, accept: Accept, solver: str) -> None:
        self._scaling = Scaling(job)
        self._job = self._scaling.job
        self._accept = accept
        self._budget = budget
        self._best = Incumbent()
        self._pool = WorkerPool()
        self._steering = Steering(self._job, self._best, self._pool, solver)
        self._unchecked: list[tuple[float, Found, Runner]] = []
        self._rested = 0.0

    def run(self) -> Incumbent:
        best = self._best
        if self._job.start is not None:
            self._consider(Found(self._job.start, polished=True), None)
        if not is_trivial(self._job.matrix, best, self._value) and not self._out_of_time():
            with self._pool:
                self._follow()
        if best.values is not None and best.impossible == "infeasible":
            best.impossible = None
        return self._standing()

    def _follow(self) -> None:
        steering = self._steering
        steering.steer()
        while not self._out_of_time() and not steering.is_over():
            self._take_events(_TICK)
            if not self._out_of_time():
                steering.steer()
        steering.deadline = time.time()
        for helper in (*steering.heuristics, steering.bounding):
            if helper:
                helper.kill()
        self._take_events(0)
        patience = time.time() + (WRAP_UP if self._budget.stop.is_set() else WRAP_UP / 4)
        if steering.solver and not self._best.within(self._job.gap) and steering.solver.wrap_up():
            while steering.solver and time.time() < patience:
                self._take_events(_TICK)

    def _out_of_time(self) -> bool:
        return self._budget.stop.is_set() or time.time() >= self._steering.deadline

    def _standing(self) -> Incumbent:
        """Returns the incumbent in the model's own units, without what is proven only of a restricted model."""
        best = self._best
        if self._job.looser:
            bounds = {name: bound for name, bound in best.bounds.items() if name == BOUNDING}
            best = replace(best, bounds=bounds, impossible=None if best.impossible == "infeasible" else best.impossible)
        return self._scaling.own_standing(best)

    def _take_events(self, patience: float) -> None:
        best, events = self._best, self._pool.events(patience)
        for sender, event in events:
            if isinstance(event, Found):
                self._receive(event, sender)
            elif isinstance(event, Bounded):
                best.bounds[sender.name] = max(event.bound, best.bounds.get(sender.name, -math.inf))
        endings = [(sender, event) for sender, event in events if isinstance(event, Ended)]
        # Checking takes a core from the search, so the best plan goes first and spares the others.
        self._unchecked.sort(key=lambda plan: plan[0])
        if self._unchecked and (endings or self._is_due(self._unchecked[0][0])):
            began = time.time()
            for _, found, sender in self._unchecked:
                self._consider(found, sender)
            self._unchecked, self._rested = [], time.time() + _REST * (time.time() - began)
        for sender, ending in endings:
            self._steering.ended(sender, ending)
        self._budget.progress(self._standing())

    def _receive(self, found: Found, sender: Runner) -> None:
        """Queues a plan for the verifier, and shares it at once so that heuristics build on each other's gains."""
        value = self._job.matrix.objective.at(found.values)
        self._unchecked.append((value, found, sender))
        heuristics = self._steering.heuristics
        if sender in heuristics and found.method != IDLE and value < self._best.value:
            for heuristic in heuristics:
                if heuristic is not sender:
                    heuristic.share(found.values)

    def _is_due(self, value: float) -> bool:
        best = self._best
        closes_gap = not best.within(self._job.gap) and value - best.bound <= self._job.gap * abs(value)
        is_first = best.values is None or best.found_by == IDLE
        return is_first or closes_gap or time.time() > self._rested or self._out_of_time()

    def _value(self, values: Floats) -> float | None:
        value = self._accept(self._scaling.own_values(values))
        return None if value is None else value * self._scaling.worth

    def _consider(self, found: Found, sender: Runner | None) -> None:
        best, steering = self._best, self._steering
        before = best.value
        if self._job.matrix.objective.at(found.values) >= before - 1e-10 * min(abs(before), 1e300):
            return
        found_by = found.method or (sender.name if sender else "")
        any(best.offer(values, self._value, found_by) for values in self._versions(found))
        if best.values is not None and best.value < before and found_by != IDLE:
            steering.improved = time.time()
            for runner in (steering.solver, *(() if sender in steering.heuristics else steering.heuristics)):
                if runner and runner is not sender:
                    runner.share(best.values)

    def _versions(self, found: Found) -> Iterator[Floats | None]:
        """Yields ways to read a solver's values as a plan, each for the case that the last is rejected."""
        matrix, seconds = self._job.matrix, self._job.seconds() + 0.5
        # For a linear program it only takes out CBC's noise in the last digits, which is not worth a long second solve.
        needs_polish = not found.polished and (bool(matrix.decisions) or matrix.simplex_seconds < _TICK)
        if needs_polish:
            yield highs.polished(matrix, found.values, seconds)
        yield found.values
        yield (clean := without_noise(matrix, found.values))
        if not needs_polish and matrix.decisions:
            yield highs.polished(matrix, clean, seconds)
