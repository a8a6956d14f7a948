"""Runs the search on the simulation: a first schedule, then ever longer rounds of beam search or annealing."""

from __future__ import annotations

import math
import time
from random import Random

from ....milp.campaign_plant import CampaignPlant
from ....milp.matrix import Matrix
from ..cooling import Progress, progress_within
from ..incumbent import LocalIncumbent
from ..state_graph import StateGraph
from .annealing import anneal
from .beam import Beam
from .completion import complete_schedule
from .costing import Costing
from .dispatch import first_schedule, idle_schedule
from .schedule import CampaignSchedule
from .timeline import Timeline

_GROWTH = 5  # each round is this many times longer or wider than the last
_FIRST_WIDTH, _MOST_CELLS = 40, 2e7  # the beam's width at first, and its width times slices at most
_FIRST_MOVES, _AMPLE_MOVES = 60, 5000  # for each campaign: in the first round, and in one that leaves little to find
_FIRST_ROUND = 0.08  # of the time, at most
_PAUSE = 3.0  # seconds between the plans of one round, at least, once there is a plan


class SequenceSearch:
    def __init__(self, matrix: Matrix, plant: CampaignPlant, incumbent: LocalIncumbent, seed: int) -> None:
        self._matrix = matrix
        self._best = incumbent
        self._random = Random(seed)
        self._costing = Costing(plant)
        self._timelines = [Timeline(line, self._costing) for line in plant.lines]
        self._record = math.inf  # the best of its own plans, in the model's terms
        self._completion_time = 0.0  # the seconds that it takes to make a plan of a schedule

    def run(self, until: float) -> None:
        """Searches until that time, or until longer rounds no longer help."""
        schedule = self._start()
        beam = Beam.of(self._costing, self._timelines)
        if not (beam and self._widen(beam, schedule, until)):
            self._anneal(schedule, until)

    def _offer(self, schedule: CampaignSchedule, method: str) -> None:
        began = time.time()
        values = complete_schedule(self._matrix, schedule, self._best.patience, hasty=self._best.values is None)
        self._completion_time = time.time() - began
        self._best.refresh()
        self._best.offer(values, method)
        if values is not None:
            self._record = min(self._record, self._matrix.objective.at(values))

    def _start(self) -> CampaignSchedule:
        """Offers the first plans. Returns the better of the dispatching rule's schedule and that of a known plan."""
        known, hints, schedules = self._best.values, self._matrix.hints, []
        if known is None and hints:
            known = self._matrix.hinted()
        if known is not None:
            paths = [StateGraph(sequence).read(known) for sequence in self._matrix.sequences]
            lines = [timeline.along(path) for path, timeline in zip(paths, self._timelines, strict=True)]
            schedules.append(CampaignSchedule(self._costing, self._timelines, lines))
            if self._best.values is None:
                self._offer(schedules[0], "last plan")
        schedules.append(first_schedule(self._costing, self._timelines))
        self._offer(schedules[-1], "dispatching")
        if self._best.values is None:
            self._offer(idle_schedule(self._costing, self._timelines), "dispatching")
        return min(schedules, key=lambda schedule: schedule.value)

    def _widen(self, beam: Beam, schedule: CampaignSchedule, until: float) -> bool:
        """Runs ever wider beams. Returns whether any of them gave a plan."""
        timeline, width, record, misses = self._timelines[0], _FIRST_WIDTH, math.inf, 0
        while misses < 3 and width * len(timeline.edges) <= _MOST_CELLS:
            began = time.time()
            if (found := beam.search(width, until)) is None:
                break
            misses += 1
            if found.cost < record:
                record, misses = found.cost, 0
                self._offer(schedule.with_lines([timeline.chain(found.runs)]), "beam search")
            if found.exhaustive or time.time() + _GROWTH * (time.time() - began) > until:
                break
            if width == _FIRST_WIDTH:
                beam.price_slices(time.time() + (until - time.time()) / 3)
            width *= _GROWTH
        return record < math.inf and self._record < math.inf

    def _anneal(self, schedule: CampaignSchedule, until: float) -> None:
        """Anneals in ever longer rounds, each from the best schedule so far. The last takes all the time left.

        On a rough simulation, the first round that gives no better plan is the last.
        """
        each, seconds = _FIRST_MOVES, 0.0
        while (left := until - 1.5 * self._completion_time - time.time()) > 0:
            began, record, last = time.time(), self._record, 3 * _GROWTH * seconds > left
            moves = math.inf if last else each * max(10, sum(map(len, schedule.lines)))
            progress = progress_within(left if seconds else _FIRST_ROUND * left, moves)
            start = schedule.with_store_penalty()
            schedule = self._round(start, progress)
            hopeful = self._record < math.inf or schedule.value < start.value  # it has a plan, or comes nearer to one
            trusted = self._costing.plant.complete and hopeful and each < _AMPLE_MOVES
            if last or not (trusted or self._record < record):
                return
            each, seconds = _GROWTH * each, time.time() - began

    def _round(self, start: CampaignSchedule, progress: Progress) -> CampaignSchedule:
        """Anneals once and returns the best schedule. It offers plans on the way, in case the search is stopped."""
        best = offered = start.lines
        since = time.time()
        for best in anneal(start, self._random, progress):
            if time.time() - since > max(_PAUSE * (self._best.values is not None), 10 * self._completion_time):
                self._offer(start.with_lines(best), "annealing")
                offered, since = best, time.time()
        schedule = start.with_lines(best)
        if best is not offered:
            self._offer(schedule, "annealing")
        return schedule
