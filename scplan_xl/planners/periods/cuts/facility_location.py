"""Adds the facility-location reformulation of lot sizing, which traces each order to the lots that serve it.

A relaxation keeps a line a little in every mode, and serves a whole order with a trickle from many periods. But what
an order gets from a plant's production since period t needs the plant to be set up for it at some time since t:

    Σ traced to the plant's periods t…u ≤ Quantity × (in the mode at the start of t + set-ups in t…u)
    Σ orders traced to a lot + aged ≤ the lot
    untraced at the end ≤ untraced before + other arrivals + lots that have aged − deliveries not traced
    all of these that have arrived and are not yet delivered ≤ closing stock

A lot is what the site makes itself in a period, or gets then from a plant that keeps no stock of the product.
Orders are traced only a few periods back; an older lot has aged. All of these are valid inequalities.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import partial
from typing import NamedTuple

from ....features.demand.records import Demand
from ....milp.expressions import Variable
from ....milp.keys import Key
from ....milp.model import Expression, total
from ..builder import ModelBuilder

_BACK = 4  # periods, after which a lot has aged


class _Lot(NamedTuple):
    plant: str
    made: int
    arrives: int


_Order = tuple[Demand, int, Expression]


def add_facility_location(builder: ModelBuilder, products: set[str]) -> set[str]:
    """Adds the reformulation, and returns those of the products of which it covers most orders."""
    orders: dict[tuple[str, str], list[_Order]] = defaultdict(list)
    for row, period, delivered in builder.deliveries:
        if row.product in products and not row.substitutes and period == row.period:
            orders[row.site, row.product].append((row, period, delivered))
    reformulation = _Reformulation(builder)
    margin: Counter[str] = Counter()  # orders traced less orders not traced
    for (site, product), at_site in orders.items():
        margin[product] += len(at_site) if reformulation.add_site(site, product, at_site) else -len(at_site)
    return set(+margin)


class _Reformulation:
    def __init__(self, builder: ModelBuilder) -> None:
        self._builder = builder
        self._require = partial(builder.model.require, tightening=True)
        self._sums: dict[tuple[str, str, int], tuple[Expression, Expression]] = {}
        made = {lot.column: (site, period) for (site, _, period), lots in builder.made.items() for lot in lots}
        self._sources = dict(made)  # by column: the plant and period in which all of that quantity is made
        for goods, coming in builder.stock.coming.items():
            fresh = (_column(part) in made and isinstance(when, int) for when in coming for part in coming[when])
            if goods[:2] not in builder.case.stock and all(fresh):
                for when, parts in builder.stock.going.get(goods, {}).items():
                    if isinstance(when, int):
                        self._sources |= {part.column: (goods[0], when) for part in parts if type(part) is Variable}

    def add_site(self, site: str, product: str, orders: list[_Order]) -> bool:
        """Traces a site's orders for a product. Returns False if nothing that arrives there can be traced."""
        builder, model = self._builder, self._builder.model
        key: Key = {"site": site, "product": product}
        lots: dict[_Lot, list[Expression]] = defaultdict(list)
        untraced: dict[int, list[Expression]] = defaultdict(list)  # its change, by period
        for origin in builder.reach.origins(site, product):
            for when, parts in builder.stock.coming.get((site, product, origin), {}).items():
                if not isinstance(when, int):
                    return False
                for part in parts:
                    source = self._sources.get(_column(part))
                    (lots[_Lot(source[0], source[1], when)] if source else untraced[when]).append(part)
        if not lots:
            return False

        claims: dict[_Lot, list[tuple[Expression, int]]] = defaultdict(list)  # each with the period it waits for
        for row, period, delivered in orders:
            recent = (lot for lot in lots if 0 <= period - lot.arrives < _BACK)
            traced = {lot: model.variable("traced", row.quantity, **key, period=period) for lot in recent}
            self._require("traced", total(traced.values()) <= delivered, **key, period=period)
            self._require_set_ups(row, traced)
            untraced[period] += [*traced.values(), -delivered]
            for lot, part in traced.items():
                claims[lot].append((part, period))
        waiting: dict[int, list[Expression]] = defaultdict(list)
        for lot, parts in lots.items():
            aged = model.variable("aged", **key, period=lot.arrives)
            untraced[lot.arrives + _BACK].append(aged)
            claims[lot].append((aged, lot.arrives + _BACK))
            self._require("lot", total(part for part, _ in claims[lot]) <= total(parts), **key, period=lot.arrives)
            for part, until in claims[lot]:
                for period in range(lot.arrives, until):
                    waiting[period].append(part)

        rule = builder.case.stock.get((site, product))
        left: Expression = sum(rule.initial.values()) if rule else 0
        for period in builder.calendar.periods:
            before, left = left, model.variable("untraced", **key, period=period)
            self._require("untraced", left <= total((before, *untraced[period])), **key, period=period)
            closing = builder.closing.get((site, product, period), {})
            self._require("waiting", total((left, *waiting[period])) <= total(closing.values()), **key, period=period)
        return True

    def _require_set_ups(self, row: Demand, traced: dict[_Lot, Variable]) -> None:
        for plant in dict.fromkeys(lot.plant for lot in traced):
            periods = sorted({lot.made for lot in traced if lot.plant == plant})
            for first in periods:
                parts = total(part for lot, part in traced.items() if lot.plant == plant and lot.made >= first)
                sums = [self._readiness(plant, row.product, period) for period in range(first, periods[-1] + 1)]
                ready = total((sums[0][0], *(set_ups for _, set_ups in sums)))
                most = row.quantity * ready
                self._require("traced_set_up", parts <= most, site=plant, product=row.product, period=first)

    def _readiness(self, plant: str, product: str, period: int) -> tuple[Expression, Expression]:
        """Returns a variable for the plant's lines that start the period in the mode, and one for its set-ups then."""
        if (key := (plant, product, period)) not in self._sums:
            lines = [line for line in self._builder.readiness[product, period] if line.site == plant]
            names: Key = {"site": plant, "product": product, "period": period}
            at_start, set_ups = (self._builder.model.variable(kind, **names) for kind in ("ready", "set_ups"))
            self._sums[key] = at_start, set_ups
            self._require("ready", at_start <= total(line.at_start for line in lines), **names)
            self._require("set_ups", set_ups <= total(line.set_up for line in lines), **names)
        return self._sums[key]


def _column(part: Expression) -> int:
    return part.column if type(part) is Variable else -1
