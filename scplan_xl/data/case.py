"""Defines the Case: the whole validated input, with the look-ups that planners, verifier and report share."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..features.basics.records import Product, Settings, Site
from ..features.batches.records import Task
from ..features.campaigns.records import ChangeoverTerms
from ..features.demand.records import Customer, Demand, Market, Markets
from ..features.finance.records import Cash, Loan, OpenLoan
from ..features.fleets.records import Fleets
from ..features.locks.records import AddedRule, Choice, Fixed, Lock
from ..features.overtime.records import Allowance
from ..features.production.records import Line, Mode, Output
from ..features.receiving.records import Receiving
from ..features.recipes.records import Ingredient
from ..features.routings.records import RoutingStep
from ..features.stock.records import StockRule
from ..features.storage.records import Store
from ..features.supply.records import Arrival, Offer
from ..features.transport.records import Lane, LaneKey
from ..problems import Problem
from .calendar import Calendar
from .last_run import LastRun
from .rows import Tables
from .timing import When, at, by, over, snap

_NO_SETUP = Mode()
_NO_RULES = Customer()


@dataclass(frozen=True)
class Case:
    settings: Settings
    calendar: Calendar
    products: Mapping[str, Product]
    sites: Mapping[str, Site]
    lines: Mapping[str, Line]
    outputs: Mapping[tuple[str, str, str, int], Output]  # line, mode, product, period
    modes: Mapping[tuple[str, str, int], Mode]  # line, mode, period
    changeovers: Mapping[tuple[str, str, str], ChangeoverTerms]  # line, from, to
    routings: Mapping[tuple[str, str], tuple[RoutingStep, ...]]  # site, product
    overtime: Mapping[tuple[str, int], Allowance]  # line, period
    recipes: Mapping[str, tuple[Ingredient, ...]]  # product
    tasks: Mapping[tuple[str, str], Task]  # line, task
    supply: Mapping[tuple[str, str, str | None, int], Offer]  # site, product, supplier, period
    stock: Mapping[tuple[str, str], StockRule]  # site, product: every pair that Stock or Storage lists
    stores: Mapping[tuple[str, str], Store]  # site, store
    lanes: Mapping[tuple[LaneKey, int], Lane]  # lane, period of departure
    fleets: Fleets
    arrivals: tuple[Arrival, ...]
    customers: Mapping[str, Customer]
    demand: tuple[Demand, ...]
    markets: Markets
    receiving: Receiving
    loans: Mapping[str, Loan]
    cash: Cash | None  # None: cash is not planned
    warnings: tuple[Problem, ...] = ()
    open_loans: tuple[OpenLoan, ...] = ()
    vehicles_paid: Mapping[str, float] = field(default_factory=dict)  # by fleet: how many bear no Fixed cost
    locks: tuple[Lock, ...] = ()
    fixed: Fixed | None = None
    added_rules: tuple[AddedRule, ...] = ()
    inputs: Tables = field(default_factory=dict, compare=False, repr=False)  # the rows that it was built from
    last_run: LastRun | None = field(default=None, compare=False, repr=False)

    @cached_property
    def is_steered(self) -> bool:
        """Tells whether locks, fixed amounts or added rules have taken some decisions already."""
        return bool(self.locks or self.fixed or self.added_rules)

    @cached_property
    def rules_in_force(self) -> list[AddedRule]:
        """Lists the added rules, but for those on loans where cash is free."""
        return [rule for rule in self.added_rules if self.cash or all(names.kind != "loan" for names, _ in rule.terms)]

    @cached_property
    def _locks_by_kind_and_period(self) -> dict[tuple[str, int], list[Lock]]:
        found: dict[tuple[str, int], list[Lock]] = {}
        for lock in self.locks:
            found.setdefault(lock.names[:2], []).append(lock)
        return found

    def is_locked(self, choice: Choice) -> bool:
        return any(lock.covers(choice) for lock in self._locks_by_kind_and_period.get(choice[:2], ()))

    def fixed_amount(self, choice: Choice) -> float | None:
        """Returns the amount at which a choice is fixed, or None where it is free or bound by Locks alone."""
        fixed = self.fixed
        if fixed is None or (choice.kind == "loan" and self.cash is None):
            return None
        if choice in fixed.amounts:
            return fixed.amounts[choice]
        left_open = (choice.kind == "mode" or choice.fleet) if fixed.by_hand else self.is_locked(choice)
        return None if left_open or choice.period >= fixed.periods or choice.kind == "sales" else 0.0

    @cached_property
    def forced(self) -> dict[tuple[str, str | None], float]:
        """Sums what locks, fixed amounts and added rules ask for, by kind of choice and product (None: any)."""
        found: dict[tuple[str, str | None], float] = {}
        locked = ((lock.names, lock.least) for lock in self.locks)
        for choice, amount in (*locked, *(self.fixed.amounts.items() if self.fixed else ())):
            found[choice.kind, choice.product] = found.get((choice.kind, choice.product), 0.0) + amount
        for rule in self.rules_in_force:
            for key, amount in self.forced_by(rule).items():
                found[key] = found.get(key, 0.0) + amount
        return found

    def forced_by(self, rule: AddedRule) -> dict[tuple[str, str | None], float]:
        """Returns what a rule can call for. Against any amount but sales, which demand limits, that is infinite."""
        return rule.forced(lambda names: self._demand_for.get(names.product, 0) if names.kind == "sales" else math.inf)

    @cached_property
    def _demand_for(self) -> dict[str | None, float]:
        found: dict[str | None, float] = {None: sum(row.quantity for row in self.demand)}
        for row in self.demand:
            found[row.product] = found.get(row.product, 0.0) + row.quantity
        return found

    def opened(self, loan: str) -> list[OpenLoan]:
        return [draw for draw in self.open_loans if draw.loan == loan]

    def capacity(self, line: str, period: int) -> float:
        """Returns the time that a line can work in a period, summed over its units or slices."""
        return self.lines[line].capacity[period]

    def extra_time(self, line: str, period: int) -> float:
        """Returns the most time that a line may work in a period beyond its capacity."""
        return allowance.max if (allowance := self.overtime.get((line, period))) else 0.0

    def most_time(self, line: str, period: int) -> float:
        return self.capacity(line, period) + self.extra_time(line, period)

    def routing_capacity(self, site: str, product: str, period: int) -> float:
        """Returns the most of a product that the slowest line of its routing lets the site make."""
        steps = self.routings.get((site, product), ())
        return min((self.most_time(step.line, period) / step.time for step in steps if step.time), default=math.inf)

    def mode(self, line: str, mode: str, period: int) -> Mode:
        return self.modes.get((line, mode, period), _NO_SETUP)

    def changeover(self, line: str, old: str, new: str, period: int) -> ChangeoverTerms:
        """Returns the time and cost of a changeover that starts in `period`."""
        if listed := self.changeovers.get((line, old, new)):
            return listed
        starting = self.mode(line, new, period)
        return ChangeoverTerms(self.mode(line, old, period).cleanup_time + starting.setup_time, starting.setup_cost)

    def recipe(self, product: str, site: str, line: str | None) -> dict[str, float]:
        """Returns the inputs per unit made on `line` (None: by the routing alone). By-products are negative."""
        lines = {line, *(step.line for step in self.routings.get((site, product), ()))}
        ingredients = self.recipes.get(product, ())
        general = {item.input: item.quantity for item in ingredients if item.line is None}
        special: dict[str, float] = {}
        for item in ingredients:
            if item.line is not None and item.line in lines:
                special[item.input] = special.get(item.input, 0.0) + item.quantity
        return {name: quantity for name, quantity in (general | special).items() if quantity}

    def customer(self, name: str | None) -> Customer:
        return self.customers.get(name or "", _NO_RULES)

    def backlog_cost(self, demand: Demand, period: int) -> float | None:
        """Returns the customer's Backlog cost, or else the stock's. With None, demand still open is lost."""
        own, rule = self.customer(demand.customer).backlog_cost, self.stock.get((demand.site, demand.product))
        return rule.backlog_cost[period] if own is None and rule else own

    def delivery_periods(self, demand: Demand) -> range:
        """Returns the demand's own period, and the later ones for which backlog keeps it open."""
        if (windows := self._delivery_periods.get(market := demand.market)) is None:
            windows, stop = [], self.calendar.last + 1
            for period in reversed(self.calendar.periods):
                stop = period + 1 if self.backlog_cost(demand, period) is None else stop
                windows.insert(0, range(period, stop))
            self._delivery_periods[market] = windows
        return windows[demand.period]

    @cached_property
    def _delivery_periods(self) -> dict[Market, list[range]]:
        """Caches `delivery_periods` by market and period."""
        return {}

    def supply_limit(self, offer: Offer) -> float:
        """Returns an offer's Max, or infinity if the settings lift it."""
        lifted = self.settings.ignore_supply_limits and offer.product not in self.made_products
        return math.inf if lifted else offer.max

    @cached_property
    def top_rates(self) -> dict[str, float]:
        """Gives the most that each line makes in a unit of time, or 1 where that is unknown."""
        rates = dict.fromkeys(self.lines, 0.0)
        routed = ((step.line, 1 / step.time) for steps in self.routings.values() for step in steps if step.time)
        for line, rate in (*((output.line, output.rate) for output in self.outputs.values()), *routed):
            rates[line] = max(rates[line], rate)
        return {line: rate or 1.0 for line, rate in rates.items()}

    @cached_property
    def routed_only(self) -> tuple[tuple[str, str], ...]:
        """Lists each site and product with a routing but no Production row: there the routing alone makes it."""
        on_a_line = {(self.lines[output.line].site, output.product) for output in self.outputs.values()}
        return tuple(pair for pair in self.routings if pair not in on_a_line)

    @cached_property
    def made_products(self) -> frozenset[str]:
        """Lists the products that a line makes, other than as a by-product."""
        by_tasks = {output.product for task in self.tasks.values() for output in task.outputs}
        return frozenset(output.product for output in self.outputs.values()) | {p for _, p in self.routings} | by_tasks

    @cached_property
    def tracked_products(self) -> frozenset[str]:
        """Lists the products whose origin matters to some customer or safety stock."""
        customers = ((product, self.customer(row.customer)) for row in self.demand for product in row.goods)
        for_stock = {rule.product for rule in self.stock.values() if rule.origin_min}
        return frozenset(product for product, rules in customers if rules.origins or rules.single_origin) | for_stock

    def origin(self, product: str, origin: str) -> str | None:
        """Returns the origin under which goods are booked, which is None for a product that is not tracked."""
        return origin if product in self.tracked_products else None

    def stock_steps(self, site: str, product: str) -> Calendar:
        """Returns the steps at whose ends the stock is counted: its time scale, or else the periods."""
        rule = self.stock.get((site, product))
        return rule.scale.steps if rule and rule.scale else self.calendar

    @cached_property
    def scaled_sites(self) -> frozenset[str]:
        """Lists the sites where time scales meet, so that what comes in during a period is not there at its start."""
        lines = (line.site for line in self.lines.values() if line.scale)
        stocks = (rule.site for rule in self.stock.values() if rule.scale)
        markets = (site for (site, _), times in self.receiving.times.items() if times.scaled)
        return self.fleets.scaled_sites.union(lines, stocks, markets)

    def handovers(self, demand: Demand, period: int) -> Sequence[tuple[When, float]]:
        """Returns the times at which a market's goods for a period leave stock, each with its share."""
        times = self.receiving.times_of(demand.site, demand.customer) if self.receiving.times else None
        return (times and times.scaled and times.handovers[period]) or ((period, 1.0),)

    def throughout(self, site: str, period: int) -> When:
        """Returns when something that goes on all through a period takes goods from a site."""
        return over(*self.calendar.edges[period : period + 2]) if site in self.scaled_sites else period

    def arrival_time(self, goods: Offer | Arrival) -> When:
        """Returns when purchases or goods in transit arrive: as early in their period as they can."""
        if isinstance(goods, Arrival) and goods.when is not None:
            return goods.when
        period = goods.arrives if isinstance(goods, Offer) else goods.period
        if goods.site not in self.scaled_sites:
            return period
        moment = goods.available if isinstance(goods, Offer) else self.calendar.boundaries[period]
        return at(moment) if snap(moment) < self.calendar.edges[period + 1] else by(moment)

    def line_times(self, site: str, line: str | None, index: int, period: int) -> tuple[When, When]:
        """Returns when a step of a lots or campaign line takes its inputs, and when it yields its outputs."""
        record = self.lines.get(line or "")
        if record is None or record.scale is None:
            return self.throughout(site, period), period
        start, end, *_ = record.steps[index]
        return (at(start), at(end)) if record.scale.discrete else (over(start, end), over(start, end))

    def departure(self, lane: Lane, lands: int | None) -> When:
        """Returns when a shipment leaves. If it flows in within the same period, it cannot leave only at the end."""
        if lands == lane.period and {lane.key.source, lane.key.destination} <= self.scaled_sites:
            return self.throughout(lane.key.source, lane.period)
        return lane.period
