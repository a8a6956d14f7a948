"""Fleets. Like vehicles are counted and not named, so that a solver does not try them in every order."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....planners.periods.builder import ModelBuilder, Value
from ..records import Cargo, Fleet, Trip
from .loading import Loading, read_loads
from .roster import Duty, roster
from .vehicles import Departure, add_vehicles
from .visits import add_visits


def add_fleets(builder: ModelBuilder) -> None:
    leaving = []
    for fleet in builder.case.fleets:
        loading = Loading(builder, fleet)
        legs = [leg for leg in fleet.legs if not leg.loaded or loading.carries(leg.route)]
        departures = add_vehicles(builder, fleet, legs, loading)
        builder.readers.append(partial(_read, builder, fleet, departures))
        leaving += departures
    add_visits(builder, ((leg, convoy) for leg, _, convoys in leaving for convoy in convoys))


def _read(builder: ModelBuilder, fleet: Fleet, departures: list[Departure], value: Value) -> Iterator[Trip | Cargo]:
    duties = []
    for leg, vehicles, convoys in departures:
        if count := round(value(vehicles)):
            loads = [load for convoy in convoys for load in read_loads(convoy, value)]
            duties += [Duty(leg, load) for load in loads]
            duties += [Duty(leg, None)] * (count - len(loads) if fleet.base else 0)
    for number, own in roster(builder.case, fleet, duties).items():
        for (route, leaves, *_), load in own:
            yield Trip(
                fleet.name, number, leaves, route.source, route.destination, load.configuration if load else None
            )
            yield from (Cargo(fleet.name, number, leaves, *item) for item in (load.items if load else ()))
