"""Runs a beam search for discrete lot sizing: one line, instant changeovers, and whole slices' output due on time.

It fills the slices from the last to the first, so that every partial plan can be completed. A partial plan is the
number of loads left of each item and the state that follows. Plans are ranked by their cost so far plus an estimate
of the rest: the sum of each item's own dynamic program, with Lagrangian prices for the slices.
"""

from __future__ import annotations

import math
import time
from typing import NamedTuple

import numpy as np

from ....milp.matrix import Floats
from ..state_graph import Indices
from .costing import Costing
from .timeline import Timeline

_PRICING_ROUNDS = 120
_SETUP_QUANTILE = 0.2  # of the changeovers into a state: what a good plan typically pays


class BeamResult(NamedTuple):
    runs: list[tuple[int, float]]  # each campaign's state and end
    cost: float
    exhaustive: bool  # a wider beam would find nothing better


class Beam:
    def __init__(self, timeline: Timeline, states: list[int], prices: Floats, loads: Indices) -> None:
        """Takes, by slice and state in use, the `prices` of making a load and the `loads` due before the slice."""
        self._timeline, self._states, self._prices, self._loads = timeline, states, prices, loads
        costs = np.where(np.isfinite(timeline.line.times), timeline.line.costs, np.inf)
        np.fill_diagonal(costs, 0.0)
        self._changes = costs[np.ix_(states, states)]
        openings = costs[np.ix_(timeline.line.opening, states)]
        self._openers, self._opening = np.array(timeline.line.opening)[openings.argmin(axis=0)], openings.min(axis=0)
        self._setups = np.quantile(np.sort(self._changes, axis=0)[1:], _SETUP_QUANTILE, axis=0)
        self._rest = self._estimates(np.zeros(len(prices)))

    @staticmethod
    def of(costing: Costing, timelines: list[Timeline]) -> Beam | None:
        """Returns the beam search for the plant, or None unless that is a case of discrete lot sizing."""
        items, timeline = costing.plant.items, timelines[0]
        line, times = timeline.line, np.array(timeline.line.times)
        makers = {made.item: (state, made) for state, yields in enumerate(line.yields) for made in yields}
        if (
            len(timelines) > 1
            or times[np.isfinite(times)].any()
            or len(line.closing) < len(times)
            or max(timeline.shortest) > max(line.working)
            or not len(makers) == sum(map(len, line.yields)) == sum(map(bool, line.yields))
            or any(item.inputs or min(item.late) < math.inf for item in items)
        ):
            return None
        periods, states, prices, loads = np.array(line.periods), [], [], []
        for item, (state, made) in makers.items():
            if items[item].due[-1] <= 0:
                continue
            size, output = costing.outputs[item], np.array(made.rate)[periods] * line.working
            if not size:
                return None
            due = np.maximum(items[item].due, 0.0) / size
            if not np.allclose(due, due.round()) or not np.allclose(output[output > 0], size):
                return None
            price = size * np.add(made.unit_cost, costing.carrying[item])[periods]
            states.append(state)
            prices.append(np.where((output > 0) & (np.array(made.most)[periods] >= size), price, np.inf))
            loads.append(np.append(0, due.round())[np.append(periods, len(due))])
        return Beam(timeline, states, np.array(prices).T, np.array(loads, int).T) if len(states) > 1 else None

    def price_slices(self, until: float) -> None:
        """Sharpens the estimates by subgradient steps towards prices at which one item wants each slice."""
        multipliers, record, direction = np.zeros(len(self._prices)), -math.inf, np.zeros(len(self._prices))
        first_step = 0.3 * (float(np.mean(self._setups)) + self._typical_holding())
        every = np.arange(len(self._states))
        for count in range(_PRICING_ROUNDS):
            if time.time() > until:
                break
            rest = self._estimates(multipliers)
            value = rest[-1, 0, every, self._loads[-1]].sum() - multipliers.sum()
            if not math.isfinite(value):
                break
            if value > record:
                record, self._rest = value, rest
            direction = 0.6 * direction + 0.4 * (self._use(rest, multipliers) - 1)
            multipliers = multipliers + first_step * 0.03 ** (count / _PRICING_ROUNDS) * direction

    def _typical_holding(self) -> float:
        """Returns the cost of making a load one slice sooner."""
        steps = np.abs(np.diff(np.where(np.isfinite(self._prices), self._prices, np.nan), axis=0))
        return float(np.nanmean(steps)) if np.isfinite(steps).any() else 0.0

    def _estimates(self, multipliers: Floats) -> Floats:
        """Returns the least cost up to each slice, by whether the item's state follows, item and loads left."""
        counts = np.arange(self._loads.max() + 1)
        rest = np.full((len(self._loads), 2, len(self._states), len(counts)), np.inf)
        rest[0, :, :, 0] = 0.0
        late, setups = np.where(counts < self._loads[:, :, None], np.inf, 0.0), self._setups[:, None]
        for k, (multiplier, prices) in enumerate(zip(multipliers, self._prices, strict=True)):
            own = rest[k, 1] + multiplier
            own[:, 1:] = np.minimum(own[:, 1:], own[:, :-1] + prices[:, None])
            np.minimum(own, rest[k, 0], out=rest[k + 1, 0])
            np.minimum(own, rest[k, 0] + setups, out=rest[k + 1, 1])
            rest[k + 1] += late[k + 1]
        return rest

    def _use(self, rest: Floats, multipliers: Floats) -> Floats:
        """Returns how many items take each slice when each follows its own best plan."""
        every, left = np.arange(len(self._states)), self._loads[-1].copy()
        follows, use = np.zeros(len(every), bool), np.zeros(len(multipliers))
        for k in range(len(multipliers) - 1, -1, -1):
            away, idle = rest[k][:, every, left]
            makes = np.where(left > 0, rest[k, 1, every, left - 1] + self._prices[k], np.inf)
            follows = np.minimum(idle, makes) + multipliers[k] < away + follows * self._setups
            left -= follows & (makes <= idle)
            use[k] = follows.sum()
        return use

    def search(self, width: int, until: float) -> BeamResult | None:
        """Returns the best plan of a beam with this width, or None if there is none or time runs out."""
        count, every = len(self._states), np.arange(len(self._states))
        codes = np.random.default_rng(0).integers(2**62, size=(2, count))
        left = np.tile(self._loads[-1].astype(np.int32), (count, 1))
        follows, costs, keys = every, np.zeros(count), np.zeros(count, np.int64)
        trail, exhaustive = [], True
        for k in range(len(self._prices) - 1, -1, -1):
            if time.time() > until:
                return None
            # For each plan, a column for making a load of each item, and a last one for idling.
            rest, rows = self._rest[k], np.arange(len(left))
            stuck = np.isinf(away := rest[0][every, left])
            away[stuck] = 0.0
            others = away.sum(axis=1, keepdims=True) - away
            others[stuck.sum(axis=1, keepdims=True) > stuck] = np.inf
            steps = np.column_stack([self._changes.T[follows] + self._prices[k], np.zeros(len(left))]) + costs[:, None]
            making = np.where(left > 0, others + rest[1][every, left - 1], np.inf)
            idling = others[rows, follows] + rest[1][follows, left[rows, follows]]
            idling[left.sum(axis=1) > np.isfinite(self._prices[:k]).any(axis=1).sum()] = np.inf
            ranks = (steps + np.column_stack([making, idling])).ravel()
            picks = np.flatnonzero(np.isfinite(ranks))
            if len(picks) > 2 * width:
                picks, exhaustive = picks[np.argpartition(ranks[picks], 2 * width)[: 2 * width]], False
            picks = picks[np.argsort(ranks[picks], kind="stable")]
            parents, items = np.divmod(picks, count + 1)
            makes = items < count
            items = np.where(makes, items, follows[parents])
            keys = keys[parents] + makes * codes[0, items]
            kept = np.sort(np.unique(keys + codes[1, items], return_index=True)[1])
            if not len(kept):
                return None
            exhaustive &= len(kept) <= width
            kept = kept[:width]
            parents, follows, keys, costs = parents[kept], items[kept], keys[kept], steps.ravel()[picks[kept]]
            left = left[parents]
            left[np.arange(len(left)), follows] -= makes[kept]
            trail.append((parents.astype(np.int32), follows.astype(np.int16)))
        costs = costs + self._opening[follows]
        best = int(costs.argmin())
        cost = float(costs[best])
        state = int(self._openers[follows[best]])
        runs = [(state, 0.0)]
        for end, (parents, chosen) in zip(self._timeline.edges[1:], reversed(trail), strict=True):
            state, best = self._states[chosen[best]], parents[best]
            runs[len(runs) - (runs[-1][0] == state) :] = [(state, end)]
        return BeamResult(runs, cost, exhaustive)
