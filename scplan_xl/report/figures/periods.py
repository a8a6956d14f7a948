"""The figures of a `periods` plan."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...features.fleets.report.figures import fleet_kpis
from ..numbers import share
from .base import Figures
from .production import produced
from .rows import Bought, Produced, Served, Shipped, StockBalance
from .schedule import LineSchedule, schedules
from .service import served
from .stock import stock_balances


class PeriodFigures(Figures):
    plan: Plan

    @cached_property
    def schedules(self) -> list[LineSchedule]:
        return schedules(self.case, self.plan)

    @cached_property
    def served(self) -> list[Served]:
        return served(self.case, self.plan)

    def utilisation(self) -> float:
        return share(sum(line.busy for line in self.schedules), sum(line.available for line in self.schedules))

    def produced(self) -> Iterator[Produced]:
        return produced(self.case, self.plan, self.schedules)

    def bought(self) -> Iterator[Bought]:
        for row in self.plan.purchases:
            yield Bought(self.case.supply[row.site, row.product, row.supplier, row.period], row.period, row.quantity)

    def shipped(self) -> Iterator[Shipped]:
        case, shipments = self.case, self.plan.shipments
        position = {site: number for number, site in enumerate(case.sites)}
        loads = totals(((row.lane, row.period), row.quantity) for row in shipments)
        for key, product, origin, period, quantity in sorted(
            shipments, key=lambda row: (row.period, position[row.lane.source], position[row.lane.destination])
        ):
            lane = case.lanes[key, period]
            yield Shipped(
                lane, period, case.calendar.landing(period, lane.time), product, quantity, loads[key, period], origin
            )

    def stock(self) -> Iterator[StockBalance]:
        return stock_balances(self.case, self.plan, self.schedules)

    def _own_kpis(self) -> dict[str, float]:
        kpis = self._operating_kpis(self.accounts.measures) | fleet_kpis(self.case, self.plan) | self._cash_kpis()
        if (listed := self.outcome.list_prices) and listed.objective is not None:
            kpis["price_gain"] = self.accounts.measures[self.case.settings.objective] - listed.objective
        return kpis

    @cached_property
    def has_prices(self) -> bool:
        return any(demand.price or demand.curve for demand in self.case.demand)

    @cached_property
    def has_changeovers(self) -> bool:
        """Whether to report changeovers. Every run on a lots line is a set-up, which matters if it costs or counts."""
        case = self.case
        return (
            case.settings.objective == "changeovers"
            or any(line.kind == "campaign" or line.max_changeovers is not None for line in case.lines.values())
            or any(mode.setup_time or mode.cleanup_time or mode.setup_cost for mode in case.modes.values())
        )
