"""Computes the big-M bounds for constraints that switch a quantity on and off.

A bound either holds for every plan, or cuts off only plans that make or buy goods for no purpose.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from ....data.case import Case
from ....data.reach import Reachability
from ....features.disposal.records import DisposalOption
from ....features.stock.records import StockRule
from ....problems import InvalidInput, Problem
from .data import BigMData, Channel, Inflow
from .landed_cost import ClosingCosts, LandedCosts

_Sink = StockRule | DisposalOption  # pays for goods that no customer wants, by Final value or Salvage price


class BigMBounds:
    def __init__(self, case: Case, reach: Reachability, known: BigMData) -> None:
        self._case = case
        self._reach = reach
        self._known = known
        off_lanes = bool(case.scaled_sites or case.fleets.links)
        # Products that move at times of their own or by fleet, so that no bound or cut by period and lane holds.
        self.timed_products = frozenset(case.products if off_lanes else known.in_tasks)
        self._landed = LandedCosts(case)
        self._closing_costs = self._landed.cheapest if off_lanes else ClosingCosts(case).cheapest
        self._valued_stock: dict[str, list[StockRule]] = defaultdict(list)
        for rule in case.stock.values():
            if rule.final_value > 0:
                self._valued_stock[rule.product].append(rule)
        self._sinks = {key: self._profitable_sinks(key[0], inflows) for key, inflows in known.sources.items()}
        lanes = {key for key, _ in case.lanes}
        self._sends = {(lane.source, lane.product) for lane in lanes}
        self._receives = {(lane.destination, lane.product) for lane in lanes}
        self._surpluses: dict[str, float] = {}
        self._consumptions: dict[str, float] = {}
        self._in_network: dict[str, float] = {}
        self._most_sent: dict[tuple[str, str], list[float]] = {}
        self._most_received: dict[tuple[str, str], list[float]] = {}

    def _profitable_sinks(self, product: str, inflows: list[Inflow]) -> list[_Sink]:
        """Returns the sinks that pay more for the product than it costs to get it there from these inflows."""
        sinks: list[_Sink] = []
        if rules := self._valued_stock.get(product):
            costs = self._closing_costs(product, inflows)
            sinks += (rule for rule in rules if rule.final_value > costs.get(rule.site, math.inf))
        if options := [option for option in self._case.markets.disposal.values() if option.product == product]:
            costs = self._landed.cheapest(product, inflows)
            sinks += (option for option in options if -option.unit_cost > costs.get(option.site, math.inf))
        return sinks

    def _unavoidable(self, product: str) -> float:
        """Bounds what may exist without demand: given goods, by-products, and what minimums force into the network."""
        known = self._known
        minimum_loads = known.lane_minimums[product] + known.lane_minimums[None]
        return known.given[product] + known.forced[product] + known.as_by_product[product] + minimum_loads

    def _surplus(self, product: str) -> float:
        """Bounds the unavoidable goods, plus those made only to use up surplus inputs or to get a by-product."""
        if product not in self._surpluses:
            self._surpluses[product] = math.inf  # stands if the recipes form a cycle
            from_inputs = sum(self._surplus(name) / share for name, share in self._known.inputs[product].items())
            for_by_products = self._known.capacity[product] if product in self._known.yields_by_product else 0.0
            self._surpluses[product] = self._unavoidable(product) + from_inputs + for_by_products
        return self._surpluses[product]

    def _consumption(self, product: str) -> float:
        """Bounds what recipes and batches use of a product."""
        if product not in self._consumptions:
            users, in_tasks = self._known.users[product].items(), self._known.task_intake[product]
            # The first bound, from capacities alone, stands if the recipes form a cycle.
            self._consumptions[product] = in_tasks + sum(share * self._known.capacity[user] for user, share in users)
            self._consumptions[product] = in_tasks + sum(share * self.production(user, 0) for user, share in users)
        return self._consumptions[product]

    def production(self, product: str, period: int) -> float:
        """Bounds what is worth making of a product, at all sites together, from `period` on."""
        useful = self._known.wanted_from[product][period] + self._consumption(product) + self._surplus(product)
        return min(self._known.capacity[product], useful + self._for_sinks(product, "made"))

    def _for_sinks(self, product: str, channel: Channel) -> float:
        """Bounds what is worth getting through a channel just for its Final value or Salvage price."""
        return sum(self._intake(sink, channel) for sink in self._sinks.get((product, channel), ()))

    def _intake(self, sink: _Sink, channel: Channel) -> float:
        site, product = sink.site, sink.product
        most = (
            sink.max
            if isinstance(sink, DisposalOption)
            else self.closing_stock(site, product, self._case.calendar.last)
        )
        if most == math.inf and channel == "unlimited offer":
            return self._landed.most_delivered(product, self._known.sources[product, channel], site)
        return most

    def in_network(self, product: str) -> float:
        """Bounds what is ever worth having of a product in the whole network. The bound may be infinite."""
        if product not in self._in_network:
            known = self._known
            unlimited = self._for_sinks(product, "unlimited offer")
            limited = min(known.on_limited_offer[product], self._for_sinks(product, "limited offer"))
            useful = known.wanted_from[product][0] + self._consumption(product) + self._unavoidable(product)
            bought = min(known.on_offer[product], useful + unlimited + limited)
            made = self.production(product, 0) + known.as_by_product[product]
            self._in_network[product] = known.given[product] + made + bought
        return self._in_network[product]

    def closing_stock(self, site: str, product: str, period: int) -> float:
        rule = self._case.stock.get((site, product))
        return min(rule.max[period], rule.room) if rule else 0.0

    def shipment(self, source: str, destination: str, product: str, leaves: int, lands: int) -> float:
        sent = self._most_sent.get((source, product)) or self._sending(source, product)
        received = self._most_received.get((destination, product)) or self._receiving(destination, product)
        return min(sent[leaves], received[lands])

    def _sending(self, site: str, product: str) -> list[float]:
        """Bounds what can leave the site in each period."""
        known, periods = self._known, self._case.calendar.periods
        # Goods can go round a circle of lanes within one period, to make up minimum loads.
        most = self.in_network(product) + known.lane_minimums[product] + known.lane_minimums[None]
        bounds = [most] * len(periods)
        if product not in self.timed_products and self._receives.isdisjoint([(site, product), (site, None)]):
            rule = self._case.stock.get((site, product))
            held = [sum(rule.initial.values()) if rule else 0.0]
            held += (self.closing_stock(site, product, p) for p in periods)
            bounds = [min(most, held[p] + known.enters.get((site, product, p), 0.0)) for p in periods]
        self._most_sent[site, product] = bounds
        return bounds

    def _receiving(self, site: str, product: str) -> list[float]:
        """Bounds what is worth landing at the site in each period."""
        wanted, periods = self._known.wanted, self._case.calendar.periods
        bounds = [math.inf] * len(periods)
        if product not in self.timed_products and self._sends.isdisjoint([(site, product), (site, None)]):
            used = self._consumption(product) if (site, product) in self._reach.inputs else 0.0
            bounds = [wanted.get((site, product, p), 0) + used + self.closing_stock(site, product, p) for p in periods]
        self._most_received[site, product] = bounds
        return bounds

    def unbounded(self) -> list[Problem]:
        """Returns a problem for each Final value, and then each Salvage price, that can make profit unbounded."""
        sinks = (sink for product in self._case.products for sink in self._sinks.get((product, "unlimited offer"), ()))
        unlimited = [sink for sink in sinks if self._intake(sink, "unlimited offer") == math.inf]
        unlimited.sort(key=lambda sink: isinstance(sink, DisposalOption))
        return list(dict.fromkeys(map(self._unbounded_problem, unlimited)))

    def _unbounded_problem(self, sink: _Sink) -> Problem:
        why = "than it costs to buy, with no limit on either, so there is no end to how much to buy."
        if isinstance(sink, DisposalOption):
            message = f"{sink.product} fetches more as salvage {why} Lower Salvage price, or fill in Max."
            return sink.row.problem("Salvage price", message)
        elsewhere = ", as supply limits are ignored" if self._case.settings.ignore_supply_limits else " or in Supply"
        message = f"{sink.product} is worth more as closing stock {why} Lower Final value, or fill in Max here"
        return sink.row.problem("Final value", f"{message}{elsewhere}.")

    def finite(self, most: float) -> float:
        """Returns a bound that a constraint cannot do without. Raises InvalidInput if it is infinite."""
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
