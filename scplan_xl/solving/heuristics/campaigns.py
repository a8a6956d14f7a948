"""The course of the search on a model with campaign lines: better orders of modes, each turned into a plan."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

import numpy as np

from ..matrix import Matrix
from .incumbent import LocalIncumbent
from .modes.search import ModeSearch
from .sequencing.search import SequenceSearch

_METHOD = "campaign search"
_FIRST_ROUND = 0.1  # seconds for each line; each further round is longer
_SLOW_FIRST_ROUND = 30.0
_CAMPAIGNS = 5  # on each line, to start with
# Parts of the time.
_LOOSE_UNTIL = 0.12  # until then, orders are judged with sites and origins loose
_SKETCH_UNTIL = 0.4  # likewise, where a simpler model judges them
_ORDERS_UNTIL, _SLOW_ORDERS_UNTIL = 0.9, 0.97
_DIRECT_UNTIL, _ROUGH_DIRECT_UNTIL = 0.93, 0.6  # the direct search, on a complete simulation and on a rough one
_LAST_WALK = 0.75  # after that, a walk on the relaxation does not start
_FOR_PARTS = 0.25  # of the next round's time


class CampaignSearch:
    def __init__(
        self,
        incumbent: LocalIncumbent,
        matrix: Matrix,
        random: np.random.Generator,
        construct: Callable[[], None],
        improve: Callable[[float], None],
    ) -> None:
        """`construct` and `improve` are the general heuristics. The second works until the time that it is given."""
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
            search.run(best.moment(_DIRECT_UNTIL if plant.complete else _ROUGH_DIRECT_UNTIL))
        if best.values is None or time.time() < best.moment(_LAST_WALK):
            self._walk()

    def _walk(self) -> None:
        """In ever longer rounds that end with a plan. One that gains nothing hands over to the parts for a while."""
        best = self._incumbent
        orders = self._first_orders()
        hasty = orders.is_slow
        seconds, settling = _FIRST_ROUND * len(self._matrix.sequences), 0.0
        if hasty:  # a plan takes two or three times as long as the start did, so the first should be worth having
            spare = self._job.seconds() - 3 * (time.time() - best.began)
            seconds = max(1.0, min(_SLOW_FIRST_ROUND, 0.5 * spare))
        stop = best.moment(_SLOW_ORDERS_UNTIL if hasty else _ORDERS_UNTIL)
        commit_at = best.moment(_SKETCH_UNTIL if self._job.looser else _LOOSE_UNTIL)
        while orders.value < math.inf and (left := stop - 1.3 * settling - time.time()) > 0.5 * settling:
            before = orders.value
            orders.improve(time.time() + (left if left < 1.5 * seconds + settling else seconds), cooling=settling > 0)
            began, gained, plan = time.time(), orders.value < before - 1e-9 * abs(before), None
            if gained or best.values is None:
                best.offer(plan := orders.plan(best.patience, hasty or best.values is None), _METHOD)
            settling = max(settling, time.time() - began, 1e-3)
            seconds = max(2 * seconds, 3 * settling)
            best.refresh()
            if best.values is None and (not gained or time.time() > best.moment(0.3)):
                self._construct()
                if best.values is None:
                    return
                gained = False
            elif not gained:
                self._improve(min(stop, time.time() + _FOR_PARTS * seconds))
            if time.time() + 3 * settling > stop:
                return
            if best.values is not None and (not gained or best.value < orders.value - 1e-9 * abs(orders.value)):
                orders.start_at(best.values, committed=True)
            elif plan is not None and not orders.committed and time.time() > commit_at:
                orders.start_at(plan, committed=True)

    def _first_orders(self) -> ModeSearch:
        """From the best plan or the suggested modes, else from each line's modes in turn, else from a first plan."""
        best, matrix, sketch = self._incumbent, self._matrix, self._job.looser
        orders = ModeSearch(matrix, self._random, sketch and sketch.without_tightening())
        if best.values is None and matrix.hints:
            hinted = matrix.hinted()
            orders.start_at(hinted, committed=all(hinted[choice.states].any() for choice in matrix.choices))
            best.offer(orders.plan(best.patience, orders.is_slow), "last plan")
        for campaigns in (_CAMPAIGNS, 1):
            if best.values is None and orders.value == math.inf:
                orders.start_at(orders.rotation(campaigns), committed=False)
        if best.values is None and (orders.value == math.inf or (orders.misses_minimums and not orders.is_slow)):
            self._construct()
        if best.values is not None:
            orders.start_at(best.values, committed=True)
        return orders
