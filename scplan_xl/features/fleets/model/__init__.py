"""Adds fleets to the model. Identical vehicles are counted and not named, which removes their symmetry."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ....planners.periods.builder import ModelBuilder, Value
from ..records import Cargo, Fleet, Trip
from .loading import Loading, read_payloads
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
    add_visits(builder, ((leg, group) for leg, _, groups in leaving for group in groups))


def _read(builder: ModelBuilder, fleet: Fleet, departures: list[Departure], value: Value) -> Iterator[Trip | Cargo]:
    duties = []
    for leg, vehicles, groups in departures:
        if count := round(value(vehicles)):
            loads = [load for group in groups for load in read_payloads(group, value)]
            duties += [Duty(leg, load) for load in loads]
            duties += [Duty(leg, None)] * (count - len(loads) if fleet.base else 0)
    for number, own in roster(builder.case, fleet, duties).items():
        for (route, leaves, *_), load in own:
            configuration = load.configuration if load else None
            yield Trip(fleet.name, number, leaves, route.source, route.destination, configuration)
            yield from (Cargo(fleet.name, number, leaves, *item) for item in (load.items if load else ()))
