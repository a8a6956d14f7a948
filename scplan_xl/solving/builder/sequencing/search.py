"""The course of the direct search: a first schedule, then ever longer rounds of beam search or annealing.

The simulation only chooses each line's path through its modes. With those fixed, the model itself gives the
quantities, so every rule holds whether the simulation knows it or not.
"""

from __future__ import annotations

import math
import time
from functools import partial
from random import Random

import numpy as np

from ...matrix import Floats, Matrix
from ...shop import Shop
from ..cutout import cut_out
from ..dive import dive
from ..incumbent import Incumbent
from ..paths import Paths
from ..relaxation import Relaxation
from .annealing import anneal
from .beam import Beam
from .costing import Costing
from .dispatch import first_schedule, idle_schedule
from .layout import Layout
from .schedule import Schedule

_GROWTH = 5  # each round is this many times longer or wider than the last
_FIRST_WIDTH, _MOST_CELLS = 40, 2e7  # the beam's width at first, and its width times slices at most
_FIRST_MOVES, _AMPLE_MOVES = 60, 5000  # for each campaign: in the first round, and in one that leaves little to find


class SequenceSearch:
    def __init__(self, matrix: Matrix, shop: Shop, incumbent: Incumbent, seed: int) -> None:
        self._matrix = matrix
        self._best = incumbent
        self._random = Random(seed)
        self._costing = Costing(shop)
        self._layouts = [Layout(line, self._costing) for line in shop.lines]
        self._record = math.inf  # the best of its own plans, in the model's terms
        self._settling = 0.0  # the seconds that it takes to make a plan of a schedule

    def run(self, until: float) -> None:
        """Ends early once longer rounds no longer help."""
        schedule = self._start()
        beam = Beam.of(self._costing, self._layouts)
        if not (beam and self._widen(beam, schedule, until)):
            self._anneal(schedule, until)

    def _offer(self, schedule: Schedule, method: str) -> bool:
        """Returns whether the schedule gives a better plan than this search has had."""
        began = time.time()
        values = plan_of(self._matrix, schedule, self._best.patience, hasty=self._best.values is None)
        self._settling = time.time() - began
        self._best.refresh()
        self._best.offer(values, method)
        value = math.inf if values is None else self._matrix.objective.at(values)
        gained, self._record = value < self._record, min(value, self._record)
        return gained

    def _start(self) -> Schedule:
        """Offers the first plans. Returns the better of the dispatching rule's schedule and that of a known plan."""
        known, hints, schedules = self._best.values, self._matrix.hints, []
        if known is None and hints:
            known = np.zeros(len(self._matrix.lower))
            known[list(hints)] = list(hints.values())
        if known is not None:
            paths = [Paths(sequence).read(known) for sequence in self._matrix.sequences]
            lines = [layout.along(path) for path, layout in zip(paths, self._layouts, strict=True)]
            schedules.append(Schedule(self._costing, self._layouts, lines))
            if self._best.values is None:
                self._offer(schedules[0], "last plan")
        schedules.append(first_schedule(self._costing, self._layouts))
        self._offer(schedules[-1], "dispatching")
        if self._best.values is None:
            self._offer(idle_schedule(self._costing, self._layouts), "dispatching")
        return min(schedules, key=lambda schedule: schedule.value)

    def _widen(self, beam: Beam, schedule: Schedule, until: float) -> bool:
        """Runs ever wider beams. Returns whether any of them gave a plan."""
        layout, width, record, misses, planned = self._layouts[0], _FIRST_WIDTH, math.inf, 0, False
        while misses < 3 and width * len(layout.edges) <= _MOST_CELLS:
            began = time.time()
            if (found := beam.search(width, until)) is None:
                break
            misses += 1
            if found.cost < record:
                record, misses = found.cost, 0
                planned |= self._offer(schedule.holding([layout.chain(found.runs)]), "beam search")
            if found.exhaustive or time.time() + _GROWTH * (time.time() - began) > until:
                break
            if width == _FIRST_WIDTH:
                beam.price_slices(time.time() + (until - time.time()) / 3)
            width *= _GROWTH
        return planned

    def _anneal(self, schedule: Schedule, until: float) -> None:
        """Each round starts from the best schedule so far. The last takes all the time that is left."""
        each, seconds = _FIRST_MOVES, 0.0
        while (left := until - 1.5 * self._settling - time.time()) > 0:
            began, moves = time.time(), each * max(10, sum(map(len, schedule.lines)))
            last = seconds * _GROWTH * 3 > left

            before = schedule = schedule.watching_store()
            schedule = anneal(schedule, self._random, partial(_progress, began, left, math.inf if last else moves))
            seconds = time.time() - began
            improved = schedule.value < before.value - 1e-9 * abs(before.value)
            gained = improved and self._offer(schedule, "annealing")
            trusted = self._costing.shop.complete and self._record < math.inf
            if last or not (gained or each == _FIRST_MOVES or (trusted and each < _AMPLE_MOVES)):
                return
            each *= _GROWTH


def plan_of(matrix: Matrix, schedule: Schedule, patience: float, hasty: bool) -> Floats | None:
    """Returns the model's values for the schedule's modes, or None if a dive finds no plan with them."""
    values, fixed = np.zeros(len(matrix.lower)), np.zeros(len(matrix.lower), bool)
    for sequence, layout, campaigns in zip(matrix.sequences, schedule.layouts, schedule.lines, strict=True):
        Paths(sequence).write(layout.path(campaigns), values, fixed)
    part = cut_out(matrix, ~fixed, values, sound=False)
    found = dive(Relaxation(part.matrix, interior=False), patience, hasty)
    return None if found is None else part.whole(found)


def _progress(began: float, seconds: float, moves: float, count: int) -> float:
    return max(count / moves, (time.time() - began) / seconds)
