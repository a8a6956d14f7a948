"""Describes the supply network, which Why short walks upstream from a demand."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property

from ...data.case import Case
from ...data.reach import Reachability, makers
from ...features.batches.records import Task
from ...features.demand.records import Demand
from ...features.supply.records import Offer
from ...features.transport.records import Lane
from ...report.numbers import spell
from ..source import CaseSource, CellChange, InputCell

NO_ROUTE, LOCK = "No route", "Lock"
NO_MINIMUM = "no minimum load"  # marks the least likely blocker, which is named last
Goods = tuple[str, str, int]  # site, product, period
_Pair = tuple[str, str]  # site, product


def spelled_time(case: Case, time: float) -> str:
    return f"{spell(time)} {case.calendar.unit}{'s' * (time != 1)}"


class Network:
    def __init__(self, source: CaseSource, case: Case, loosest: Callable[[InputCell], object]) -> None:
        """Takes `loosest`, which gives the value at which a cell no longer holds a plan back."""
        self.source, self.case, self._loosest = source, case, loosest
        self.into: dict[str, list[Lane]] = defaultdict(list)
        for lane in case.lanes.values():
            self.into[lane.key.destination].append(lane)
        self.inputs: dict[_Pair, dict[str, float]] = defaultdict(dict)  # by-products are negative
        for site, line, product in makers(case):
            recipe = case.recipe(product, site, line)
            self.inputs[site, product] |= recipe
            for name in (name for name, share in recipe.items() if share < 0):
                self.inputs[site, name] |= {other: share for other, share in recipe.items() if share > 0}
        for task in case.tasks.values():
            for output in task.outputs:
                self.inputs[case.lines[task.line].site, output.product] |= {item.product: 1.0 for item in task.inputs}

    def upstream(self, demand: Demand) -> set[str]:
        """Returns the products that can serve the demand, and all that go into them."""
        products = list(demand.goods)
        for product in products:  # grows while it is walked
            needed = (name for (_, made), inputs in self.inputs.items() if made == product for name in inputs)
            products += [name for name in dict.fromkeys(needed) if name not in products]
        return set(products)

    def before(self, site: str, product: str, period: int) -> Iterator[Goods]:
        """Yields the goods one step upstream: last period's stock, the inputs, and those at the start of a lane."""
        case = self.case
        if period and (site, product) in case.stock:
            yield site, product, period - 1
        yield from ((site, name, period) for name, share in self.inputs.get((site, product), {}).items() if share > 0)
        for lane in self.into[site]:
            if lane.key.product in (None, product) and self.lands(lane) == period:
                yield lane.key.source, product, lane.period
        links = (link for link in case.fleets.links if link[1] == site and link[2] in (None, product))
        yield from ((link[0], product, period) for link in links)

    def tasks_making(self, site: str, product: str) -> list[Task]:
        tasks = (task for task in self.case.tasks.values() if self.case.lines[task.line].site == site)
        return [task for task in tasks if any(item.product == product for item in task.outputs)]

    def lands(self, lane: Lane) -> int | None:
        """Returns the period in which a shipment arrives, or None if that is after the plan."""
        if self.case.settings.planner == "events":
            return None if lane.period else 0
        return self.case.calendar.landing(lane.period, lane.time)

    def cells(self, sheet: str, column: str, period: int, **names: str | list[str] | None) -> list[InputCell]:
        return self.source.cells(sheet, column, Period=self.case.calendar.names[period], **names)

    @cached_property
    def offers(self) -> dict[_Pair, list[Offer]]:
        offers = defaultdict(list)
        for offer in self.case.supply.values():
            offers[offer.site, offer.product].append(offer)
        return offers

    @cached_property
    def reach(self) -> Reachability:
        return Reachability(self.case)

    def raised(self, found: list[InputCell]) -> tuple[CellChange, ...]:
        """Returns the changes that ease these cells as far as they go."""
        return tuple(cell.to(self._loosest(cell)) for cell in found)
