"""The builder's course: better orders of modes, a first plan if they gave none, then better parts."""

from __future__ import annotations

import math
import time

import numpy as np

from .. import highs
from ..events import Ended
from ..job import Job
from ..matrix import Floats
from ..worker import News, Send
from .campaigns import CampaignSearch
from .dive import dive, follow_hints, groups
from .incumbent import Incumbent
from .parts import Neighbourhoods, relax_and_fix, solve_part
from .relaxation import Relaxation


def run(job: Job, send: Send, news: News, seed: int) -> Ended:
    _Builder(Incumbent(job, send, news), seed).work()
    return Ended("done")


class _Builder:
    def __init__(self, incumbent: Incumbent, seed: int) -> None:
        self._best = incumbent
        self._job = job = incumbent.job
        self._random = np.random.default_rng(seed)
        # With the modes of campaign lines fixed, tightening rows add nothing but time.
        self._matrix = job.matrix.without_tightening() if job.matrix.sequences else job.matrix
        self._neighbourhoods: Neighbourhoods | None = None

    def work(self) -> None:
        matrix = self._job.matrix
        if matrix.sequences:
            if not matrix.is_slow_to_relax and (bound := Relaxation(matrix).solve()) < math.inf:
                self._best.prove(bound)
            CampaignSearch(self._best, self._random, self._first_plan, self._improve_parts).run()
        else:
            self._first_plan()
        self._improve_parts(self._job.deadline)

    def _first_plan(self) -> None:
        best, matrix = self._best, self._matrix
        relaxation = Relaxation(matrix)
        bound = relaxation.solve()
        if bound == math.inf:
            return  # the solver will say whether there is no plan or no end to them
        best.prove(bound)
        if matrix.hints:
            follow_hints(relaxation, best.moment(0.2))
            best.offer(dive(relaxation, best.patience, matrix.is_huge), "last plan")
            relaxation.release(matrix.integers)
        best.offer(dive(relaxation, best.patience, matrix.is_huge), "diving")
        best.refresh()
        if best.values is None:
            until = time.time() + self._job.seconds() / 2
            best.offer(self._polished(relax_and_fix(matrix, groups(matrix), until)), "relax-and-fix")
        if best.values is None:
            best.offer(self._polished(solve_part(matrix, matrix.integers, self._job.seconds() * 0.9).values), "HiGHS")

    def _polished(self, values: Floats | None) -> Floats | None:
        return None if values is None else highs.polished(self._matrix, values, self._job.seconds())

    def _improve_parts(self, until: float) -> None:
        best = self._best
        while best.values is not None and self._matrix.decisions and time.time() < until:
            parts = self._neighbourhoods = self._neighbourhoods or Neighbourhoods(self._matrix, self._random)
            best.refresh()
            bound = parts.bound
            best.offer(parts.improve(best.values, until), "fix-and-optimize")
            if parts.bound > bound:
                best.prove(parts.bound)
