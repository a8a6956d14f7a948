"""Tanks and shared stores, at the end of each step of their stock.

    closing stock of an origin ≤ Σ Capacity × tanks assigned to it + its loose stock
    Σ tanks assigned to any product and origin ≤ number of tanks       for each group of identical tanks
    Σ origins loose stock = Σ shared stores held of the product
    Σ products held / Capacity ≤ 1                                     for each shared store

Loose stock is the part in shared stores. A store with a Fixed cost is available only if that is paid, and a vessel
only while it runs no batch. Identical tanks are counted and not named, which removes their symmetry.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ...data.calendar import Calendar
from ...milp.decisions import Decision, Stage
from ...milp.keys import Key
from ...milp.model import NOISE, Expression, Param, total
from ...planners.periods.builder import ModelBuilder, Value
from .limits import room
from .records import Fill, Store

_Goods = tuple[str, str | None]  # product, origin
_Paid = Mapping[tuple[str, str], Expression]  # by site and store with a Fixed cost
_Rooms = dict[tuple[str, ...], Param]  # by site, store and products; all steps share them


@dataclass(frozen=True)
class _Allocation:
    """The variables that allocate a site's stores to products in one step."""

    tanks: list[tuple[list[Store], dict[_Goods, Expression]]]  # identical tanks, and how many each product gets
    shared: list[tuple[Store, dict[str, Expression]]]  # the space that a store gives to each product


def add_storage(builder: ModelBuilder) -> None:
    together: dict[tuple[str, Calendar], list[Store]] = defaultdict(list)
    paid = {}
    for store in builder.case.stores.values():
        together[store.site, builder.case.stock_steps(store.site, next(iter(store.capacity)))].append(store)
        if store.fixed_cost:
            decision = Decision(Stage.NETWORK, None, store.site, tuple(store.capacity))
            key: Key = {"site": store.site, "store": store.name}
            used = paid[store.site, store.name] = builder.model.integer("store_used", decision, **key)
            builder.cash.spend(store.fixed_cost, used, 0)
            if _indispensable(builder, store):
                builder.model.require("store_needed", used >= 1, tightening=True, **key)
    rooms: _Rooms = {}
    spaces = [
        (site, [_add_space(builder, stores, step, steps.edges[step + 1], paid, rooms) for step in steps.periods])
        for (site, steps), stores in together.items()
    ]

    def read(value: Value) -> Iterator[Fill]:
        for site, by_step in spaces:
            last_held: dict[str, _Goods] = {}
            for step, space in enumerate(by_step):
                yield from _fills(builder, site, step, space, last_held, value)

    builder.readers.append(read)


def _indispensable(builder: ModelBuilder, store: Store) -> bool:
    """Tells whether the store is the only place for some safety stock."""
    rules = ((builder.case.stock[store.site, product], room) for product, room in store.capacity.items())
    return any(rule.room == room and any(step.min for step in rule.steps) for rule, room in rules)


def _add_space(
    builder: ModelBuilder, stores: list[Store], step: int, end: float, paid: _Paid, rooms: _Rooms
) -> _Allocation:
    """Requires that the closing stock of a step, which ends at the time `end`, fits into a site's stores."""
    model, site = builder.model, stores[0].site
    key: Key = {"site": site, "period": builder.calendar.ending(end)}

    def room_in(group: list[Store], *products: str) -> Param:
        if (names := (site, group[0].name, *products)) not in rooms:
            rooms[names] = room(builder.case, group, list(products))
        return rooms[names]

    alike: dict[object, list[Store]] = defaultdict(list)
    for store in stores:
        if store.kind == "tank":
            alike[store.name if store.fixed_cost or store.line else frozenset(store.capacity.items())].append(store)
    # Dedicated tanks come first, so that they are filled before swing tanks.
    groups = sorted(
        alike.values(), key=lambda tanks: (tanks[0].fixed_cost, bool(tanks[0].line), len(tanks[0].capacity))
    )
    space = _Allocation([(tanks, _assign_tanks(builder, tanks, step, end, paid)) for tanks in groups], [])
    for store in stores:
        if store.kind == "shared" and (largest := max(store.capacity.values())):
            held: dict[str, Expression] = {
                product: model.variable("held", most, derived=True, **key, store=store.name, product=product)
                for product, most in store.capacity.items()
                if most
            }
            taken = total(largest / store.capacity[product] * part for product, part in held.items())
            available = model.param(room_in([store], *held), paid.get((site, store.name), 1.0))
            model.require("shared", taken <= available, **key, store=store.name)
            space.shared.append((store, held))

    for product in dict.fromkeys(product for store in stores for product in store.capacity):
        closing = builder.counted[site, product][step]
        in_shared = [held[product] for _, held in space.shared if product in held]
        loose: dict[str | None, Expression] = dict.fromkeys(closing, total(in_shared))
        if in_shared and len(closing) > 1:
            loose = {origin: model.variable("loose", **key, product=product, origin=origin) for origin in closing}
            model.require("loose", total(loose.values()) == total(in_shared), **key, product=product)
        for origin, stock in closing.items():
            in_tanks, ample = [], []  # an ample tank holds more than there can ever be
            for tanks, assigned in space.tanks:
                if (count := assigned.get((product, origin))) is None:
                    continue
                if tanks[0].capacity[product] > model.most(stock):
                    in_tanks.append(model.most(stock) * count)
                    ample.append(count)
                else:
                    more = model.change(room_in(tanks, product), count / len(tanks))
                    in_tanks.append(tanks[0].capacity[product] * count + more)
            fits = stock <= total(in_tanks) + loose[origin]
            model.require("fits", fits, big_m=total(ample) if ample else None, **key, product=product, origin=origin)
    return space


def _assign_tanks(
    builder: ModelBuilder, tanks: list[Store], step: int, end: float, paid: _Paid
) -> dict[_Goods, Expression]:
    """Returns how many of these identical tanks each product and origin gets in a step."""
    tank, model = tanks[0], builder.model
    options = [
        (product, origin)
        for product, capacity in tank.capacity.items()
        for origin in builder.counted[tank.site, product][step]
        if capacity
    ]
    available = paid.get((tank.site, tank.name), len(tanks))
    if len(options) <= 1 and not tank.line:
        return dict.fromkeys(options, available)
    period = builder.calendar.ending(end)
    key: Key = {"site": tank.site, "store": tank.name, "period": period}
    assigned: dict[_Goods, Expression] = {}
    for product, origin in options:
        decision = Decision(Stage.DETAIL, period, tank.site, (product,))
        assigned[product, origin] = model.integer("tanks", decision, len(tanks), **key, product=product, origin=origin)
    model.require("one_per_tank", total(assigned.values()) <= available, **key)
    if tank.line:
        running = (batches for runs, batches in builder.batches[tank.line] if runs.start < end <= runs.end)
        free = end > builder.case.lines[tank.line].free_from[0]
        model.require("stores_or_runs", total((*assigned.values(), *running)) <= int(free), **key)
    return assigned


def _fills(
    builder: ModelBuilder, site: str, step: int, space: _Allocation, last_held: dict[str, _Goods], value: Value
) -> Iterator[Fill]:
    """Distributes solved closing stock over named stores. A tank keeps its last product where the counts allow."""
    left: dict[_Goods, float] = {}

    def unplaced(goods: _Goods) -> float:
        if goods not in left:
            left[goods] = value(builder.counted[site, goods[0]][step][goods[1]])
        return left[goods]

    for tanks, assigned in space.tanks:
        counts = {goods: count for goods, chosen in assigned.items() if (count := round(value(chosen)))}
        free = list(tanks)
        keeping = [(tank, last_held[tank.name]) for tank in tanks if last_held.get(tank.name) in counts]
        for tank, goods in [*keeping, *((tank, goods) for goods in counts for tank in tanks)]:
            if tank in free and counts[goods] and unplaced(goods) > NOISE:
                free.remove(tank)
                counts[goods] -= 1
                quantity = min(left[goods], tank.capacity[goods[0]])
                left[goods] -= quantity
                last_held[tank.name] = goods
                yield Fill(site, tank.name, *goods, step, quantity)
    for store, held in space.shared:
        for product, part in held.items():
            free_room = value(part)
            for origin in builder.counted[site, product][step]:
                if (quantity := min(free_room, unplaced((product, origin)))) > NOISE:
                    free_room -= quantity
                    left[product, origin] -= quantity
                    yield Fill(site, store.name, product, origin, step, quantity)
