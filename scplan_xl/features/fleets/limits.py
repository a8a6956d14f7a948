"""The cells of fleets, routes and vehicles that can hold a plan back."""

from __future__ import annotations

from ...data.case import Case
from ...data.limits import LANE, Limit, Role, To, Valued, alternative, cash_cost, fixed_cost
from ...milp.params import Param, in_proportion
from .records import Fleet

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
    alternative("Fleets", "Speed", To.DOUBLE, "has {Fleet} travel at a speed of {value}"),
    alternative("Fleets", "Calendar", To.BLANK, "lets {Fleet} work only while {value} is open"),
    alternative("Fleets", "Time scale", To.BLANK, "lets {Fleet} leave only in the steps of {value}"),
    alternative("Routes", "Time", To.HALF, "has a trip from {From} to {To} take {value}"),
    alternative("Routes", "Distance", To.HALF, "makes the route from {From} to {To} {value} long"),
    alternative("Routes", "Way back", "loaded", "sets the way back from {To} to {From} to {value}"),
    alternative("Routes", "Calendar", To.BLANK, "opens the route from {From} to {To} only while {value} is open"),
    alternative("Routes", "Fleet", To.BLANK, "keeps the route from {From} to {To} for {value}"),
    alternative("Compartments", "Kind", "shared", "has a compartment of {Fleet} hold one product at a time",
                ("Fleet", "Compartment")),
    alternative("Vehicles", "Site", To.BLANK, "starts {Vehicle} at {value}"),
)
# fmt: on


def vehicle_room(case: Case, fleet: Fleet) -> Param:
    """Returns the Param for a fleet's largest compartment. The other compartments grow in proportion."""
    rows = (row for row in case.inputs["Compartments"] if row["Fleet"] == fleet.name and "Capacity" in row)
    cells = [*[(CAPACITY, fleet.row)] * ("Capacity" in fleet.row), *((COMPARTMENT, row) for row in rows)]
    value = largest_space(fleet)
    names = {"Room": "capacity" if fleet.is_pipe else "room in a vehicle"}
    unit = "quantity per time" if fleet.is_pipe else ""
    followers = in_proportion(cells, value or 1.0)
    return Param(CAPACITY, value, fleet.row, None, names, followers, (cells[0][1], "Capacity") if cells else None, unit)
