"""Builds the linear program over given switching times, which may differ from item to item.

    stock − backlog = the same one switching time earlier + (Σ rates − demand) × length     for each item
    Σ load × rate ≤ 1                            for each line, between any two times of the items on it
    Σ rate × length ≤ Max                        for each option and period

It minimises unit costs plus holding and backlog costs by the trapezoid rule. That is the exact cost unless a
surplus changes sign within an interval, and more than the exact cost if one does.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...milp.matrix import Floats, Linear, Matrix
from ...milp.sparse import Triplets
from ...solvers.lp import LinearSolver
from .scaled_case import Indices, ScaledCase
from .schedule import ZERO, Schedule
from .times import Times, union

# Maps an item's times to how long the surplus at each interval's start is charged, and how long that at its end.
Weights = Callable[[Floats], tuple[Floats, Floats]]


def _trapezoid(times: Floats) -> tuple[Floats, Floats]:
    return np.diff(times) / 2, np.diff(times) / 2


def _joined(parts: Iterable[ArrayLike]) -> Floats:
    return np.concatenate([np.zeros(0), *parts])


class Block(NamedTuple):
    """Describes the variables or constraints of one kind for one item, option or line, in order of time."""

    kind: str
    owner: int
    times: Floats  # at which each holds, or begins
    least: Floats
    most: Floats


class RateLP:
    def __init__(self, data: ScaledCase, times: Times, weights: Weights = _trapezoid) -> None:
        self.data = data
        self.times = union(data, times)
        self.column_blocks: list[Block] = []
        self.row_blocks: list[Block] = []
        self._costs: list[Floats] = []
        self._entries: list[Triplets] = []
        self._width = self._height = 0
        # The column of each option's rate in each interval between the times of all items.
        self.rate_columns: Indices = np.zeros((len(data.options), len(self.times) - 1), np.intp)
        floors, ceilings = data.limits(self.times)
        for item, own in enumerate(times):
            at = np.searchsorted(self.times, own)
            balances = self._add_surplus(item, own, floors[item, at], ceilings[item, at], weights)
            for option in np.flatnonzero(data.item_of == item):
                self.rate_columns[option] = self._add_rates(int(option), own, balances).repeat(np.diff(at))
        self._add_lines()

    def columns(
        self, kind: str, least: ArrayLike, most: ArrayLike, cost: Floats, owner: int = -1, times: ArrayLike = ()
    ) -> Indices:
        bounds = (np.full(len(cost), end, float) for end in (least, most))
        self.column_blocks.append(Block(kind, owner, np.asarray(times), *bounds))
        self._costs.append(cost)
        self._width += len(cost)
        return np.arange(self._width - len(cost), self._width)

    def rows(self, rule: str, least: ArrayLike, most: Floats, owner: int = -1, times: ArrayLike = ()) -> Indices:
        self.row_blocks.append(Block(rule, owner, np.asarray(times), np.full(len(most), least, float), most))
        self._height += len(most)
        return np.arange(self._height - len(most), self._height)

    def enter(self, rows: Indices, columns: Indices, factors: ArrayLike) -> None:
        self._entries.append(Triplets.of(rows, columns, factors))

    def _add_surplus(self, item: int, times: Floats, floor: Floats, ceiling: Floats, weights: Weights) -> Indices:
        data, periods = self.data, self.data.periods(times)
        at_start, at_end = weights(times)
        floor[0] = ceiling[0] = data.initial[item]
        wanted = data.demand[item, periods] * np.diff(times)
        balances = self.rows("balance", wanted, wanted, item, times[:-1])
        for kind, sign, least, most, price in (
            ("stock", 1, floor, ceiling, data.holding_cost[item, periods]),
            ("backlog", -1, -ceiling, -floor, data.backlog_cost[item, periods]),
        ):
            cost = np.append(price * at_start, 0) + np.append(0, price * at_end)
            level = self.columns(kind, least.clip(0), most.clip(0), cost, item, times)
            self.enter(balances, level[:-1], sign)
            self.enter(balances, level[1:], -sign)
        return balances

    def _add_rates(self, option: int, times: Floats, balances: Indices) -> Indices:
        periods, lengths, most = self.data.periods(times), np.diff(times), self.data.most[option]
        cost = self.data.unit_cost[option, periods] * lengths
        rates = self.columns("rate", 0, np.where(most[periods] > 0, math.inf, 0), cost, option, times[:-1])
        self.enter(balances, rates, lengths)
        for period in np.flatnonzero((most > 0) & (most < math.inf)):
            within = periods == period
            row = self.rows("max_output", -math.inf, most[[period]], option, self.data.boundaries[[period]])
            self.enter(row, rates[within], lengths[within])
        return rates

    def _add_lines(self) -> None:
        periods = self.data.periods(self.times)
        for line, load in enumerate(self.data.load):
            options = np.flatnonzero(load.any(axis=1))
            columns = self.rate_columns[options]
            new = np.diff(columns, prepend=-1).any(axis=0)
            rows = self.rows("capacity", -math.inf, np.ones(new.sum()), line, self.times[:-1][new])
            self.enter(rows, columns[:, new], load[options][:, periods[new]])

    def matrix(self) -> Matrix:
        least, most, row_least, row_most = (
            _joined(getattr(block, side) for block in blocks)
            for blocks in (self.column_blocks, self.row_blocks)
            for side in ("least", "most")
        )
        cost = _joined(self._costs)
        triplets = Triplets.joined(self._entries)
        return Matrix.of(Linear(cost), least, most, row_least, row_most, triplets.where(triplets.entries != 0))

    def schedule(self, values: Floats) -> Schedule:
        return Schedule(self.data, self.times, values[self.rate_columns]).without_rates_below(ZERO)

    def solve(self, solver: LinearSolver) -> tuple[Schedule, float]:
        """Returns the best schedule, and its cost as this program counts it."""
        matrix = self.matrix()
        values = solver.solve(matrix)
        return self.schedule(values), matrix.objective.at(values)
