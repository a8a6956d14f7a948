"""Lists the options of the `events` planner: the runs, shipments and deliveries that a plan may use."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from ...features.production.records import Mode, Output
from ...features.transport.records import Lane
from ..case import Case
from .instants import horizon


@dataclass(eq=False, kw_only=True)
class Option:
    """Stands for something that takes goods at `site` as it begins, and gives goods at `destination` as it ends."""

    site: str
    destination: str
    earliest: float  # start
    latest: float  # end
    shortest: float = 0.0
    takes: dict[str, float] = field(default_factory=dict)  # the largest quantity, by product
    gives: dict[str, float] = field(default_factory=dict)

    @property
    def key(self) -> dict[str, Any]:
        """Names the option in the keys of a model."""
        return {"site": self.site}

    @property
    def first_end(self) -> float:
        return min(self.earliest + self.shortest, self.latest)

    @property
    def last_begin(self) -> float:
        return max(self.latest - self.shortest, self.earliest)


@dataclass(eq=False, kw_only=True)
class RunOption(Option):
    """Stands for the one run that a line may make, in one of its modes."""

    line: str
    mode: str
    setup: Mode
    outputs: list[Output]
    uses: dict[str, float]  # by product, per unit of working time, which excludes the set-up
    yields: dict[str, float]  # likewise, with by-products
    least_work: float
    most_work: float

    @property
    def key(self) -> dict[str, Any]:
        return {"line": self.line, "mode": self.mode}


@dataclass(eq=False, kw_only=True)
class ShipmentOption(Option):
    """Stands for the one shipment that a lane may carry."""

    lane: Lane

    @property
    def key(self) -> dict[str, Any]:
        return {"site": self.site, "to": self.destination, "lane": self.lane.key.name, "carries": self.lane.key.product}


@dataclass(eq=False, kw_only=True)
class DeliveryOption(Option):
    """Stands for the one delivery that a site with demand may take."""

    demand: list[int]  # positions in Case.demand


def set_quantities(run: RunOption) -> RunOption:
    """Sets the most that a run takes and gives from its longest working time."""
    run.takes = {product: rate * run.most_work for product, rate in run.uses.items()}
    run.gives = {product: rate * run.most_work for product, rate in run.yields.items()}
    return run


def run_options(case: Case) -> list[RunOption]:
    by_mode = defaultdict(list)
    for output in case.outputs.values():
        if output.period == 0 and output.rate:
            by_mode[output.line, output.mode].append(output)
    runs, end = [], horizon(case.calendar)
    for (line, mode), outputs in by_mode.items():
        site, setup = case.lines[line].site, case.mode(line, mode, 0)
        uses: dict[str, float] = defaultdict(float)
        yields: dict[str, float] = defaultdict(float)
        for output in outputs:
            yields[output.product] += output.rate
            for product, quantity in case.recipe(output.product, site, line).items():
                (uses if quantity > 0 else yields)[product] += abs(quantity) * output.rate
        least = max(setup.min_run, *(max(row.min_campaign, row.batch_size) / row.rate for row in outputs))
        run = RunOption(
            site=site,
            destination=site,
            earliest=0.0,
            latest=end,
            shortest=setup.setup_time + least,
            line=line,
            mode=mode,
            setup=setup,
            outputs=outputs,
            uses=dict(uses),
            yields=dict(yields),
            least_work=least,
            most_work=min(end, *(output.max / output.rate for output in outputs)),
        )
        runs.append(set_quantities(run))
    return runs


def delivery_options(case: Case) -> list[DeliveryOption]:
    markets: dict[str, DeliveryOption] = {}
    for position, demand in enumerate(case.demand):
        site = case.sites[demand.site]
        if site.name not in markets:
            latest = min(site.latest, horizon(case.calendar))
            markets[site.name] = DeliveryOption(
                site=site.name, destination=site.name, earliest=site.earliest, latest=latest, demand=[]
            )
        market = markets[site.name]
        market.demand.append(position)
        market.takes[demand.product] = market.takes.get(demand.product, 0.0) + demand.quantity
    return list(markets.values())


def shipment_options(case: Case, takers: list[Option]) -> list[ShipmentOption]:
    wanted = {product: sum(option.takes.get(product, 0.0) for option in takers) for product in case.products}
    shipments = []
    for lane in case.lanes.values():
        if lane.period == 0:
            products = case.products if lane.key.product is None else [lane.key.product]
            most = {product: min(lane.max, wanted[product]) for product in products}
            shipments.append(
                ShipmentOption(
                    site=lane.key.source,
                    destination=lane.key.destination,
                    earliest=0.0,
                    latest=horizon(case.calendar),
                    shortest=lane.time,
                    takes=most,
                    gives=most,
                    lane=lane,
                )
            )
    return shipments
