"""Where goods are worth more as closing stock than it costs to get them there."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

from ....data.case import Case
from ....features.stock.records import StockRule
from ....features.transport.records import Lane
from .data import Source


class FinalValues:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._valued: dict[str, list[StockRule]] = defaultdict(list)
        for rule in case.stock.values():
            if rule.final_value > 0:
                self._valued[rule.product].append(rule)
        self._lanes: dict[tuple[str, int], list[Lane]] = defaultdict(list)
        for lane in case.lanes.values() if self._valued else ():
            if lane.max:
                self._lanes[lane.key.source, lane.period].append(lane)

    def paying(self, product: str, sources: Iterable[Source]) -> list[StockRule]:
        """The stocks whose Final value beats the cheapest way from these sources, whatever the capacities."""
        if product not in self._valued:
            return []
        costs = self._closing_costs(product, sources)
        return [rule for rule in self._valued[product] if rule.final_value > costs.get(rule.site, math.inf)]

    def _closing_costs(self, product: str, sources: Iterable[Source]) -> dict[str, float]:
        calendar = self._case.calendar
        costs: list[dict[str, float]] = [{} for _ in range(calendar.last + 2)]

        def cheaper(site: str, period: int, cost: float) -> bool:
            if cost >= costs[period].get(site, math.inf):
                return False
            costs[period][site] = cost
            return True

        for source in sources:
            cheaper(*source)
        for period in calendar.periods:
            waiting = list(costs[period])
            for site in waiting:  # grows while it is walked
                for lane in self._lanes.get((site, period), ()):
                    lands = calendar.landing(period, lane.time)
                    if lands is None or lane.key.product not in (None, product):
                        continue
                    if cheaper(lane.key.destination, lands, costs[period][site] + lane.unit_cost) and lands == period:
                        waiting.append(lane.key.destination)
            for site, cost in costs[period].items():
                if rule := self._case.stock.get((site, product)):
                    cheaper(site, period + 1, cost + rule.holding_cost[period] * calendar.lengths[period])
        return costs[-1]
