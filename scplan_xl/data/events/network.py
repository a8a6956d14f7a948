"""Works out which options of the `events` planner are usable, and which can follow which.

Bound propagation narrows each option's time window and largest quantities from those before and after it.
"""

from __future__ import annotations

import math
from collections import defaultdict

from ...features.supply.records import Offer
from ..case import Case
from .instants import rounding
from .options import Option, RunOption, ShipmentOption, delivery_options, run_options, set_quantities, shipment_options


class EventNetwork:
    """Holds the options that can be part of a plan, and which of them can hand goods to which."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._tolerance = rounding(case.calendar)
        self.offers: dict[tuple[str, str], list[Offer]] = defaultdict(list)  # by site and product
        for offer in case.supply.values():
            if offer.period == 0 and offer.max:
                self.offers[offer.site, offer.product].append(offer)
        takers: list[Option] = [*run_options(case), *delivery_options(case)]
        self.options = [*takers, *shipment_options(case, takers)]
        # By option and product: the options that can supply it, and those that can take its goods.
        self.sources: dict[tuple[Option, str], list[Option]] = {}
        self.sinks: dict[tuple[Option, str], list[Option]] = {}
        # The bounds are valid after any round. Rounds are limited, as windows on a cycle can shrink for long.
        before = None
        for _ in range(2 * len(self.options)):
            self._connect()
            self.options = [option for option in self.options if self._narrow(option)]
            after = [
                (option.earliest, option.latest, dict(option.takes), dict(option.gives)) for option in self.options
            ]
            if after == before:
                break
            before = after
        self._connect()

    def _connect(self) -> None:
        self.sources, self.sinks = defaultdict(list), defaultdict(list)
        takers = defaultdict(list)
        for option in self.options:
            for product in option.takes:
                takers[option.site, product].append(option)
        for source in self.options:
            for product in source.gives:
                for sink in takers[source.destination, product]:
                    if self._may_follow(source, sink):
                        self.sinks[source, product].append(sink)
                        self.sources[sink, product].append(source)

    def _may_follow(self, source: Option, sink: Option) -> bool:
        if isinstance(source, RunOption) and isinstance(sink, RunOption) and source.line == sink.line:
            return False
        meet = self._case.settings.goods_may_wait or sink.earliest <= source.latest + self._tolerance
        return meet and source.first_end <= sink.last_begin + self._tolerance

    def most_handed(self, source: Option, sink: Option, product: str) -> float:
        """Returns the most of a product that the source can hand to the sink in the time available."""
        most = min(source.gives.get(product, 0.0), sink.takes.get(product, 0.0))
        if isinstance(source, RunOption):
            most = min(most, source.yields[product] * (sink.last_begin - source.earliest - source.setup.setup_time))
        if isinstance(sink, RunOption):
            most = min(most, sink.uses[product] * (sink.latest - source.first_end - sink.setup.setup_time))
        return max(0.0, most)

    def _supply(self, option: Option, product: str) -> tuple[float, float]:
        """Returns the most of a product that the option can get, and the earliest time at which it can."""
        sources, offers = self.sources[option, product], self.offers[option.site, product]
        most = sum(self.most_handed(source, option, product) for source in sources) + sum(offer.max for offer in offers)
        return most, 0.0 if offers else min((source.first_end for source in sources), default=math.inf)

    def _outlet(self, option: Option, product: str) -> tuple[float, float]:
        """Returns the most of a product that the option can hand on, and the latest time at which it can."""
        sinks = self.sinks[option, product]
        most = sum(self.most_handed(option, sink, product) for sink in sinks)
        return most, max((sink.last_begin for sink in sinks), default=-math.inf)

    def _narrow(self, option: Option) -> bool:
        """Narrows the option's window and quantities. Returns False if no plan can use it."""
        supply = {product: self._supply(option, product) for product in option.takes}
        outlet = {product: self._outlet(option, product) for product in option.gives}
        if isinstance(option, RunOption):
            # A run needs every input and an outlet for every output.
            option.earliest = max([option.earliest, *(time for _, time in supply.values())])
            option.latest = min([option.latest, *(time for _, time in outlet.values())])
            option.most_work = min(
                option.most_work,
                option.latest - option.earliest - option.setup.setup_time,
                *(most / option.uses[product] for product, (most, _) in supply.items()),
                *(most / option.yields[product] for product, (most, _) in outlet.items()),
            )
            if option.most_work <= self._tolerance or option.most_work < option.least_work - self._tolerance:
                return False
            option.most_work = max(option.most_work, option.least_work)
            set_quantities(option)
            return True
        limits = {p: min(most, supply[p][0], outlet[p][0] if outlet else math.inf) for p, most in option.takes.items()}
        option.takes = {product: most for product, most in limits.items() if most > 0}
        option.earliest = max(option.earliest, min((supply[product][1] for product in option.takes), default=math.inf))
        if isinstance(option, ShipmentOption):
            option.gives = option.takes
            option.latest = min(option.latest, max((outlet[product][1] for product in option.gives), default=-math.inf))
        return option.earliest + option.shortest <= option.latest + self._tolerance
