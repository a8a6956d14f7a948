"""Declares the sheets Fleets, Routes, Compartments, Incompatible and Vehicles."""

from __future__ import annotations

from ...data.schema.columns import PRODUCT, calendar, key, number, optional_key, time_scale
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Fleets", "Trucks, other vehicles and pipes: a row for each type and base.", (
        key("Fleet", "Its name."),
        Column("Kind", Type.CHOICE,
               "own: its Fixed cost is paid in any case. contracted: only the vehicles that are used are paid for. "
               "pipe: goods flow evenly, and nothing has to come back.",
               blank="own", choices=("own", "contracted", "pipe")),
        Column("Base", Type.NAME, "Where its vehicles start and come back to. An own fleet needs one.",
               blank="a contracted vehicle turns up wherever it is needed", refers="Sites"),
        Column("Count", Type.WHOLE, "How many vehicles it has.", "count",
               "as many as Vehicles lists, else 1; if contracted, no limit"),
        number("Capacity", "quantity", "What one vehicle holds, of any products together. For a pipe, per unit of time.",
               "as in Compartments", above=True),
        number("Min fill", "fraction", "A vehicle, or each of its compartments, is empty or at least this full.", most=1),
        number("Speed", "distance per time", "Gives the time of a route that has only a Distance.",
               "each route has a Time", above=True),
        number("Loading time", "time", "Added to each trip that carries goods, for loading and unloading together."),
        number("Fixed cost", "money", "For each vehicle, paid once, in the first period."),
        number("Trip cost", "money", "For each trip, loaded or empty."),
        number("Time cost", "money per time", "For the time on trips, loaded or empty."),
        number("Distance cost", "money per distance", "For the distance covered, loaded or empty."),
        Column("Return", Type.CHOICE,
               "When its vehicles must be back at Base. end: at the end of the plan. "
               "shift: also at the end of each shift. free: they may stay anywhere.",
               blank="end", choices=("end", "shift", "free")),
        calendar("When it works. A trip lies within one shift."),
        time_scale("Its own steps. Trips then leave only at their starts."),
    )),
    Sheet("Routes", "Where fleets can go, and how long it takes.", (
        key("From", "The site a trip leaves.", "Sites"),
        key("To", "The site it reaches.", "Sites"),
        Column("Fleet", Type.NAMES, "The fleets that take it. For them, it replaces a row with no Fleet.",
               blank="every fleet but pipes", key=True, refers="Fleets"),
        number("Time", "time", "One way.", "Distance / Speed; for a pipe, 0"),
        number("Distance", "distance", "One way, in the unit of Speed and Distance cost.", "not known"),
        number("Trip cost", "money", "For each trip, on top of the fleet's costs: a toll, or a carrier's price."),
        number("Unit cost", "money per unit", "For what is carried."),
        Column("Way back", Type.CHOICE,
               "Unless it has a row of its own. loaded: the same, with or without goods. "
               "empty: the same, without goods. none: this route is one-way.",
               blank="loaded; for a pipe, none", choices=("loaded", "empty", "none")),
        calendar("When the route is open. A trip lies within one shift."),
    )),
    Sheet("Compartments", "What a fleet may carry, if not just any product up to its Capacity.", (
        key("Fleet", "A fleet from Fleets.", "Fleets"),
        optional_key("Configuration", "One way to fit the vehicle out. Each trip chooses one.", "every configuration"),
        optional_key("Compartment", "Tells apart spaces that are filled separately.", "the whole vehicle"),
        Column("Kind", Type.CHOICE,
               "shared: products share the space. tank: holds one product of one origin at a time.",
               blank="shared", choices=("shared", "tank")),
        optional_key("Product", "A product that it takes.", "any product without a row of its own", "Products"),
        number("Capacity", "quantity", "What it holds when full of this product alone. For a pipe, per unit of time.",
               "as in Fleets"),
    )),
    Sheet("Incompatible", "Products that may not travel in one vehicle.", (
        PRODUCT,
        Column("With", Type.NAMES, "The products that it is kept from.", required=True, key=True, refers="Products"),
        Column("Fleet", Type.NAMES, "The fleets for which this holds.", blank="every fleet", key=True, refers="Fleets"),
    )),
    Sheet("Vehicles", "Names for a fleet's vehicles, and where and when each starts.", (
        key("Vehicle", "Its name, such as a number plate."),
        Column("Fleet", Type.NAME, "The fleet in whose Count it is.", required=True, refers="Fleets"),
        Column("Site", Type.NAME, "Where it starts.", blank="its fleet's Base", refers="Sites"),
        number("Free from", "time", "When it can first leave, counted from the start of the plan."),
    )),
)
# fmt: on
