"""Runs the heuristics for a model with campaign lines: it searches for better mode sequences, and completes each."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from ...milp.matrix import Matrix
from .incumbent import LocalIncumbent
from .modes.search import ModeSearch
from .sequencing.search import SequenceSearch

_METHOD = "campaign search"
_FIRST_ROUND = 0.1  # seconds for each line; each further round is longer
_SLOW_FIRST_ROUND = 30.0
_CAMPAIGNS = 5  # on each line, to start with
# Parts of the time.
_LOOSE_UNTIL = 0.12  # until then, sequences are priced with sites and origins relaxed
_SURROGATE_UNTIL = 0.4  # the same, where a surrogate model prices them
_MODES_UNTIL, _SLOW_MODES_UNTIL = 0.9, 0.97
_SIMULATION_UNTIL, _ROUGH_SIMULATION_UNTIL = 0.93, 0.6  # for a complete simulation and for a rough one
_LAST_MODE_SEARCH = 0.75  # after that, the mode search does not start
_FOR_IMPROVEMENT = 0.25  # of the next round's time


class CampaignSearch:
    def __init__(
        self,
        incumbent: LocalIncumbent,
        matrix: Matrix,
        random: np.random.Generator,
        construct: Callable[[], None],
        improve: Callable[[float], None],
    ) -> None:
        """Takes the general heuristics as `construct` and `improve`. The latter runs until the time it is given."""
        self._incumbent = incumbent
        self._job = incumbent.job
        self._random = random
        self._construct = construct
        self._improve = improve
        self._matrix = matrix

    def run(self) -> None:
        """Searches on a simulation of the lines if there is one, and then, while time is left, on the relaxation."""
        best, plant = self._incumbent, self._matrix.campaign_plant
        if plant and plant.items:
            search = SequenceSearch(self._matrix, plant, best, int(self._random.integers(2**32)))
            search.run(best.moment(_SIMULATION_UNTIL if plant.complete else _ROUGH_SIMULATION_UNTIL))
        if best.values is None or time.time() < best.moment(_LAST_MODE_SEARCH):
            self._search_modes()

    def _search_modes(self) -> None:
        """Anneals in ever longer rounds that end with a plan. After one without gain, `improve` gets a turn."""
        best = self._incumbent
        search = self._start()
        hasty = search.is_slow
        seconds, completion = _FIRST_ROUND * len(self._matrix.sequences), 0.0
        if hasty:  # a plan takes two or three times as long as the start did, so the first should be worth having
            spare = self._job.seconds() - 3 * (time.time() - best.began)
            seconds = max(1.0, min(_SLOW_FIRST_ROUND, 0.5 * spare))
        stop = best.moment(_SLOW_MODES_UNTIL if hasty else _MODES_UNTIL)
        commit_at = best.moment(_SURROGATE_UNTIL if self._job.looser else _LOOSE_UNTIL)
        while search.value < math.inf and (left := stop - 1.3 * completion - time.time()) > 0.5 * completion:
            before = search.value
            length = left if left < 1.5 * seconds + completion else seconds
            search.improve(time.time() + length, cooling=completion > 0)
            began, gained, plan = time.time(), search.value < before - 1e-9 * abs(before), None
            if gained or best.values is None:
                best.offer(plan := search.plan(best.patience, hasty or best.values is None), _METHOD)
            completion = max(completion, time.time() - began, 1e-3)
            seconds = max(2 * seconds, 3 * completion)
            best.refresh()
            if best.values is None and (not gained or time.time() > best.moment(0.3)):
                self._construct()
                if best.values is None:
                    return
                gained = False
            elif not gained:
                self._improve(min(stop, time.time() + _FOR_IMPROVEMENT * seconds))
            if time.time() + 3 * completion > stop:
                return
            if best.values is not None and (not gained or best.value < search.value - 1e-9 * abs(search.value)):
                search.start_at(best.values, committed=True)
            elif plan is not None and not search.committed and time.time() > commit_at:
                search.start_at(plan, committed=True)

    def _start(self) -> ModeSearch:
        """Starts from the incumbent or the hints, else from each line's modes in turn, else from a first plan."""
        best, matrix, surrogate = self._incumbent, self._matrix, self._job.looser
        search = ModeSearch(matrix, self._random, surrogate and surrogate.without_tightening())
        if best.values is None and matrix.hints:
            hinted = matrix.hinted()
            search.start_at(hinted, committed=all(hinted[choice.states].any() for choice in matrix.choices))
            best.offer(search.plan(best.patience, search.is_slow), "last plan")
        for campaigns in (_CAMPAIGNS, 1):
            if best.values is None and search.value == math.inf:
                search.start_at(search.rotation(campaigns), committed=False)
        if best.values is None and (search.value == math.inf or (search.misses_minimums and not search.is_slow)):
            self._construct()
        if best.values is not None:
            search.start_at(best.values, committed=True)
        return search
