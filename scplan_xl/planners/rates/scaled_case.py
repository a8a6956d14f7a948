"""Holds the case as arrays, in units that bring times and quantities near 1, so that one tolerance fits all cases.

An item is a product at a site. An option is one way to make an item: by a Production row, or by its routing alone.
An item's surplus is its stock, or its backlog with a minus sign.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...data.case import Case
from ...features.stock.records import StockRule
from ...milp.matrix import Floats

Indices = NDArray[np.intp]

_LARGE = 400  # items × periods


class ProductionOption(NamedTuple):
    site: str
    product: str
    line: str | None
    mode: str | None


class ScaledCase:
    """Holds arrays that run over items or options, and then over periods. Money is not scaled."""

    def __init__(self, case: Case) -> None:
        # Sorted, so that the order of rows cannot decide between plans of equal cost.
        self.items = sorted({*case.stock, *((row.site, row.product) for row in case.demand)})
        self._position = {item: position for position, item in enumerate(self.items)}
        self.time_unit = 2.0 ** round(math.log2(np.mean(case.calendar.lengths)))
        self.boundaries: Floats = np.array(case.calendar.boundaries) / self.time_unit
        self.lengths: Floats = np.diff(self.boundaries)
        self._read_items(case)
        self._read_ways(case)
        self.large = self.demand.size > _LARGE

    def periods(self, times: Floats) -> Indices:
        """Returns the period of each interval between `times`, which include the boundaries."""
        return np.searchsorted(self.boundaries, times[:-1], side="right") - 1

    def limits(self, times: Floats) -> tuple[Floats, Floats]:
        """Returns the least and the most surplus of each item at each of `times`."""
        period = np.maximum(np.searchsorted(self.boundaries, times) - 1, 0)
        at_end = times == self.boundaries[period + 1]
        return (
            np.where(at_end, self._end_floor[:, period], self._floor[:, period]),
            np.where(at_end, self._end_ceiling[:, period], self._ceiling[:, period]),
        )

    def _read_items(self, case: Case) -> None:
        shape = len(self.items), len(self.lengths)
        initial, demand = np.zeros(shape[0]), np.zeros(shape)
        holding, backlog = np.zeros(shape), np.zeros(shape)
        limits = np.zeros((4, *shape))  # an item without a Stock row keeps a surplus of 0
        for row in case.demand:
            item = self._position[row.site, row.product]
            if row.opening_backlog:
                initial[item] -= row.quantity
            else:
                demand[item, row.period] += row.quantity
        for pair, rule in case.stock.items():
            item = self._position[pair]
            initial[item] += sum(rule.initial.values())
            holding[item], backlog[item] = rule.holding_cost, [cost or 0.0 for cost in rule.backlog_cost]
            limits[:, item] = _limits(rule, initial[item])

        # Making more than is ever needed cannot lower the cost. Where it is free, this keeps it out of the plan.
        unmade = initial[:, None] - demand.cumsum(axis=1)
        wanted = np.maximum((limits[1] - unmade).max(axis=1), -unmade[:, -1]).clip(0)
        limits[3, :, -1] = np.minimum(limits[3, :, -1], np.maximum(unmade[:, -1] + wanted, limits[1, :, -1]))

        size = np.maximum(demand.mean(axis=1), np.maximum(abs(initial), limits[1].max(axis=1)) / shape[1])
        self.unit: Floats = 2.0 ** np.log2(np.where(size > 0, size, 1.0)).round()
        unit = self.unit[:, None]
        self.initial: Floats = initial / self.unit
        self.demand: Floats = demand / unit / self.lengths
        self.holding_cost: Floats = holding * unit * self.time_unit
        self.backlog_cost: Floats = backlog * unit * self.time_unit
        self._floor, self._end_floor, self._ceiling, self._end_ceiling = limits / unit

    def _read_ways(self, case: Case) -> None:
        listed = {
            ProductionOption(case.lines[line].site, product, line, mode) for line, mode, product, _ in case.outputs
        }
        routed = {ProductionOption(site, product, None, None) for site, product in case.routed_only}
        self.options = sorted(option for option in listed | routed if option[:2] in self._position)
        self.item_of: Indices = np.array([self._position[option[:2]] for option in self.options], np.intp)
        lines = {name: position for position, name in enumerate(sorted(case.lines))}
        periods = case.calendar.periods
        time = np.zeros((len(lines), len(self.options), len(periods)))
        cost, most = np.zeros(time.shape[1:]), np.full(time.shape[1:], math.inf)
        for position, option in enumerate(self.options):
            for step in case.routings.get((option.site, option.product), ()):
                time[lines[step.line], position] += step.time
                cost[position] += step.unit_cost
            if option.line is None or option.mode is None:
                continue
            for period in periods:
                output = case.outputs.get((option.line, option.mode, option.product, period))
                if output and output.rate:
                    time[lines[option.line], position, period] += 1 / output.rate
                    cost[position, period] += output.unit_cost
                most[position, period] = output.max if output and output.rate else 0.0

        capacity = np.array([case.capacity(line, period) for line in lines for period in periods])
        capacity = capacity.reshape(len(lines), 1, len(periods))
        most[((time > 0) & (capacity == 0)).any(axis=0)] = 0.0
        unit = self.unit[self.item_of, None]
        self.unit_cost: Floats = cost * unit
        self.most: Floats = most / unit  # in a period
        # By line, option and period: the share of the line that a rate of 1 takes.
        self.load: Floats = time * unit * self.lengths / np.where(capacity > 0, capacity, math.inf)


def _limits(rule: StockRule, initial: float) -> list[Floats]:
    """Returns the least surplus within each period and at its end, and then the most likewise.

    Within a period, the looser of its own limit and the one before applies, so that stock has time to get there.
    """
    may_be_late = np.array([cost is not None for cost in rule.backlog_cost])
    lowest = np.where(may_be_late, -math.inf, 0.0)
    own = np.array([*rule.min[:-1], rule.row.get("Min", 0.0)])  # without Final
    kept = np.minimum(own, [initial, *own[:-1]])
    floor = np.where(kept > 0, kept, lowest)
    end_floor = np.maximum(np.where(np.array(rule.min) > 0, rule.min, lowest), [*floor[1:], -math.inf])
    return [floor, end_floor, np.maximum(rule.max, [initial, *rule.max[:-1]]), np.array(rule.max)]
