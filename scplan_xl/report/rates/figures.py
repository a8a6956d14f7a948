"""The figures of a `rates` plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from ...data.plan.accounts import Item
from ...data.plan.rates import RatePlan
from ...data.plan.rates_flows import LoadSegment, Pair, SurplusSegment, loads, parts, surpluses
from ...data.plan.totals import totals
from ...features.demand.records import Demand
from ..figures.base import Figures
from ..figures.rows import Produced, Served, StockBalance
from ..numbers import excess, share


class Balance(NamedTuple):
    """A product at a site in one period. Opening and closing are stock, or backlog with a minus sign."""

    opening: float
    made: float
    closing: float
    holding_cost: float
    backlog_cost: float


class RateFigures(Figures):
    plan: RatePlan

    @cached_property
    def paths(self) -> dict[Pair, list[SurplusSegment]]:
        return surpluses(self.case, self.plan)

    @cached_property
    def loads(self) -> dict[str, list[LoadSegment]]:
        return loads(self.case, self.plan)

    @cached_property
    def balances(self) -> dict[Pair, list[Balance]]:
        return {
            pair: [self._balance(pair, list(within)) for _, within in groupby(path, lambda stretch: stretch.period)]
            for pair, path in self.paths.items()
        }

    def _balance(self, pair: Pair, within: list[SurplusSegment]) -> Balance:
        rule, period = self.case.stock.get(pair), within[0].period
        holding, backlog = (rule.holding_cost[period], rule.backlog_cost[period] or 0.0) if rule else (0.0, 0.0)
        return Balance(
            within[0].opening,
            sum(stretch.making * (stretch.end - stretch.start) for stretch in within),
            within[-1].closing,
            holding * sum(stretch.stock_time for stretch in within),
            backlog * sum(stretch.backlog_time for stretch in within),
        )

    def waiting_cost(self, pair: Pair) -> float:
        return sum(balance.holding_cost + balance.backlog_cost for balance in self.balances[pair])

    @cached_property
    def served(self) -> list[Served]:
        """The service of each demand. The oldest is served first, and a period's customers wait alike."""
        wanted: dict[Pair, dict[tuple[int, bool], float]] = defaultdict(lambda: defaultdict(float))
        for row in self.case.demand:
            wanted[row.site, row.product][row.period, not row.opening_backlog] += row.quantity
        return [self._serve(row, wanted[row.site, row.product]) for row in self.case.demand]

    def _serve(self, row: Demand, queue: dict[tuple[int, bool], float]) -> Served:
        place, balances = (row.period, not row.opening_backlog), self.balances[row.site, row.product]

        def delivered_by(period: int) -> float:
            newer = sum(amount for other, amount in queue.items() if place < other and other[0] <= period)
            return row.quantity * (1 - share(max(0.0, -balances[period].closing - newer), queue[place]))

        on_time, ever = delivered_by(row.period), delivered_by(self.case.calendar.last)
        return Served(row, on_time, excess(ever, on_time), excess(row.quantity, ever))

    def utilisation(self) -> float:
        return utilisation([load for line in self.loads.values() for load in line])

    def produced(self) -> Iterator[Produced]:
        keyed = [((p.run.site, p.run.line or "", p.period, p.run.product), p) for p in parts(self.case, self.plan)]
        made = totals((key, part.quantity) for key, part in keyed)
        costs = totals((key, part.cost(self.case)) for key, part in keyed)
        order = {product: position for position, product in enumerate(self.case.products)}
        for key in sorted(made, key=lambda key: (*key[:3], order[key[3]])):
            yield Produced(*key, made[key], costs[key])

    def stock(self) -> Iterator[StockBalance]:
        for pair, rule in self.case.stock.items():
            for period, (first, made, last, holding_cost, backlog_cost) in enumerate(self.balances[pair]):
                opening, closing, backlog = max(0.0, first), max(0.0, last), max(0.0, -last)
                amounts = opening, made, excess(opening + made, closing), closing, rule.min[period], rule.max[period]
                yield StockBalance(*pair, period, *amounts, holding_cost, backlog=backlog, backlog_cost=backlog_cost)

    def _own_kpis(self) -> dict[str, float]:
        return self._operating_kpis(self.accounts.measures) | {
            "closing_backlog": self.accounts.measures["unmet"],
            "holding_cost": -self.total(Item.HOLDING),
            "backlog_cost": -self.total(Item.BACKLOG),
            "rate_changes": float(self._rate_changes()),
        }

    def _rate_changes(self) -> int:
        ends = 0.0, self.case.calendar.boundaries[-1]
        runs = self.plan.runs
        return len({(run[:4], time) for run in runs for time in (run.start, run.end) if time not in ends})


def utilisation(stretches: list[LoadSegment]) -> float:
    busy = sum(load.busy * (load.end - load.start) for load in stretches)
    return share(busy, sum(load.available * (load.end - load.start) for load in stretches))
