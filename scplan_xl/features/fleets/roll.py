"""Carries the places of vehicles over to the next plan."""

from __future__ import annotations

import math

from ...analysis.rolling.next_input import NextInput, put
from ...analysis.rolling.state import RollState
from ...data.plan.fleets import journeys
from ...data.timing import snap
from .records import Fleet

_NO_LIMIT = 999.0  # vehicles; a blank Count would mean only those that are listed


def carry_vehicles(rows: NextInput, state: RollState) -> None:
    latest = {
        journey.trip[:2]: journey
        for journey in journeys(state.case.fleets, state.plan.trips, state.plan.cargo)
        if journey.trip.leaves < state.now
    }
    for fleet in state.case.fleets:
        if fleet.is_pipe or (fleet.base is None and fleet.count == math.inf):
            continue
        places = {
            number: (journey.trip.destination if fleet.base else None, max(0.0, snap(journey.ends - state.now)))
            for (name, number), journey in latest.items()
            if name == fleet.name
        }
        _place(rows, fleet, places)


def _place(rows: NextInput, fleet: Fleet, places: dict[int, tuple[str | None, float]]) -> None:
    """Writes where and when each vehicle is free. They are listed by number, so that each keeps its name."""
    away = [number for number, place in places.items() if place != (fleet.base, 0.0)]
    for number in range(max(len(fleet.listed), 1 + max(away, default=-1))):
        name = fleet.vehicle(number).name
        listed = rows.named("Vehicles", Vehicle=name)
        if not listed and number >= len(fleet.listed):
            for row in rows.named("Fleets", Fleet=fleet.name):
                listed = [rows.add("Vehicles", {"Vehicle": name, "Fleet": fleet.name})]
                row.values.setdefault("Count", float(min(fleet.count, _NO_LIMIT)))
        for row in listed if number in places else ():
            put(row, "Site", places[number][0])
            put(row, "Free from", places[number][1] or None)
