"""Upper limits on quantities, derived from the data, for rules that switch a quantity on and off.

A limit either holds for every plan, or cuts off only plans that make or buy goods for no purpose.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from ....data.case import Case
from ....data.reach import Reachability
from ....features.disposal.records import Outlet
from ....features.stock.records import StockRule
from ....problems import InvalidInput, Problem
from .data import BigMData, Source, Way
from .final_value import FinalValues
from .freight import Freight


class BigMBounds:
    def __init__(self, case: Case, reach: Reachability, known: BigMData) -> None:
        self._case = case
        self._reach = reach
        self._known = known
        # Products whose way through the network cannot be told from periods and lanes alone.
        self._off_lanes = bool(case.scaled_sites or case.fleets.links)
        self.irregular = frozenset(case.products if self._off_lanes else known.in_tasks)
        self._freight = Freight(case)
        paying = self._worth_more if self._off_lanes else FinalValues(case).paying
        self._kept_for_value: dict[tuple[str, Way], list[StockRule]] = {
            key: paying(key[0], sources) for key, sources in self._known.sources.items()
        }
        self._salvaging: dict[tuple[str, Way], list[Outlet]] = {
            key: self._fetching_more(key[0], sources) for key, sources in self._known.sources.items()
        }
        lanes = {key for key, _ in case.lanes}
        self._sends = {(lane.source, lane.product) for lane in lanes}
        self._receives = {(lane.destination, lane.product) for lane in lanes}
        self._surplus: dict[str, float] = {}
        self._used: dict[str, float] = {}
        self._goods: dict[str, float] = {}
        self._most_sent: dict[tuple[str, str], list[float]] = {}
        self._most_received: dict[tuple[str, str], list[float]] = {}

    def _worth_more(self, product: str, sources: Iterable[Source]) -> list[StockRule]:
        """The stocks whose Final value beats the cheapest source and freight, whatever the timing."""
        rules = [rule for rule in self._case.stock.values() if rule.product == product and rule.final_value > 0]
        costs = self._freight.cheapest(product, sources) if rules else {}
        return [rule for rule in rules if rule.final_value > costs.get(rule.site, math.inf)]

    def _fetching_more(self, product: str, sources: Iterable[Source]) -> list[Outlet]:
        """Likewise, the outlets whose Salvage price does."""
        outlets = [outlet for outlet in self._case.markets.disposal.values() if outlet.product == product]
        costs = self._freight.cheapest(product, sources) if outlets else {}
        return [outlet for outlet in outlets if -outlet.unit_cost > costs.get(outlet.site, math.inf)]

    def _beyond_need(self, product: str) -> float:
        """What may exist with no demand for it: given goods, and what minimums force into the network."""
        minimum_loads = self._known.lane_minimums[product] + self._known.lane_minimums[None]
        return (
            self._known.given[product]
            + self._known.forced[product]
            + self._known.as_by_product[product]
            + minimum_loads
        )

    def _spare(self, product: str) -> float:
        """That, and what could be made just to be rid of spare inputs or to get a by-product."""
        if product not in self._surplus:
            self._surplus[product] = math.inf  # stands if the recipes form a cycle
            from_inputs = sum(self._spare(name) / share for name, share in self._known.inputs[product].items())
            for_by_products = self._known.capacity[product] if product in self._known.yields_by_product else 0.0
            self._surplus[product] = self._beyond_need(product) + from_inputs + for_by_products
        return self._surplus[product]

    def _consumed(self, product: str) -> float:
        if product not in self._used:
            users = self._known.users[product].items()
            in_tasks = self._known.task_intake[product]
            self._used[product] = in_tasks + sum(
                share * self._known.capacity[user] for user, share in users
            )  # likewise
            self._used[product] = in_tasks + sum(share * self.worth_making(user, 0) for user, share in users)
        return self._used[product]

    def worth_making(self, product: str, period: int) -> float:
        """The most of a product worth making, everywhere together, from `period` on."""
        useful = self._known.wanted_from[product][period] + self._consumed(product) + self._spare(product)
        return min(self._known.capacity[product], useful + self._for_its_value(product, "made"))

    def _for_its_value(self, product: str, way: Way) -> float:
        """The most that is worth getting in this way just for its Final value or Salvage price."""
        places = (*self._kept_for_value.get((product, way), ()), *self._salvaging.get((product, way), ()))
        return sum(self._taken_by(place, way) for place in places)

    def _taken_by(self, place: StockRule | Outlet, way: Way) -> float:
        site, product = place.site, place.product
        most = place.max if isinstance(place, Outlet) else self.room(site, product, self._case.calendar.last)
        if most == math.inf and way == "unlimited offer":
            return self._freight.most(product, self._known.sources[product, way], site)
        return most

    def goods(self, product: str) -> float:
        """The most of a product that is ever worth having in the network. May be infinite."""
        if product not in self._goods:
            unlimited = self._for_its_value(product, "unlimited offer")
            limited = min(self._known.on_limited_offer[product], self._for_its_value(product, "limited offer"))
            useful = self._known.wanted_from[product][0] + self._consumed(product) + self._beyond_need(product)
            bought = min(self._known.on_offer[product], useful + unlimited + limited)
            made = self.worth_making(product, 0) + self._known.as_by_product[product]
            self._goods[product] = self._known.given[product] + made + bought
        return self._goods[product]

    def room(self, site: str, product: str, period: int) -> float:
        """The most closing stock."""
        rule = self._case.stock.get((site, product))
        return min(rule.max[period], rule.room) if rule else 0.0

    def shipment(self, source: str, destination: str, product: str, leaves: int, lands: int) -> float:
        sent = self._most_sent.get((source, product)) or self._sending(source, product)
        received = self._most_received.get((destination, product)) or self._receiving(destination, product)
        return min(sent[leaves], received[lands])

    def _sending(self, site: str, product: str) -> list[float]:
        """Works out the most that can leave the site in each period."""
        # Goods can go round a circle of lanes within one period, to make up minimum loads.
        most = self.goods(product) + self._known.lane_minimums[product] + self._known.lane_minimums[None]
        periods = self._case.calendar.periods
        limits = [most] * len(periods)
        if product not in self.irregular and self._receives.isdisjoint([(site, product), (site, None)]):
            rule = self._case.stock.get((site, product))
            held = [sum(rule.initial.values()) if rule else 0.0, *(self.room(site, product, p) for p in periods)]
            limits = [min(most, held[p] + self._known.enters.get((site, product, p), 0.0)) for p in periods]
        self._most_sent[site, product] = limits
        return limits

    def _receiving(self, site: str, product: str) -> list[float]:
        """Works out the most that is worth landing at the site in each period."""
        periods = self._case.calendar.periods
        limits = [math.inf] * len(periods)
        if product not in self.irregular and self._sends.isdisjoint([(site, product), (site, None)]):
            used = self._consumed(product) if (site, product) in self._reach.inputs else 0.0
            limits = [
                self._known.wanted.get((site, product, p), 0.0) + used + self.room(site, product, p) for p in periods
            ]
        self._most_received[site, product] = limits
        return limits

    def unbounded(self) -> list[Problem]:
        """The Final value and Salvage price cells that can make profit endless."""
        places = (
            place
            for book in (self._kept_for_value, self._salvaging)
            for product in self._case.products
            for place in book.get((product, "unlimited offer"), ())
            if self._taken_by(place, "unlimited offer") == math.inf
        )
        return list(dict.fromkeys(map(self._without_end, places)))

    def _without_end(self, place: StockRule | Outlet) -> Problem:
        why = "than it costs to buy, with no limit on either, so there is no end to how much to buy."
        if isinstance(place, Outlet):
            message = f"{place.product} fetches more as salvage {why} Lower Salvage price, or fill in Max."
            return place.row.problem("Salvage price", message)
        elsewhere = ", as supply limits are ignored" if self._case.settings.ignore_supply_limits else " or in Supply"
        message = f"{place.product} is worth more as closing stock {why} Lower Final value, or fill in Max here"
        return place.row.problem("Final value", f"{message}{elsewhere}.")

    def finite(self, most: float) -> float:
        """For a rule that cannot be written without a limit."""
        if most == math.inf:
            raise InvalidInput(self.unbounded() or self._unlimited_rules())
        return most

    def _unlimited_rules(self) -> Iterator[Problem]:
        for rule in self._case.rules_in_force:
            for (kind, product), amount in self._case.forced_by(rule).items():
                if amount == math.inf:
                    cause = f'Rule "{rule.name}" sets no upper limit to the {kind} of {product or "any product"}'
                    need = "and a fixed cost or a minimum order needs one. Fill in Max in Supply and in Lanes."
                    yield Problem(None, None, f"{cause}, {need}")
