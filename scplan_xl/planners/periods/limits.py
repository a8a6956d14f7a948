"""Upper limits on quantities, derived from the data, for rules that switch a quantity on and off.

A limit either holds for every plan, or cuts off only plans that make or buy goods for no purpose.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Literal

from ...case.case import Case
from ...case.reach import Reach, makers
from ...case.records.markets import Outlet
from ...case.records.network import StockRule
from ...problems import InvalidInput, Problem
from .freight import Freight
from .hoards import Hoards, Source

_Way = Literal["made", "limited offer", "endless offer"]


class Limits:
    def __init__(self, case: Case, reach: Reach) -> None:
        self._case = case
        self._reach = reach
        self._capacity: dict[str, float] = defaultdict(float)  # over the horizon
        self._enters: dict[tuple[str, str, int], float] = defaultdict(float)  # other than by lane
        self._inputs: dict[str, dict[str, float]] = defaultdict(dict)  # the least share of each
        self._users: dict[str, dict[str, float]] = defaultdict(dict)  # the largest share in each
        self._as_by_product: dict[str, float] = defaultdict(float)
        self._yields_by_product: set[str] = set()
        self._sources: dict[tuple[str, _Way], list[Source]] = defaultdict(list)
        self._survey_production()
        self._task_intake: dict[str, float] = defaultdict(float)
        self._survey_tasks()
        # Products whose way through the network cannot be told from periods and lanes alone.
        self._off_lanes = bool(case.scaled_sites or case.fleets.links)
        self.irregular = frozenset(case.products) if self._off_lanes else frozenset(self._in_tasks())

        self._given: dict[str, float] = defaultdict(float)  # in the network whatever the plan
        self._forced: dict[str, float] = defaultdict(float)  # that minimums can bring in beyond any need
        self._on_offer: dict[str, float] = defaultdict(float)
        self._on_limited_offer: dict[str, float] = defaultdict(float)
        self._survey_supply()

        self._wanted: dict[tuple[str, str, int], float] = defaultdict(float)  # deliverable then
        self._wanted_from: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(case.calendar.names))
        self._survey_demand()

        self._freight = Freight(case)
        paying = self._worth_more if self._off_lanes else Hoards(case).paying
        self._hoards: dict[tuple[str, _Way], list[StockRule]] = {
            key: paying(key[0], sources) for key, sources in self._sources.items()
        }
        self._salvaging: dict[tuple[str, _Way], list[Outlet]] = {
            key: self._fetching_more(key[0], sources) for key, sources in self._sources.items()
        }
        lanes = {key for key, _ in case.lanes}
        self._sends = {(lane.source, lane.product) for lane in lanes}
        self._receives = {(lane.destination, lane.product) for lane in lanes}
        self._surplus: dict[str, float] = {}
        self._used: dict[str, float] = {}
        self._goods: dict[str, float] = {}
        self._most_sent: dict[tuple[str, str], list[float]] = {}
        self._most_received: dict[tuple[str, str], list[float]] = {}

    def _survey_production(self) -> None:
        case = self._case
        capacities = [
            (
                case.lines[o.line].site,
                o.line,
                o.product,
                o.period,
                min(o.max, o.rate * case.most_time(o.line, o.period)),
                o.unit_cost,
            )
            for o in case.outputs.values()
        ]
        routed = [
            (site, None, product, period, self.routing_capacity(site, product, period), 0.0)
            for site, product in case.routed_only
            for period in case.calendar.periods
        ]
        recipes = {(site, line, product): case.recipe(product, site, line) for site, line, product in makers(case)}
        for site, line, product, period, capacity, cost in [*capacities, *routed]:
            self._capacity[product] += capacity
            self._sources[product, "made"].append((site, period, cost))
            self._enters[site, product, period] += capacity
            for name, share in recipes.get((site, line, product), {}).items():
                if share > 0:
                    self._inputs[product][name] = min(share, self._inputs[product].get(name, math.inf))
                    self._users[name][product] = max(share, self._users[name].get(product, 0.0))
                else:
                    self._yields_by_product.add(product)
                    self._as_by_product[name] -= share * capacity
                    self._enters[site, name, period] -= share * capacity

    def _survey_tasks(self) -> None:
        """Any batch may be run for the sake of one of its outputs, so all that they can yield counts as given."""
        for task in self._case.tasks.values():
            line = self._case.lines[task.line]
            batches = min(len(line.steps), self._case.calendar.boundaries[-1] / task.duration)
            for book, materials in ((self._task_intake, task.inputs), (self._as_by_product, task.outputs)):
                for product, share, _ in materials:
                    book[product] += share * task.max * line.units * batches

    def _in_tasks(self) -> Iterator[str]:
        return (item.product for task in self._case.tasks.values() for item in (*task.inputs, *task.outputs))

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

    def _survey_supply(self) -> None:
        case = self._case
        for offer in case.supply.values():
            most = case.supply_limit(offer)
            self._on_offer[offer.product] += most
            self._enters[offer.site, offer.product, offer.arrives] += most
            self._forced[offer.product] += offer.min + offer.min_order
            way: _Way = "endless offer" if most == math.inf else "limited offer"
            self._sources[offer.product, way].append((offer.site, offer.arrives, offer.unit_cost))
            if most < math.inf:
                self._on_limited_offer[offer.product] += most
        for arrival in case.arrivals:
            self._given[arrival.product] += arrival.quantity
            self._enters[arrival.site, arrival.product, arrival.period] += arrival.quantity
        for rule in case.stock.values():
            self._given[rule.product] += sum(rule.initial.values())
            self._forced[rule.product] += sum(
                count.min + count.target + sum(count.origin_min.values()) for count in rule.counts
            )
        steps = Counter((name, step.period) for name, line in case.lines.items() for step in line.steps)
        for output in case.outputs.values():
            least = output.min_campaign + output.batch_size + output.slice_min + output.slice_multiple
            self._forced[output.product] += least * steps[output.line, output.period]
        for product in case.products:
            self._forced[product] += case.fleets.forced(product)
        self._lane_minimums: dict[str | None, float] = defaultdict(float)
        for lane in case.lanes.values():
            self._lane_minimums[lane.key.product] += lane.min
        for (kind, named), amount in case.forced.items():
            if kind == "shipment":
                self._lane_minimums[named] += amount
            elif kind in ("production", "purchase", "stock"):
                for product in [named] if named else case.products:
                    capacity = self._capacity[product] + self._as_by_product[product]
                    self._forced[product] += capacity if (kind, amount) == ("production", math.inf) else amount

    def _survey_demand(self) -> None:
        case = self._case
        # By site, product and the first period in which it can no longer be delivered: what falls due in each period.
        due: dict[tuple[str, str, int], dict[int, float]] = {}
        for row in case.demand:
            stop = case.delivery_periods(row).stop
            for product, each in row.goods.items() if row.substitutes else ((row.product, 1.0),):
                by_period = due.setdefault((row.site, product, stop), {})
                by_period[row.period] = by_period.get(row.period, 0.0) + each * row.quantity
        for (site, product, stop), by_period in due.items():
            so_far = 0.0
            for period in range(min(by_period), stop):
                so_far += by_period.get(period, 0.0)
                self._wanted[site, product, period] += so_far
            # On a time scale, goods can leave, and so be made, after the period in which they are sold.
            self._wanted_from[product][case.calendar.last if site in case.scaled_sites else stop - 1] += so_far
        for wanted in self._wanted_from.values():
            wanted[::-1] = accumulate(reversed(wanted))
        for key, outlet in self._case.markets.disposal.items():
            self._wanted[key] += outlet.max

    def routing_capacity(self, site: str, product: str, period: int) -> float:
        steps = self._case.routings.get((site, product), ())
        return min((self._case.most_time(s.line, period) / s.time for s in steps if s.time), default=math.inf)

    def _beyond_need(self, product: str) -> float:
        """What may exist with no demand for it: given goods, and what minimums force into the network."""
        minimum_loads = self._lane_minimums[product] + self._lane_minimums[None]
        return self._given[product] + self._forced[product] + self._as_by_product[product] + minimum_loads

    def _spare(self, product: str) -> float:
        """That, and what could be made just to be rid of spare inputs or to get a by-product."""
        if product not in self._surplus:
            self._surplus[product] = math.inf  # stands if the recipes form a cycle
            from_inputs = sum(self._spare(name) / share for name, share in self._inputs[product].items())
            for_by_products = self._capacity[product] if product in self._yields_by_product else 0.0
            self._surplus[product] = self._beyond_need(product) + from_inputs + for_by_products
        return self._surplus[product]

    def _consumed(self, product: str) -> float:
        if product not in self._used:
            users = self._users[product].items()
            in_tasks = self._task_intake[product]
            self._used[product] = in_tasks + sum(share * self._capacity[user] for user, share in users)  # likewise
            self._used[product] = in_tasks + sum(share * self.worth_making(user, 0) for user, share in users)
        return self._used[product]

    def worth_making(self, product: str, period: int) -> float:
        """The most of a product worth making, everywhere together, from `period` on."""
        useful = self._wanted_from[product][period] + self._consumed(product) + self._spare(product)
        return min(self._capacity[product], useful + self._hoard(product, "made"))

    def _hoard(self, product: str, way: _Way) -> float:
        """The most that is worth getting in this way just for its Final value or Salvage price."""
        places = (*self._hoards.get((product, way), ()), *self._salvaging.get((product, way), ()))
        return sum(self._taken_by(place, way) for place in places)

    def _taken_by(self, place: StockRule | Outlet, way: _Way) -> float:
        site, product = place.site, place.product
        most = place.max if isinstance(place, Outlet) else self.room(site, product, self._case.calendar.last)
        if most == math.inf and way == "endless offer":
            return self._freight.most(product, self._sources[product, way], site)
        return most

    def goods(self, product: str) -> float:
        """The most of a product that is ever worth having in the network. May be infinite."""
        if product not in self._goods:
            hoard = self._hoard(product, "endless offer")
            limited = min(self._on_limited_offer[product], self._hoard(product, "limited offer"))
            useful = self._wanted_from[product][0] + self._consumed(product) + self._beyond_need(product)
            bought = min(self._on_offer[product], useful + hoard + limited)
            made = self.worth_making(product, 0) + self._as_by_product[product]
            self._goods[product] = self._given[product] + made + bought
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
        most = self.goods(product) + self._lane_minimums[product] + self._lane_minimums[None]
        periods = self._case.calendar.periods
        limits = [most] * len(periods)
        if product not in self.irregular and self._receives.isdisjoint([(site, product), (site, None)]):
            rule = self._case.stock.get((site, product))
            held = [sum(rule.initial.values()) if rule else 0.0, *(self.room(site, product, p) for p in periods)]
            limits = [min(most, held[p] + self._enters.get((site, product, p), 0.0)) for p in periods]
        self._most_sent[site, product] = limits
        return limits

    def _receiving(self, site: str, product: str) -> list[float]:
        """Works out the most that is worth landing at the site in each period."""
        periods = self._case.calendar.periods
        limits = [math.inf] * len(periods)
        if product not in self.irregular and self._sends.isdisjoint([(site, product), (site, None)]):
            used = self._consumed(product) if (site, product) in self._reach.inputs else 0.0
            limits = [self._wanted.get((site, product, p), 0.0) + used + self.room(site, product, p) for p in periods]
        self._most_received[site, product] = limits
        return limits

    def unbounded(self) -> list[Problem]:
        """The Final value and Salvage price cells that can make profit endless."""
        places = (
            place
            for book in (self._hoards, self._salvaging)
            for product in self._case.products
            for place in book.get((product, "endless offer"), ())
            if self._taken_by(place, "endless offer") == math.inf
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
