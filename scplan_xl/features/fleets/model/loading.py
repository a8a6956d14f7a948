"""Loads. Vehicles that take one leg with one loading pattern are a group. For each set of its identical compartments:

    Min fill × filled ≤ Σ products load / Capacity ≤ filled           for each way to fill them
    Σ ways filled ≤ vehicles × such compartments in a vehicle

A shared compartment is filled in one way, with all the pattern's products; a tank with one product of one origin.
Splitting such a load evenly meets both limits in every compartment, so counting compartments is exact.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ....milp.decisions import Decision, Stage
from ....milp.keys import Key
from ....milp.model import Expression, Param, total
from ....planners.periods.builder import ModelBuilder, Value
from ..limits import MIN_FILL, vehicle_room
from ..records import Compartment, Fleet, Leg, Route

_Goods = tuple[str, str | None]  # product, origin


class _Hold(NamedTuple):
    """Identical compartments of one vehicle, and the sets of goods with which each can be filled."""

    names: tuple[str | None, ...]
    capacity: Mapping[str, float]
    ways: tuple[tuple[_Goods, ...], ...]


class _Pattern(NamedTuple):
    """A loading pattern: a configuration, and the compatible goods that its compartments may take on a route."""

    configuration: str | None
    holds: tuple[_Hold, ...]


class _Filling(NamedTuple):
    filled: Expression  # the number of compartments filled in one way
    loads: dict[_Goods, Expression]
    taken: Expression  # the space of these loads, in compartments


class VehicleGroup(NamedTuple):
    """The vehicles that take one leg with one loading pattern."""

    pattern: _Pattern
    vehicles: Expression
    fillings: list[list[_Filling]]  # by hold and way


class Payload(NamedTuple):
    """The cargo of one vehicle in a solved plan."""

    configuration: str | None
    items: list[tuple[str | None, str, str | None, float]]  # compartment, product, origin, quantity


class Loading:
    """Adds the variables and constraints for what one fleet's vehicles carry."""

    def __init__(self, builder: ModelBuilder, fleet: Fleet) -> None:
        self._builder = builder
        self._fleet = fleet
        self._room = vehicle_room(builder.case, fleet)
        self._patterns = {route: self._patterns_on(route) for route in fleet.routes.values() if route.takes_goods}

    def key(self, leg: Leg) -> Key:
        return {"fleet": self._fleet.name, "site": leg.route.source, "to": leg.route.destination, "time": leg.leaves}

    def carries(self, route: Route) -> bool:
        return bool(self._patterns.get(route))

    def _patterns_on(self, route: Route) -> list[_Pattern]:
        """Returns the loading patterns for the goods that can take this route, without dominated ones."""
        reach, source, destination = self._builder.reach, route.source, route.destination
        origins = {
            product: [made for made in reach.origins(source, product) if made in reach.origins(destination, product)]
            for product in self._builder.case.products
            if reach.has_outlet(destination, product)
        }
        moving = {product for product, found in origins.items() if found}
        mixes = dict.fromkeys((name, products & moving) for name, products in self._fleet.mixes)
        patterns: list[_Pattern] = []
        for name, products in mixes:
            if not any(name == other and products < more for other, more in mixes):
                goods = [(product, origin) for product in origins if product in products for origin in origins[product]]
                holds = _holds(self._fleet.configurations[name], goods)
                if len(holds) == 1 and len(holds[0].names) == 1:  # the vehicles then count the compartments filled
                    found = [_Pattern(name, (holds[0]._replace(ways=(way,)),)) for way in holds[0].ways]
                else:
                    found = [_Pattern(name, holds)] if holds else []
                patterns += [pattern for pattern in found if pattern not in patterns]
        return patterns

    def add_groups(self, leg: Leg) -> list[VehicleGroup]:
        return [self._add_group(leg, pattern) for pattern in self._patterns[leg.route]]

    def _add_group(self, leg: Leg, pattern: _Pattern) -> VehicleGroup:
        model, fleet = self._builder.model, self._fleet
        products = tuple(dict.fromkeys(product for hold in pattern.holds for way in hold.ways for product, _ in way))
        decision = Decision(Stage.DETAIL, self._builder.calendar.holding(leg.leaves), fleet.name, products)
        key = self.key(leg)
        vehicles = model.integer("trips", decision, fleet.count, derived=True, **key)
        alone = sum(len(hold.names) for hold in pattern.holds) == 1
        fillings = []
        for hold in pattern.holds:
            available = len(hold.names) * vehicles
            if alone or not (fleet.min_fill or len(hold.ways) > 1):
                filled: list[Expression] = [available]
            else:
                most = len(hold.names) * fleet.count
                filled = [model.integer("filled", decision, most, derived=True, **key) for _ in hold.ways]
                model.require("compartments", total(filled) <= available, **key)
            fillings.append([self._fill(leg, hold, *pair) for pair in zip(hold.ways, filled, strict=True)])
        return VehicleGroup(pattern, vehicles, fillings)

    def _fill(self, leg: Leg, hold: _Hold, way: tuple[_Goods, ...], filled: Expression) -> _Filling:
        """Adds the loads of the compartments that are filled in one way, between Min fill and Capacity."""
        model, fleet = self._builder.model, self._fleet
        length = leg.ends - leg.leaves if fleet.is_pipe else 1.0
        room = {goods: length * hold.capacity[goods[0]] for goods in way}
        loads = {goods: self._move(leg, goods, room[goods] * model.most(filled)) for goods in way}
        taken = total(load / room[goods] for goods, load in loads.items())
        largest = max(room.values())  # keeps constraints in units of goods, to which the solver's tolerance applies
        key, grown = self.key(leg), model.change(self._room, filled / self._room.value)
        model.require("max_fill", largest * taken <= largest * (filled + grown), **key)
        if fleet.min_fill:
            least = model.param(Param(MIN_FILL, fleet.min_fill, fleet.row), filled) + fleet.min_fill * grown
            model.require("min_fill", largest * taken >= largest * least, **key)
        for goods, load in loads.items():
            if model.most(load) < room[goods]:
                model.require("small_load", load <= model.most(load) * filled, tightening=True, **key)
        return _Filling(filled, loads, taken)

    def _move(self, leg: Leg, goods: _Goods, room: float) -> Expression:
        """Adds the variable for one product and origin on a leg, and posts it to the ledgers."""
        builder, route, (product, origin) = self._builder, leg.route, goods
        period = builder.calendar.holding(leg.leaves)
        ends = builder.calendar.holding(leg.ends)
        most = min(room, builder.big_m.shipment(route.source, route.destination, product, period, ends))
        load = builder.model.variable("carry", most, derived=True, **self.key(leg), product=product, origin=origin)
        leaves, lands = self._fleet.moves(route, leg.leaves, leg.ends)
        builder.stock.take(route.source, product, origin, leaves, load)
        builder.stock.add(route.destination, product, origin, lands, load)
        builder.note_activity(route.source, product, load, most)
        builder.note_activity(route.destination, product, load, most)
        builder.cash.spend(route.unit_cost, load, period)
        builder.shipped.append(load)
        names = {"site": route.source, "product": product, "to": route.destination, "fleet": self._fleet.name}
        builder.note_choice(load, "shipment", period, **names)
        return load


def _holds(compartments: tuple[Compartment, ...], goods: list[_Goods]) -> tuple[_Hold, ...]:
    alike: dict[object, list[Compartment]] = defaultdict(list)
    for compartment in compartments:
        alike[compartment.kind, tuple(compartment.capacity.items())].append(compartment)
    holds = []
    for group in alike.values():
        _, kind, capacity = group[0]
        if taken := tuple(item for item in goods if item[0] in capacity):
            ways = tuple((item,) for item in taken) if kind == "tank" else (taken,)
            holds.append(_Hold(tuple(compartment.name for compartment in group), capacity, ways))
    return tuple(holds)


def read_payloads(group: VehicleGroup, value: Value) -> Iterator[Payload]:
    """Splits a group's solved loads evenly over as few compartments and vehicles as hold them."""
    loads: dict[int, Payload] = defaultdict(lambda: Payload(group.pattern.configuration, []))
    for hold, fillings in zip(group.pattern.holds, group.fillings, strict=True):
        used = 0
        for filled, carried, taken in fillings:
            quantities = {goods: quantity for goods, load in carried.items() if (quantity := value(load)) > 0}
            count = min(round(value(filled)), max(1, math.ceil(value(taken) - 1e-7))) if quantities else 0
            for vehicle, compartment in (divmod(used + number, len(hold.names)) for number in range(count)):
                name = hold.names[compartment]
                loads[vehicle].items.extend((name, *goods, whole / count) for goods, whole in quantities.items())
            used += count
    return iter(loads.values())
