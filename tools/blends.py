"""The `blends` example: the case in tables 1 to 5 of A. C. S. Amaro and A. P. F. D. Barbosa-Póvoa,
"Optimal Supply Chain Management with Detailed Scheduling", 2005.

Our copy lacks the figures, so routes, travel times and the recipes of the final blends are assumed, as is all else
that the paper does not print. Each row's Source says which is which.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scplan_xl.io.template import InputTable

from .tables import table

ABOUT = (
    "A working week, hour by hour, of a Portuguese maker of blends for builders: five suppliers, two plants, two "
    "packing sites, ten depots and 32 vehicles. The data are from tables 1 to 5 of Amaro and Barbosa-Póvoa, Optimal "
    "Supply Chain Management with Detailed Scheduling (2005). Routes, travel times, most recipes and whatever else a "
    "Source marks as assumed are our own, so the profit is not the paper's. Try another Count in Fleets, or compare "
    "the Scenarios, which open the market."
)

_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")
_HOURS = 8
_RETAIL = 1.35
_OUTSIDE = "Outside market"
_LEAST_STOCK, _OPENING_STOCK = 0.05, 0.25  # of the room for a product


class _Product(NamedTuple):
    unit: str
    price: float  # ex works; the lowest, where suppliers differ
    holding: float  # a day


_PRODUCTS = {
    "ChA": _Product("kg", 0.42, 0.00252),
    "ChB": _Product("kg", 0.28, 0.00168),
    "ChC": _Product("kg", 0.75, 0.0042),
    "AdF": _Product("pack", 34.5, 0.207),
    "AdR": _Product("pack", 134.5, 0.816),
    "P50L": _Product("can", 1.25, 0.0111),
    "P5L": _Product("can", 1.75, 0.144),
    "IB1": _Product("kg", 0.9, 0.0054),
    "IB2": _Product("kg", 1.5, 0.009),
    "FB1": _Product("can", 175, 1.05),
    "FB2": _Product("can", 18, 0.108),
    "FB3": _Product("can", 180, 1.08),
    "FB4": _Product("can", 175, 1.05),
    "FB5": _Product("can", 180, 1.08),
    "FB6": _Product("can", 20, 0.108),
}
_SMALL_CANS = ("FB2", "FB6")  # eight take the room of one large can

# Supplier, product, price, charge, and the fixed cost of its store.
_SUPPLIES = (
    ("S1", "ChA", 0.42, 4000, 180),
    ("S1", "ChB", 0.28, 4000, 120),
    ("S2", "ChB", 0.5, 4000, 200),
    ("S2", "ChC", 0.75, 4000, 200),
    ("S3", "ChA", 0.5, 4000, 200),
    ("S3", "ChC", 0.75, 4000, 200),
    ("S4", "AdF", 34.5, 80, 300),
    ("S4", "AdR", 134.5, 60, 200),
    ("S5", "P50L", 1.25, 500, 240),
    ("S5", "P5L", 1.75, 3000, 560),
)
_LINES = {"PP1": "I1", "PP2": "I1", "PP3": "I2", "PLS1": "PL1", "PLS2": "PL1", "PLS3": "PL2", "PLS4": "PL2"}
# Product, line, hours, largest batch, fixed and unit cost, and the fixed cost of the product's store.
_TASKS = (
    ("IB1", "PP1", 4, 16200, 1200, 0.18, 280),
    ("IB2", "PP2", 2, 4200, 850, 0.32, 120),
    ("IB2", "PP3", 4, 16200, 1800, 0.34, 300),
    ("FB1", "PLS1", 4, 320, 1700, 12.5, 125),
    ("FB2", "PLS2", 2, 640, 300, 2.0, 50),
    ("FB3", "PLS1", 4, 320, 2100, 20.0, 100),
    ("FB4", "PLS4", 4, 320, 1500, 18.5, 120),
    ("FB5", "PLS4", 4, 320, 1750, 17.5, 100),
    ("FB6", "PLS3", 2, 800, 400, 2.4, 60),
)
_RECIPES: dict[str, dict[str, float]] = {
    "IB1": {"ChA": 0.55, "ChB": 0.35},
    "IB2": {"ChA": 0.5, "ChC": 0.5},
    "FB1": {"IB1": 50, "AdF": 0.25, "P50L": 1},
    "FB2": {"IB1": 6.5, "AdF": 0.03, "P5L": 1},
    "FB3": {"IB2": 50, "AdR": 0.12, "P50L": 1},
    "FB4": {"IB1": 50, "AdF": 0.3, "P50L": 1},
    "FB5": {"IB2": 50, "AdR": 0.12, "P50L": 1},
    "FB6": {"IB2": 5.2, "AdR": 0.015, "P5L": 1},
}
# The assumed room for a product at a supplier, plant or packing site.
_ROOM = {"ChA": 48000, "ChB": 24000, "ChC": 36000, "AdF": 400, "AdR": 240, "P50L": 1600, "P5L": 8000}
_ROOM |= {"IB1": 80000, "IB2": 80000} | {f"FB{n}": 4000 if f"FB{n}" in _SMALL_CANS else 800 for n in range(1, 7)}

_ALL, _ODD, _EVEN = _DAYS, _DAYS[::2], _DAYS[1::2]
# Room in large cans, delivery days, and by product: the weekly minimum, the daily maximum and the fixed storage cost.
_DEPOTS: dict[str, tuple[int, Sequence[str], dict[str, tuple[int, int, float]]]] = {
    "DC1": (2000, _ALL, {"FB1": (250, 90, 126), "FB2": (2000, 900, 105), "FB3": (250, 60, 119)}),
    "DC2": (1250, _ODD, {"FB1": (120, 60, 84), "FB2": (1800, 900, 126), "FB3": (150, 80, 140)}),
    "DC3": (1000, _EVEN, {"FB1": (120, 100, 108), "FB2": (1200, 1000, 102), "FB3": (100, 100, 90)}),
    "DC4": (1250, _ODD, {"FB1": (180, 90, 102.4), "FB2": (1200, 600, 115.2), "FB3": (150, 75, 102)}),
    "DC5": (1250, _ALL, {"FB1": (200, 90, 144), "FB2": (2000, 900, 156)}),
    "DC6": (600, _EVEN, {"FB3": (250, 250, 250)}),
    "DC7": (1250, _ODD, {"FB4": (150, 100, 128), "FB5": (150, 100, 128), "FB6": (1200, 600, 144)}),
    "DC8": (1500, _ALL, {"FB4": (250, 100, 144), "FB5": (250, 100, 144), "FB6": (2000, 600, 112)}),
    "DC9": (2000, _ODD, {"FB5": (360, 250, 160), "FB6": (3600, 2400, 240)}),
    "DC10": (2000, _EVEN, {"FB5": (500, 450, 240), "FB6": (3000, 2400, 160)}),
}
_DEARER_TO_HOLD = {("DC9", "FB6"): 0.12, ("DC10", "FB6"): 0.12}

# Hours from a site to each that it serves.
_TRAVEL = {
    "S1": {"I1": 1, "I2": 2},
    "S2": {"I1": 1, "I2": 1},
    "S3": {"I1": 2, "I2": 1},
    "S4": {"PL1": 1, "PL2": 1},
    "S5": {"PL1": 1, "PL2": 2},
    "I1": {"PL1": 1, "PL2": 2},
    "I2": {"PL1": 2, "PL2": 1},
    "PL1": {"DC1": 1, "DC2": 1, "DC3": 2, "DC4": 2, "DC5": 1, "DC6": 2},
    "PL2": {"DC7": 1, "DC8": 1, "DC9": 2, "DC10": 2},
}


class _Structure(NamedTuple):
    """What the paper calls a transportation structure."""

    name: str
    loads_at: tuple[str, ...]
    carries: dict[str, float]  # how much of a product fits in a unit of capacity
    vehicles: tuple[tuple[int, int | None, float], ...]  # capacity, fixed cost (None: contracted), cost an hour


_BLENDS = {"IB1": 1.0, "IB2": 1.0}
_STRUCTURES = (
    _Structure("S1 hire", ("S1",), {"ChA": 1, "ChB": 1}, ((3500, None, 175),) * 2),
    _Structure("S2 tanker", ("S2",), {"ChB": 1, "ChC": 1}, ((2000, 40, 35), (3000, 50, 43.75))),
    _Structure("Shared hire", ("S1", "S2"), {"ChA": 1, "ChB": 1, "ChC": 1}, ((4000, None, 200), (6000, None, 275))),
    _Structure("S3 hire", ("S3",), {"ChA": 1, "ChC": 1}, ((2500, None, 125), (2500, None, 125), (4000, None, 160))),
    _Structure("Additive van", ("S4",), {"AdF": 1, "AdR": 0.5}, ((80, 52, 26), (100, 60, 30))),
    _Structure("Can truck", ("S5",), {"P50L": 1, "P5L": 8}, ((250, 48, 24), (250, 48, 24), (400, 60, 30))),
    _Structure("I1 tanker", ("I1",), _BLENDS, ((3500, 60, 53), (3500, 60, 53), (5000, 72, 63))),
    _Structure("I1 hire", ("I1",), _BLENDS, ((4000, None, 160), (5000, None, 200))),
    _Structure("I2 hire", ("I2",), {"IB2": 1}, ((5000, None, 190), (6000, None, 220))),
    _Structure("North truck", ("PL1",), {"FB1": 1, "FB3": 1.25}, ((40, 56, 28), *((60, 64, 32),) * 2, (80, 80, 40))),
    _Structure("North van", ("PL1",), {"FB2": 1}, ((600, 72, 36), (800, 84, 73.5))),
    _Structure("South truck", ("PL2",), {"FB4": 1, "FB5": 1.2}, ((75, 72, 36), (75, 84, 42), (100, 84, 42))),
    _Structure("South hire", ("PL2",), {"FB6": 1}, ((900, None, 160), (1200, None, 200))),
)


def tables() -> dict[str, InputTable]:
    settings = [("Time unit", "hour"), ("Currency", "EUR"), ("Time limit", 120), ("Gap", 0.01)]
    calendars = [("Working day", 0, _HOURS, _HOURS), ("Mornings", 0, 1, _HOURS)]
    return {
        "Settings": table("Setting, Value", settings),
        "Periods": table("Period, Length", ((f"{day} {hour + 1}", 1) for day in _DAYS for hour in range(_HOURS))),
        "Products": table("Product, Unit", ((name, product.unit) for name, product in _PRODUCTS.items())),
        "Sites": table("Site", ((site,) for site in (*_TRAVEL, *_DEPOTS))),
        "Calendars": table("Calendar, From, To, Every", calendars),
        **_production(),
        **_supply(),
        **_stock(),
        **_transport(),
        **_market(),
    }


def opening_value() -> float:
    """Profit counts all closing stock, where the paper counts only what the week adds to it."""
    return sum(_OPENING_STOCK * room * _PRODUCTS[product].price for _, product, room in _rooms())


def _production() -> dict[str, InputTable]:
    tasks = ((f"Make {product}", *cells, "tables 1 and 5") for product, *cells, _ in _TASKS)
    materials: list[Sequence[object]] = []
    for product, recipe in _RECIPES.items():
        source = "section 5" if product in _BLENDS else "assumed"
        materials += [(f"Make {product}", name, share, None, source) for name, share in recipe.items()]
        materials.append((f"Make {product}", product, None, 1, source))
    return {
        "Lines": table("Line, Site, Kind, Calendar", ((*pair, "batch", "Working day") for pair in _LINES.items())),
        "Tasks": table("Task, Line, Duration, Max, Fixed cost, Unit cost, Source", tasks),
        "Task materials": table("Task, Product, In, Out, Source", materials),
    }


def _inputs() -> list[tuple[str, str]]:
    return list(dict.fromkeys((_LINES[line], name) for product, line, *_ in _TASKS for name in _RECIPES[product]))


def _supply() -> dict[str, InputTable]:
    rows: list[Sequence[object]] = []
    for site, product, price, charge, _ in _SUPPLIES:
        rows.append((site, product, "Programmed", charge, price, None, None, "Mornings", "table 4; one charge assumed"))
        rows.append((site, product, "Extra charges", None, price, charge, 150, None, "table 4 and section 5"))
    for site, product in _inputs():
        price = round(_RETAIL * _PRODUCTS[product].price, 4)
        rows.append((site, product, _OUTSIDE, 0, price, None, None, None, "section 5; see Scenarios"))
    return {"Supply": table("Site, Product, Supplier, Max, Unit cost, Max order, Order cost, Calendar, Source", rows)}


def _rooms() -> Iterator[tuple[str, str, float]]:
    """A depot's room is split evenly among its products, to give each its opening and safety stock."""
    made = ((_LINES[line], product) for product, line, *_ in _TASKS)
    for site, product in (*(supply[:2] for supply in _SUPPLIES), *_inputs(), *made):
        yield site, product, _ROOM[product]
    for depot, (room, _, products) in _DEPOTS.items():
        for product in products:
            yield depot, product, 20 * round(_in_cans(room, product) / len(products) / 20)


def _in_cans(room: float, product: str) -> float:
    return 8 * room if product in _SMALL_CANS else room


def _stock() -> dict[str, InputTable]:
    fixed: dict[tuple[str, str], float] = {(site, product): cost for site, product, _, _, cost in _SUPPLIES}
    fixed |= {(_LINES[line], product): cost for product, line, *_, cost in _TASKS}
    stock, storage = [], []
    for site, product, room in _rooms():
        opening, (_, price, holding) = _OPENING_STOCK * room, _PRODUCTS[product]
        holding = _DEARER_TO_HOLD.get((site, product), holding) / _HOURS
        comment = "table 4; shares from section 5, of an assumed room"
        stock.append((site, product, opening, _LEAST_STOCK * room, opening, price, holding, comment))
        if site in _DEPOTS:
            whole, _, products = _DEPOTS[site]
            cost = sum(cost for *_, cost in products.values()) if product == next(iter(products)) else None
            storage.append((site, "Warehouse", "shared", product, _in_cans(whole, product), cost, "tables 2 and 4"))
        else:
            comment = "Capacity assumed; table 4" if (site, product) in fixed else "assumed"
            storage.append((site, f"{product} store", "tank", product, room, fixed.get((site, product)), comment))
    return {
        "Stock": table("Site, Product, Initial, Min, Final, Final value, Holding cost, Source", stock),
        "Storage": table("Site, Store, Kind, Product, Capacity, Fixed cost, Source", storage),
    }


def _transport() -> dict[str, InputTable]:
    fleets, compartments = [], []
    vehicles: list[Sequence[object]] = []
    serving: dict[str, list[str]] = {site: [] for site in _TRAVEL}
    for number, (name, loads_at, carries, own) in enumerate(_STRUCTURES, 1):
        types = list(dict.fromkeys(own))
        for letter, (capacity, fixed_cost, time_cost) in zip("ABC", types, strict=False):
            fleet, count = f"{name} {letter}" if len(types) > 1 else name, own.count((capacity, fixed_cost, time_cost))
            kind = ("contracted", None, None) if fixed_cost is None else ("own", loads_at[0], "shift")
            min_fill = 0.2 if loads_at[0].startswith("PL") else 0.1
            comment = f"structure {number} of tables 3 and 5" + ("; Base and Return assumed" if fixed_cost else "")
            fleets.append((fleet, *kind, count, min_fill, fixed_cost, time_cost, "Working day", comment))
            source = "table 3" if number in (5, 6) or number > 9 else "table 3; products assumed"
            compartments += [(fleet, product, round(each * capacity), source) for product, each in carries.items()]
            vehicles += [(f"v{len(vehicles) + n + 1}", fleet) for n in range(count)]
            for site in loads_at:
                serving[site].append(fleet)
    routes = (
        (site, to, ", ".join(serving[site]), hours, "empty", "assumed")
        for site, served in _TRAVEL.items()
        for to, hours in served.items()
    )
    incompatible = [("ChA", "ChB, ChC"), ("ChB", "ChC"), ("IB1", "IB2")]
    return {
        "Fleets": table("Fleet, Kind, Base, Return, Count, Min fill, Fixed cost, Time cost, Calendar, Source", fleets),
        "Routes": table("From, To, Fleet, Time, Way back, Source", routes),
        "Compartments": table("Fleet, Product, Capacity, Source", compartments),
        "Incompatible": table("Product, With", incompatible),
        "Vehicles": table("Vehicle, Fleet", vehicles),
    }


def _market() -> dict[str, InputTable]:
    """A market takes its goods in the last hour of each of its days."""
    demand: list[Sequence[object]] = []
    limits = []
    for depot, (_, days, products) in _DEPOTS.items():
        for product, (least, most, _) in products.items():
            price = round(_RETAIL * _PRODUCTS[product].price, 2)
            demand += [(depot, product, f"{day} {_HOURS}", None, most, price, "tables 2 and 4") for day in days]
            limits.append((depot, product, _HOURS * len(_DAYS), least, "table 2"))
    for product, line, *_ in _TASKS:
        price = _PRODUCTS[product].price
        demand += [(_LINES[line], product, f"{day} {_HOURS}", _OUTSIDE, 0, price, "see Scenarios") for day in _DAYS]

    def selling(products: str, quantity: int) -> Sequence[object]:
        return "Demand", "Quantity", quantity, f"Customer = {_OUTSIDE}; Product = {products}", "assumed"

    partly = [("Supply", "Max", None, f"Supplier = {_OUTSIDE}", "section 5"), selling("IB1, IB2", 4000)]
    fully = [*partly, selling("FB1, FB3, FB4, FB5", 150), selling("FB2, FB6", 1000)]
    scenarios = [*(("Partly open market", *row) for row in partly), *(("Open market", *row) for row in fully)]
    return {
        "Customers": table("Customer", [(_OUTSIDE,)]),
        "Demand": table("Site, Product, Period, Customer, Quantity, Price, Source", demand),
        "Delivery limits": table("Site, Product, Per, Min, Source", limits),
        "Scenarios": table("Scenario, Sheet, Column, Value, Where, Source", scenarios),
    }
