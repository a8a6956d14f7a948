"""The flow of a fleet's vehicles in a time-space network. At each site and each possible time of departure:

    waiting after = waiting before + starting there + arrived − leaving ≥ 0

Away from the base, none waits past a return deadline. A fleet without a base is one pool, from which a trip takes a
vehicle until it ends. Of a contracted fleet, only the vehicles that are hired start at all.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from typing import NamedTuple

from ....milp.decisions import Decision, Stage
from ....milp.keys import Key
from ....milp.model import Expression, Param, total
from ....planners.periods.builder import ModelBuilder
from ..limits import COUNT
from ..records import Fleet, Leg, Stop
from .loading import Loading, VehicleGroup

_ByTime = dict[float, list[Expression]]  # numbers of vehicles


class Departure(NamedTuple):
    leg: Leg
    vehicles: Expression
    groups: list[VehicleGroup]


def add_vehicles(builder: ModelBuilder, fleet: Fleet, legs: list[Leg], loading: Loading) -> list[Departure]:
    coming: dict[Stop, _ByTime] = defaultdict(lambda: defaultdict(list))
    going: dict[Stop, _ByTime] = defaultdict(lambda: defaultdict(list))
    for (site, time), vehicles in _add_starts(builder, fleet).items():
        coming[fleet.stop_from(site, time)][time].append(vehicles)
    turning = _turning_points(builder, fleet, legs)
    departures = []
    for leg in legs:
        source, period = fleet.stop_from(leg.route.source, leg.leaves), builder.calendar.holding(leg.leaves)
        destination = fleet.stop_until(leg.route.destination, leg.ends)
        groups = loading.add_groups(leg) if leg.loaded else []
        if groups:
            vehicles = total(group.vehicles for group in groups)
        elif destination in turning and leg.route.source == fleet.base:
            continue
        elif source in turning:
            arrived = [time for time in coming[source] if time <= leg.leaves]
            if not (vehicles := total(part for time in arrived for part in coming[source].pop(time))):
                continue
        else:
            decision = Decision(Stage.DETAIL, period, fleet.name)
            vehicles = builder.model.integer("empty_trips", decision, fleet.count, derived=True, **loading.key(leg))
        if source not in turning:
            going[source][leg.leaves].append(vehicles)
        coming[destination][leg.ends].append(vehicles)
        builder.cash.spend(_trip_cost(fleet, leg), vehicles, period)
        departures.append(Departure(leg, vehicles, groups))
    for stop in dict.fromkeys((*coming, *going)):
        _add_waiting(builder, fleet, stop, coming[stop], going[stop])
    return departures


def _trip_cost(fleet: Fleet, leg: Leg) -> float:
    running = fleet.time_cost * (leg.ends - leg.leaves) + fleet.distance_cost * leg.route.distance
    return fleet.trip_cost + leg.route.trip_cost + running


def _add_starts(builder: ModelBuilder, fleet: Fleet) -> dict[tuple[str | None, float], Expression]:
    """Returns the vehicles that start at each site and time, and pays their Fixed cost."""
    model, at_base = builder.model, (fleet.base, 0.0)
    counts: dict[tuple[str | None, float], float] = dict(Counter(vehicle[1:] for vehicle in fleet.listed))
    if fleet.count > len(fleet.listed):
        counts[at_base] = counts.get(at_base, 0) + fleet.count - len(fleet.listed)
    starts: dict[tuple[str | None, float], Expression] = {}
    for (site, time), most in counts.items():
        key: Key = {"fleet": fleet.name, "site": site, "time": time}
        grows = (site, time) == at_base and most < math.inf and not fleet.is_pipe
        count = Param(COUNT, fleet.count, fleet.row)
        if fleet.kind == "contracted" and (fleet.fixed_cost or site != fleet.base):
            decision = Decision(Stage.NETWORK, None, fleet.name)
            hired = starts[site, time] = model.integer("hired", decision, most, derived=grows, **key)
            if grows:
                model.cap("count", hired + (fleet.count - most), count, **key)
        elif fleet.kind == "contracted" and most == math.inf:
            starts[site, time] = model.variable("hired", **key)
        else:
            starts[site, time] = most + model.change(count) if grows else most
    unpaid: Expression = total(starts.values())
    if paid := builder.case.vehicles_paid.get(fleet.name):
        most = max(0.0, fleet.count - paid) if paid < math.inf else 0.0
        in_use, unpaid = unpaid, model.variable("unpaid", most, derived=True, fleet=fleet.name)
        if paid < math.inf:
            model.require("unpaid", unpaid >= in_use - paid, fleet=fleet.name)
    builder.cash.spend(fleet.fixed_cost, unpaid, 0)
    return starts


def _turning_points(builder: ModelBuilder, fleet: Fleet, legs: list[Leg]) -> set[Stop]:
    """Returns the stops from which vehicles can only go home empty. They do so at once, which needs no variable.

    A trip that costs money in a case with a cash plan is exempt, as it can pay to postpone it.
    """
    stops: dict[Stop, bool] = {}
    for leg in legs:
        stop = fleet.stop_from(leg.route.source, leg.leaves)
        homeward = not leg.loaded and leg.route.destination == fleet.base
        stops[stop] = stops.get(stop, True) and homeward and not (builder.case.cash and _trip_cost(fleet, leg))
    return {stop for stop, turning in stops.items() if turning and fleet.must_leave(stop)}


def _add_waiting(builder: ModelBuilder, fleet: Fleet, stop: Stop, coming: _ByTime, going: _ByTime) -> None:
    key: Key = {"fleet": fleet.name, "site": stop[0]}
    there: list[Expression] = []
    for time in sorted({*coming, *going}):
        there += coming.get(time, ())
        if time in going:
            waiting = builder.model.variable("waiting", **key, time=time)
            balance = total(there) - total(going[time]) - waiting == 0
            builder.model.require("vehicles", balance, firm=True, **key, time=time)
            there = [waiting]
    if fleet.must_leave(stop) and there:
        builder.model.require("back_at_base", total(there) == 0, **key)
