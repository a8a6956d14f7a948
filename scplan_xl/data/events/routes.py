"""The runs, shipments and deliveries that the `events` planner can use, and how they can follow each other.

Each has a window of time and a largest quantity, narrowed from what comes before and after it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from ...features.production.records import Mode, Output
from ...features.supply.records import Offer
from ...features.transport.records import Lane
from ..case import Case
from .instants import horizon, rounding


@dataclass(eq=False, kw_only=True)
class Activity:
    """It takes goods at `site` as it begins, and gives goods at `destination` as it ends."""

    site: str
    destination: str
    earliest: float  # begin
    latest: float  # end
    shortest: float = 0.0
    takes: dict[str, float] = field(default_factory=dict)  # the most, by product
    gives: dict[str, float] = field(default_factory=dict)

    @property
    def key(self) -> dict[str, Any]:
        """Names the step in the keys of a model."""
        return {"site": self.site}

    @property
    def first_end(self) -> float:
        return min(self.earliest + self.shortest, self.latest)

    @property
    def last_begin(self) -> float:
        return max(self.latest - self.shortest, self.earliest)


@dataclass(eq=False, kw_only=True)
class Job(Activity):
    """A line's run in one mode."""

    line: str
    mode: str
    setup: Mode
    outputs: list[Output]
    uses: dict[str, float]  # per unit of working time, which is without the set-up
    yields: dict[str, float]  # likewise, with by-products
    least_work: float
    most_work: float

    @property
    def key(self) -> dict[str, Any]:
        return {"line": self.line, "mode": self.mode}


@dataclass(eq=False, kw_only=True)
class Haul(Activity):
    lane: Lane

    @property
    def key(self) -> dict[str, Any]:
        return {"site": self.site, "to": self.destination, "lane": self.lane.key.name, "carries": self.lane.key.product}


@dataclass(eq=False, kw_only=True)
class Market(Activity):
    demand: list[int]  # positions in Case.demand


class Routes:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._hair = rounding(case.calendar)
        self.offers: dict[tuple[str, str], list[Offer]] = defaultdict(list)  # by site and product
        for offer in case.supply.values():
            if offer.period == 0 and offer.max:
                self.offers[offer.site, offer.product].append(offer)
        takers: list[Activity] = [*_jobs(case), *_markets(case)]
        self.steps = [*takers, *_hauls(case, takers)]
        # By step and product: who can give it what it takes, and who can take what it gives.
        self.sources: dict[tuple[Activity, str], list[Activity]] = {}
        self.sinks: dict[tuple[Activity, str], list[Activity]] = {}
        # Every round is sound by itself. Windows on a circular route could go on shrinking for long.
        before = None
        for _ in range(2 * len(self.steps)):
            self._connect()
            self.steps = [step for step in self.steps if self._narrow(step)]
            after = [(step.earliest, step.latest, dict(step.takes), dict(step.gives)) for step in self.steps]
            if after == before:
                break
            before = after
        self._connect()

    def _connect(self) -> None:
        self.sources, self.sinks = defaultdict(list), defaultdict(list)
        takers = defaultdict(list)
        for step in self.steps:
            for product in step.takes:
                takers[step.site, product].append(step)
        for source in self.steps:
            for product in source.gives:
                for sink in takers[source.destination, product]:
                    if self._may_follow(source, sink):
                        self.sinks[source, product].append(sink)
                        self.sources[sink, product].append(source)

    def _may_follow(self, source: Activity, sink: Activity) -> bool:
        if isinstance(source, Job) and isinstance(sink, Job) and source.line == sink.line:
            return False
        meet = self._case.settings.goods_may_wait or sink.earliest <= source.latest + self._hair
        return meet and source.first_end <= sink.last_begin + self._hair

    def most_handed(self, source: Activity, sink: Activity, product: str) -> float:
        """The most of a product that can go from one to the other in the time there is."""
        most = min(source.gives.get(product, 0.0), sink.takes.get(product, 0.0))
        if isinstance(source, Job):
            most = min(most, source.yields[product] * (sink.last_begin - source.earliest - source.setup.setup_time))
        if isinstance(sink, Job):
            most = min(most, sink.uses[product] * (sink.latest - source.first_end - sink.setup.setup_time))
        return max(0.0, most)

    def _supply(self, step: Activity, product: str) -> tuple[float, float]:
        """The most that it can get of a product, and when at the earliest."""
        sources, offers = self.sources[step, product], self.offers[step.site, product]
        most = sum(self.most_handed(source, step, product) for source in sources) + sum(offer.max for offer in offers)
        return most, 0.0 if offers else min((source.first_end for source in sources), default=math.inf)

    def _outlet(self, step: Activity, product: str) -> tuple[float, float]:
        """The most that it can hand on of a product, and when at the latest."""
        sinks = self.sinks[step, product]
        most = sum(self.most_handed(step, sink, product) for sink in sinks)
        return most, max((sink.last_begin for sink in sinks), default=-math.inf)

    def _narrow(self, step: Activity) -> bool:
        """False if it can take no part in a plan."""
        supply = {product: self._supply(step, product) for product in step.takes}
        outlet = {product: self._outlet(step, product) for product in step.gives}
        if isinstance(step, Job):
            # A run needs every input and an outlet for every output.
            step.earliest = max([step.earliest, *(time for _, time in supply.values())])
            step.latest = min([step.latest, *(time for _, time in outlet.values())])
            step.most_work = min(
                step.most_work,
                step.latest - step.earliest - step.setup.setup_time,
                *(most / step.uses[product] for product, (most, _) in supply.items()),
                *(most / step.yields[product] for product, (most, _) in outlet.items()),
            )
            if step.most_work <= self._hair or step.most_work < step.least_work - self._hair:
                return False
            step.most_work = max(step.most_work, step.least_work)
            _size(step)
            return True
        mosts = {p: min(most, supply[p][0], outlet[p][0] if outlet else math.inf) for p, most in step.takes.items()}
        step.takes = {product: most for product, most in mosts.items() if most > 0}
        step.earliest = max(step.earliest, min((supply[product][1] for product in step.takes), default=math.inf))
        if isinstance(step, Haul):
            step.gives = step.takes
            step.latest = min(step.latest, max((outlet[product][1] for product in step.gives), default=-math.inf))
        return step.earliest + step.shortest <= step.latest + self._hair


def _size(job: Job) -> Job:
    job.takes = {product: rate * job.most_work for product, rate in job.uses.items()}
    job.gives = {product: rate * job.most_work for product, rate in job.yields.items()}
    return job


def _jobs(case: Case) -> list[Job]:
    by_mode = defaultdict(list)
    for output in case.outputs.values():
        if output.period == 0 and output.rate:
            by_mode[output.line, output.mode].append(output)
    jobs, end = [], horizon(case.calendar)
    for (line, mode), outputs in by_mode.items():
        site, setup = case.lines[line].site, case.mode(line, mode, 0)
        uses: dict[str, float] = defaultdict(float)
        yields: dict[str, float] = defaultdict(float)
        for output in outputs:
            yields[output.product] += output.rate
            for product, quantity in case.recipe(output.product, site, line).items():
                (uses if quantity > 0 else yields)[product] += abs(quantity) * output.rate
        least = max(setup.min_run, *(max(row.min_campaign, row.batch_size) / row.rate for row in outputs))
        job = Job(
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
        jobs.append(_size(job))
    return jobs


def _markets(case: Case) -> list[Market]:
    markets: dict[str, Market] = {}
    for position, demand in enumerate(case.demand):
        site = case.sites[demand.site]
        if site.name not in markets:
            latest = min(site.latest, horizon(case.calendar))
            markets[site.name] = Market(
                site=site.name, destination=site.name, earliest=site.earliest, latest=latest, demand=[]
            )
        market = markets[site.name]
        market.demand.append(position)
        market.takes[demand.product] = market.takes.get(demand.product, 0.0) + demand.quantity
    return list(markets.values())


def _hauls(case: Case, takers: list[Activity]) -> list[Haul]:
    wanted = {product: sum(step.takes.get(product, 0.0) for step in takers) for product in case.products}
    hauls = []
    for lane in case.lanes.values():
        if lane.period == 0:
            products = case.products if lane.key.product is None else [lane.key.product]
            most = {product: min(lane.max, wanted[product]) for product in products}
            hauls.append(
                Haul(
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
    return hauls


def counted_shipments(case: Case, site: str) -> list[Lane]:
    """The lanes that a site's Max deliveries counts: those out of it, or else those into it."""
    lanes = [lane for lane in case.lanes.values() if lane.period == 0]
    sent = [lane for lane in lanes if lane.key.source == site]
    return sent or [lane for lane in lanes if lane.key.destination == site]
