"""Runs the primal heuristics in one worker: a first plan, and then better ones."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from ..events import Ended
from ..job import Job
from ..worker import IncumbentQueue, Send
from .campaigns import CampaignSearch
from .construction import Construction
from .improvement import Improvement
from .incumbent import LocalIncumbent


def run(job: Job, send: Send, incumbents: IncumbentQueue, seed: int) -> Ended:
    best, random = LocalIncumbent(job, send, incumbents), np.random.default_rng(seed)
    # With the modes of campaign lines fixed, tightening rows add nothing but time.
    matrix = job.matrix.without_tightening() if job.matrix.sequences else job.matrix
    construction = Construction(best, matrix, seed)
    if not matrix.decisions:
        construction.linear()
        return Ended("done")

    @cache
    def improvement() -> Improvement:
        return Improvement(best, matrix, random, construction.guide)

    if matrix.sequences:
        if matrix.campaign_plant is None:  # or else dispatching has a plan as soon
            construction.idle()
        CampaignSearch(best, matrix, random, construction.mixed_integer, lambda until: improvement().run(until)).run()
    # A worker that joins a search under way needs the relaxation only to tell which sites are worth trying.
    elif job.start is None or job.bound == -math.inf or any(d.period is None for d in matrix.decisions.values()):
        construction.idle()
        construction.mixed_integer()
    improvement().run(job.deadline)
    return Ended("done")
