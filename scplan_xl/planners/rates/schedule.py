"""Holds rates that are constant between switching times, and computes their surplus and its exact cost.

Over an interval of length c in which the surplus goes from a to b, the area under the stock is

    c (a⁺ + b⁺) / 2  if it keeps its sign,    c (a⁺ + b⁺)² / (2 |a − b|)  if it crosses 0,

and the area under the backlog likewise.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data.plan.rates import RatePlan, Run
from ...milp.matrix import Flags, Floats
from .scaled_case import Indices, ScaledCase

ZERO = 1e-9  # a surplus or a length below this is rounding noise
SAME_RATE = 1e-7
_TOLERANCE = 1e-7


@dataclass(frozen=True, eq=False)
class Schedule:
    data: ScaledCase
    times: Floats  # the switching times of all items, with the boundaries of the periods
    rates: Floats  # by option and interval

    @cached_property
    def lengths(self) -> Floats:
        return np.diff(self.times)

    @cached_property
    def periods(self) -> Indices:
        return self.data.periods(self.times)

    @cached_property
    def output(self) -> Floats:
        """Returns the rate of each item in each interval, summed over its options."""
        output = np.zeros((len(self.data.items), len(self.lengths)))
        np.add.at(output, self.data.item_of, self.rates)
        return output

    @cached_property
    def drift(self) -> Floats:
        """Returns how fast each item's surplus grows in each interval."""
        return self.output - self.data.demand[:, self.periods]

    @cached_property
    def made(self) -> Floats:
        """Returns the quantity made, by option and period."""
        firsts = np.searchsorted(self.times, self.data.boundaries[:-1])
        return np.add.reduceat(self.rates * self.lengths, firsts, axis=1)

    @cached_property
    def unrounded_surplus(self) -> Floats:
        return np.column_stack([self.data.initial, self.drift * self.lengths]).cumsum(axis=1)

    @cached_property
    def surplus(self) -> Floats:
        """Returns the surplus by item and time, with rounding noise set to 0."""
        return np.where(abs(self.unrounded_surplus) > ZERO, self.unrounded_surplus, 0.0)

    @cached_property
    def waiting_cost(self) -> float:
        """Returns the cost of holding stock and of backlog."""
        data, periods = self.data, self.periods
        before, after = self.surplus[:, :-1], self.surplus[:, 1:]
        stock, backlog = before.clip(0) + after.clip(0), (-before).clip(0) + (-after).clip(0)
        weighted = data.holding_cost[:, periods] * stock**2 + data.backlog_cost[:, periods] * backlog**2
        return float((weighted / (2 * np.maximum(stock + backlog, ZERO)) * self.lengths).sum())

    @cached_property
    def cost(self) -> float:
        return self.waiting_cost + float((self.data.unit_cost * self.made).sum())

    @cached_property
    def is_feasible(self) -> bool:
        """Tells whether every surplus and every Max is within its limits, but for rounding."""
        floor, ceiling = self.data.limits(self.times)
        violation = np.maximum(floor - self.surplus, self.surplus - ceiling)[:, 1:]
        return bool((violation <= _TOLERANCE).all() and (self.made <= self.data.most + _TOLERANCE).all())

    @cached_property
    def changes(self) -> Flags:
        """Flags, by option and time, where the rate changes. The first and last times do not count."""
        before, after = self.rates[:, :-1], self.rates[:, 1:]
        return np.pad(abs(after - before) > SAME_RATE * np.maximum(before, after), ((0, 0), (1, 1)))

    def switches(self, item: int) -> Floats:
        """Returns the times at which one of the item's rates changes."""
        return np.compress(self.changes[self.data.item_of == item].any(axis=0), self.times)

    def crossings(self, item: int) -> Floats:
        """Returns the times at which the item passes from stock to backlog or back."""
        surplus = self.surplus[item]
        signed = np.flatnonzero(surplus)
        last = signed[:-1][surplus[signed[:-1]] * surplus[signed[1:]] < 0]
        share = surplus[last] / (surplus[last] - surplus[last + 1])
        moments: Floats = np.where(share < 1, self.times[last] + share * self.lengths[last], self.times[last + 1])
        return moments

    def over(self, times: Floats) -> Schedule:
        """Returns the same production between other times, with each interval at its mean rate."""
        cuts = np.union1d(self.times, times)
        made = self.rates[:, np.searchsorted(self.times, cuts[:-1], side="right") - 1] * np.diff(cuts)
        sums = np.add.reduceat(made, np.searchsorted(cuts, times[:-1]), axis=1)
        return Schedule(self.data, times, sums / np.diff(times))

    def without_rates_below(self, least: float) -> Schedule:
        return Schedule(self.data, self.times, np.where(self.rates > least, self.rates, 0.0))

    def plan(self) -> RatePlan:
        data, runs = self.data, []
        for option, unit, rates, changes in zip(
            data.options, data.unit[data.item_of], self.rates, self.changes, strict=True
        ):
            first = np.append(0, np.flatnonzero(changes))
            times = np.append(self.times[first], self.times[-1]) * data.time_unit
            means = np.add.reduceat(rates * self.lengths, first) * unit / np.diff(times)
            spans = zip(times[:-1].tolist(), times[1:].tolist(), means.tolist(), strict=True)
            runs += [Run(*option, start, end, rate) for start, end, rate in spans if rate > 0]
        return RatePlan(tuple(runs))
