"""The figures of an `events` plan."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime
from functools import cached_property

from ...data.events.instants import horizon, period_of
from ...data.plan.accounts import Item
from ...data.plan.events import EventPlan
from ...data.plan.totals import totals
from ..figures.base import Figures
from ..figures.rows import Bought, Produced, Served, Shipped
from ..moments import moment
from ..numbers import excess, share


class EventFigures(Figures):
    plan: EventPlan

    @cached_property
    def served(self) -> list[Served]:
        sold = totals(pair for delivery in self.plan.deliveries for pair in delivery.sold.items())
        times = {delivery.site: delivery.time for delivery in self.plan.deliveries}
        found = []
        for position, row in enumerate(self.case.demand):
            quantity, time = sold[position], times[row.site] if sold[position] else None
            found.append(Served(row, quantity, 0.0, excess(row.quantity, quantity), row.price * quantity, time=time))
        return found

    def utilisation(self) -> float:
        busy = sum(run.end - run.start for run in self.plan.runs)
        return share(busy, len(self.case.lines) * horizon(self.case.calendar))

    def produced(self) -> Iterator[Produced]:
        for line, mode, start, end, made in sorted(self.plan.runs, key=lambda run: run.start):
            for product, quantity in made.items():
                cost = self.case.outputs[line, mode, product, 0].unit_cost * quantity
                what = self.case.lines[line].site, line, self._period_of(start), product, quantity, cost
                yield Produced(*what, None if mode == product else mode, end - start, start, end)

    def bought(self) -> Iterator[Bought]:
        for site, product, supplier, time, quantity in sorted(self.plan.purchases, key=lambda row: row.time):
            yield Bought(self.case.supply[site, product, supplier, 0], self._period_of(time), quantity, time)

    def shipped(self) -> Iterator[Shipped]:
        for key, time, load in sorted(self.plan.shipments, key=lambda shipment: shipment.time):
            lane = self.case.lanes[key, 0]
            periods = self._period_of(time), self._period_of(time + lane.time)
            for product, quantity in load.items():
                yield Shipped(lane, *periods, product, quantity, sum(load.values()), time=time)

    def moment(self, time: float | None) -> datetime | float | None:
        return None if time is None else moment(self.case.calendar, time)

    def _period_of(self, time: float) -> int:
        return period_of(self.case.calendar, time)

    def _own_kpis(self) -> dict[str, float]:
        cost, shipped = self.accounts.measures["cost"], sum(row.quantity for row in self.shipped())
        kpis = self._operating_kpis({"profit": self.total(Item.SALES) - cost, "cost": cost, "transport": shipped})
        del kpis["on_time"]  # nothing can be late
        surplus = {"surplus": self.accounts.measures["profit"]} if self.case.settings.cash_carry_over == "no" else {}
        return kpis | self._cash_kpis() | surplus
