"""Computes a product's echelon stock: what the network holds of it, as such or inside the products made from it.

Stock is counted net of safety stock and targets, which therefore act as demand when they rise. In each period,

    surplus − deficit ≤ surplus before − deficit before + made + other inflows − (required − lost)

where the deficit is open backlog and stock below its Target. `cover` builds its inequalities on this balance.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ....data.reach import makers
from ....milp.expressions import as_sum
from ....milp.model import Expression, total
from ..builder import ModelBuilder


class Echelon(NamedTuple):
    """Holds the terms of the balance above, each as a list by period. None of them can be negative."""

    required: list[float]
    lost: list[Expression]  # of what is required, and never more than that
    inflows: list[Expression]  # purchases, by-products and safety stock that is released
    surplus: list[Expression]  # at the period's start
    deficit: list[Expression]  # at the period's end


class Echelons:
    def __init__(self, builder: ModelBuilder) -> None:
        self._builder = builder
        case = builder.case
        self._demand: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(case.calendar.names))
        self._waits: set[str] = set()  # products with backlog
        for row in case.demand:
            self._demand[row.product][row.period] += row.quantity
            if row.product not in self._waits and len(case.delivery_periods(row)) > 1:
                self._waits.add(row.product)
        self._sites: dict[str, list[str]] = defaultdict(list)
        for site, product in case.stock:
            self._sites[product].append(site)
        self._users = _least_shares(builder)
        self._known: dict[str, Echelon | None] = {}

    def of(self, product: str) -> Echelon | None:
        """Returns a product's echelon, or None if it moves at times of its own or recurs in a cycle of recipes."""
        if product not in self._known:
            self._known[product] = None
            if product not in self._builder.big_m.timed_products:
                users = ((share, self.of(user)) for user, share in self._users[product].items())
                parts = [(1.0, self._own(product)), *((share, user) for share, user in users if user)]
                self._known[product] = self._summed(parts)
        return self._known[product]

    def _own(self, product: str) -> Echelon:
        builder = self._builder
        rules = [builder.case.stock[site, product] for site in self._sites[product]]
        opening = sum(sum(rule.initial.values()) for rule in rules)
        own = Echelon([], [], [], [total([opening, *builder.under_way[product, -1]])], [])
        backlog: Expression = 0.0
        floor = 0.0
        for period, demand in enumerate(self._demand[product]):
            before, floor, lacking, stock = floor, 0.0, [], [*builder.under_way[product, period]]
            for rule in rules:
                count, below = rule.steps[period], builder.below_target.get((rule.site, product, period))
                stock += builder.closing[rule.site, product, period].values()
                if below is not None and count.target > count.min:
                    floor += count.target
                    lacking.append(below)
                else:
                    floor += count.min
            unserved: Expression = demand - total(builder.delivered[product, period])
            if product in self._waits:
                backlog, unserved = as_variable(builder, "unserved", backlog + unserved, product, period), 0.0
            entering = [*builder.bought[product, period], *builder.by_products[product, period]]
            own.required.append(demand + max(0.0, floor - before))
            own.lost.append(unserved)
            own.inflows.append(total([max(0.0, before - floor), *entering]))
            own.surplus.append(total([-floor, *stock, *lacking]))
            own.deficit.append(total([backlog, *lacking]))
        return own

    def _summed(self, parts: list[tuple[float, Echelon]]) -> Echelon:
        if len(parts) == 1:
            return parts[0][1]
        shares = [share for share, _ in parts]

        def weighted(lists: Iterable[list[Expression]]) -> list[Expression]:
            by_period = zip(*lists, strict=True)
            return [total(share * part for share, part in zip(shares, amounts, strict=True)) for amounts in by_period]

        required, *others = (weighted(lists) for lists in zip(*(echelon for _, echelon in parts), strict=True))
        return Echelon([as_sum(amount).constant for amount in required], *others)


def as_variable(builder: ModelBuilder, kind: str, amount: Expression, product: str, period: int) -> Expression:
    """Returns one variable for a long sum that cannot be negative, to keep the constraints that repeat it short."""
    if len(as_sum(amount).factors) <= 1:
        return amount
    variable = builder.model.variable(kind, builder.model.most(amount), product=product, period=period)
    builder.model.require(kind, variable == amount, tightening=True, product=product, period=period)
    return variable


def _least_shares(builder: ModelBuilder) -> dict[str, dict[str, float]]:
    """Returns, by input and product, the least of the input that a unit of the product takes wherever it is made."""
    least: dict[str, dict[str, float]] = {}
    for site, line, product in makers(builder.case):
        recipe = builder.case.recipe(product, site, line)
        least[product] = {name: min(share, recipe.get(name, 0.0)) for name, share in least.get(product, recipe).items()}
    users: dict[str, dict[str, float]] = defaultdict(dict)
    for product, shares in least.items():
        for name, share in shares.items():
            if share > 0:
                users[name][product] = share
    return users
