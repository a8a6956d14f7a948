"""The cells of fleets, routes and vehicles that can hold a plan back."""

from __future__ import annotations

from ...case.case import Case
from ...case.limits import (
    LANE,
    Limit,
    Role,
    To,
    Valued,
    cash_cost,
    fixed_cost,
)
from ...case.records.fleets import Fleet
from ...solving.params import Param, in_proportion

_ROUTE = "the route from {From} to {To}"


def largest_space(fleet: Fleet) -> float:
    spaces = (space for spaces in fleet.configurations.values() for space in spaces)
    return max((size for space in spaces for size in space.capacity.values()), default=0.0)


# fmt: off
COUNT = Limit("Fleets", "Count", Role.ROOM, To.PLENTY, "gives {Fleet} a number of vehicles of {value}",
              valued=Valued(LANE, "vehicles of {Fleet}",
                            goods=lambda row, case: largest_space(case.fleets.by_name[row["Fleet"]]) or 1.0))
MIN_FILL = Limit("Fleets", "Min fill", Role.ROOM, To.ZERO, "has {Fleet} leave empty or filled to at least {value}")
CAPACITY = Limit("Fleets", "Capacity", Role.ROOM, To.PLENTY, "lets a vehicle of {Fleet} carry {value}",
                 valued=Valued(LANE, "{Room} of {Fleet}"))
COMPARTMENT = Limit("Compartments", "Capacity", Role.ROOM, To.PLENTY,
                    "lets {Fleet} carry {value}[ of {Product}][ in {Compartment}]")

LIMITS = (
    COUNT, MIN_FILL, CAPACITY, COMPARTMENT, fixed_cost("Fleets", "each vehicle of {Fleet}"),
    Limit("Fleets", "Return", Role.ROOM, "free", "has {Fleet} come back to its base", structural=True),
    Limit("Fleets", "Loading time", Role.DELAY, To.ZERO, "has {Fleet} take {value} to load and unload",
          structural=True),
    Limit("Vehicles", "Free from", Role.DELAY, To.ZERO, "has {Vehicle} leave no earlier than {value}", structural=True),
    cash_cost("Fleets", "Trip cost", "for a trip of {Fleet}"),
    cash_cost("Fleets", "Time cost", "for a unit of time on a trip of {Fleet}"),
    cash_cost("Fleets", "Distance cost", "for a unit of distance by {Fleet}"),
    cash_cost("Routes", "Trip cost", "for a trip on " + _ROUTE),
    cash_cost("Routes", "Unit cost", "to carry a unit on " + _ROUTE),
)
# fmt: on


def vehicle_room(case: Case, fleet: Fleet) -> Param:
    """Returns the size of a fleet's largest compartment. All its compartments grow in proportion."""
    rows = (row for row in case.inputs["Compartments"] if row["Fleet"] == fleet.name and "Capacity" in row)
    cells = [*[(CAPACITY, fleet.row)] * ("Capacity" in fleet.row), *((COMPARTMENT, row) for row in rows)]
    value = largest_space(fleet)
    names = {"Room": "capacity" if fleet.is_pipe else "room in a vehicle"}
    unit = "quantity per time" if fleet.is_pipe else ""
    followers = in_proportion(cells, value or 1.0)
    return Param(CAPACITY, value, fleet.row, None, names, followers, (cells[0][1], "Capacity") if cells else None, unit)
