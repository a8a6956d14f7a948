"""How much of each demand is delivered on time, late or never."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...data.case import Case
from ...data.plan.deliveries import all_deliveries, at_prices, demand_met
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...features.demand.records import Delivery, Demand
from ..numbers import excess, share
from .rows import Served


class Service(NamedTuple):
    """The totals of several demands, and their service level."""

    demand: float
    on_time: float
    late: float
    short: float

    @property
    def delivered(self) -> float:
        return self.on_time + self.late

    @property
    def level(self) -> float:
        return share(self.demand - self.short, self.demand, of_nothing=1.0)

    @property
    def punctuality(self) -> float:
        return share(max(0.0, self.demand - self.short - self.late), self.demand, of_nothing=1.0)


def served(case: Case, plan: Plan) -> list[Served]:
    """Returns the service of each demand, in the order of `Case.demand`."""
    priced = at_prices(case, plan.prices)
    deliveries = list(all_deliveries(case, plan))
    delivered = totals(((row.demand, row.period > priced[row.demand].period), row.quantity) for row in deliveries)
    substituted = totals((row.demand, demand_met(case, row)) for row in plan.substitutions)
    earned = totals((row.demand, revenue(case, priced, row)) for row in deliveries)
    origins: dict[int, set[str]] = defaultdict(set)
    for row in deliveries:
        if row.origin is not None:
            origins[row.demand].add(row.origin)
    found = []
    for index, demand in enumerate(priced):
        on_time, late = delivered[index, False], delivered[index, True]
        short = excess(demand.quantity, on_time + late)
        found.append(Served(demand, on_time, late, short, earned[index], sorted(origins[index]), substituted[index]))
    return found


def revenue(case: Case, priced: Sequence[Demand], delivery: Delivery) -> float:
    return delivery.quantity * priced[case.markets.priced_by(priced, delivery.demand, delivery.period)].price


def service(rows: Iterable[Served]) -> Service:
    demand = on_time = late = short = 0.0
    for row in rows:
        demand += row.demand.quantity
        on_time += row.on_time
        late += row.late
        short += row.short
    return Service(demand, on_time, late, short)
