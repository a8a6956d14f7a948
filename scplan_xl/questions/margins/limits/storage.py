"""Limits on what can be kept, and on what must be."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from ....case.case import Case
from ....case.records.network import StockRule, Store
from ....plan.outcome import AnyPlan
from ....plan.tables import Plan
from ....report.words import listed
from ...source import Source
from ..cells import entries
from .limit import STOCK, TANK, Limit, Parts, added, unit_of

_FULL = 1 - 1e-5


def stores(source: Source, case: Case, plan: AnyPlan) -> Iterator[Limit]:
    """Like tanks are counted together in the model, so they grow together. One that is never full is left out."""
    fills = plan.fills if isinstance(plan, Plan) else ()
    full = {
        (fill.site, fill.store, fill.product)
        for fill in fills
        if fill.quantity > _FULL * case.stores[fill.site, fill.store].capacity[fill.product]
    }
    alike: dict[object, list[Store]] = defaultdict(list)
    for store in case.stores.values():
        counted = store.kind == "tank" and not store.fixed_cost and not store.line
        alike[store.site, frozenset(store.capacity.items()) if counted else store.name].append(store)
    colours: Counter[tuple[str, str]] = Counter()
    for group in alike.values():
        first, names = group[0], [store.name for store in group]
        site, capacity = first.site, {product: size for product, size in first.capacity.items() if size}
        filled = [[product] for product in capacity if any((site, name, product) in full for name in names)]
        together = filled if first.kind == "tank" else [list(capacity)]
        for products in filter(None, together):
            largest = max(products, key=capacity.__getitem__)
            colour = max(colours[site, product] for product in products)
            for product in products:
                colours[site, product] = colour + 1
            cell = entries(source, "Storage", "Capacity", Site=site, Store=first.name, Product=largest)[0].place
            what = f"room for {largest} in {listed(names)} at {site}"
            shares = {product: capacity[product] / capacity[largest] for product in products}
            size, ease = capacity[largest] * len(group), partial(_more_room, site, names, shares)
            yield Limit(
                TANK,
                what,
                None,
                size,
                unit_of(case, largest),
                cell,
                ease,
                colour=colour,
                linear=len(products) == 1,
                nudge=4,
            )


def _more_room(site: str, names: list[str], shares: dict[str, float], parts: Parts, amount: float) -> None:
    for store in filter(None, (parts["stores"].get((site, name)) for name in names)):
        more = {
            product: size + shares.get(product, 0.0) * amount / len(names) for product, size in store.capacity.items()
        }
        parts["stores"][site, store.name] = replace(store, capacity=more)
    for product, share in shares.items():
        rule: StockRule = parts["stock"][site, product]
        room = rule.room + share * amount
        # A Max that only repeats the room grows with it.
        most = tuple(room if size == rule.room else size for size in rule.max)
        counts = tuple(count._replace(max=room) if count.max == rule.room else count for count in rule.counts)
        parts["stock"][site, product] = replace(rule, room=room, max=most, counts=counts)


def stock(source: Source, case: Case) -> Iterator[Limit]:
    for (site, product), rule in case.stock.items():
        if not any(rule.min) and min(rule.max) >= rule.room:
            continue  # it has no limit, and looking for the cells takes a pass over the sheet
        cells = {name: entries(source, "Stock", name, Site=site, Product=product) for name in ("Min", "Final", "Max")}
        for period, name in enumerate(case.calendar.names):
            in_force = {
                column: next((entry for entry in found if entry.row.get("Period", name) == name), found[0])
                for column, found in cells.items()
                if found
            }
            unit = unit_of(case, product)
            if rule.max[period] < rule.room and "Max" in in_force:
                what, ease = f"room for {product} at {site}", partial(_move_stock, (site, product), period, "max", 1)
                yield Limit(TANK, what, period, rule.max[period], unit, in_force["Max"].place, ease, nudge=1)
            floors = ("Min", "Final") if period == case.calendar.last else ("Min",)
            if floor := max(filter(None, map(in_force.get, floors)), key=lambda entry: entry.value, default=None):
                what = f"{'safety' if floor.column == 'Min' else 'final'} stock of {product} at {site}"
                ease = partial(_move_stock, (site, product), period, "min", -1)
                # Stock that is borrowed from a minimum has to come back, so it is named after the other limits.
                yield Limit(STOCK, what, period, rule.min[period], unit, floor.place, ease, floor=True, goods=3.0)


def _move_stock(pair: tuple[str, str], period: int, name: str, sign: int, parts: Parts, amount: float) -> None:
    rule: StockRule = parts["stock"][pair]
    counts = tuple(
        count._replace(**{name: max(0.0, getattr(count, name) + sign * amount)}) if count.period == period else count
        for count in rule.counts
    )
    changes: dict[str, Any] = {name: added(getattr(rule, name), period, sign * amount), "counts": counts}
    parts["stock"][pair] = replace(rule, **changes)
