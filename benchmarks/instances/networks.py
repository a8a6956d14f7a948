"""Generates networks of sites: campaign plants with depots, and capacitated facility location."""

from __future__ import annotations

import math
import random
from itertools import permutations

from .sheets import Row, Tables, tables


def network(seed: int, regions: int, grades: int = 6, months: int = 12) -> Tables:
    """A ring of depots, each with a campaign plant that also serves the next. Some customers care about origins."""
    draw = random.Random(seed)
    products = [f"Grade {n + 1}" for n in range(grades)]
    plants, depots = ([f"{kind} {n + 1}" for n in range(regions)] for kind in ("Plant", "Depot"))
    makes = {plant: draw.sample(products, min(4, grades)) for plant in plants}
    lanes: list[Row] = []
    transfers: dict[tuple[str, str], int] = {}
    customers: list[Row] = []
    demand: list[Row] = []
    for n, (plant, depot) in enumerate(zip(plants, depots, strict=True)):
        onward = depots[(n + 1) % regions]
        lanes += [(plant, to, p, cost, 30) for p in makes[plant] for to, cost in ((depot, 25), (onward, 60))]
        transfers |= dict.fromkeys([(depot, onward), (onward, depot)], draw.randint(60, 100))
        for product in draw.choices([*makes[plant], *makes[plants[n - 1]]], k=5):
            name, kind, size = f"Customer {len(customers) + 1}", draw.random(), draw.randint(60, 200)
            insists = plant if kind > 0.8 and product in makes[plant] else None
            customers.append((name, "yes" if kind < 0.2 else None, insists))
            price = draw.randint(900, 1500)
            demand += [
                (depot, product, name, t + 1, round(size * draw.uniform(0.6, 1.4)), price) for t in range(months)
            ]
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "day")],
            "Periods: Period, Length": [(month + 1, 30) for month in range(months)],
            "Products: Product": [(product,) for product in products],
            "Sites: Site": [(site,) for site in (*plants, *depots)],
            "Lines: Line, Site, Kind, Slices": [(f"{plant} line", plant, "campaign", 2) for plant in plants],
            "Production: Line, Product, Rate, Unit cost": [
                (f"{plant} line", product, draw.randint(20, 30), draw.randint(500, 700))
                for plant in plants
                for product in makes[plant]
            ],
            "Changeovers: Line, From, To, Time, Cost": [
                (f"{plant} line", *modes, draw.randint(1, 4), 1000 * draw.randint(8, 35))
                for plant in plants
                for modes in permutations(makes[plant], 2)
            ],
            "Stock: Site, Product, Holding cost": [(depot, product, 0.5) for depot in depots for product in products],
            "Storage: Site, Store, Product, Capacity": [
                (depot, store, product, size)
                for depot in depots
                for product in products
                for store, size in ((f"{product} tank", 150), ("Swing tank", 300))
            ],
            "Lanes: From, To, Product, Unit cost, Min": [
                *lanes,
                *((*ends, None, cost, 60) for ends, cost in transfers.items()),
            ],
            "Customers: Customer, Single origin, Origins": customers,
            "Demand: Site, Product, Customer, Period, Quantity, Price": demand,
        }
    )


def facility_location(seed: int, warehouses: int = 100, customers: int = 1000) -> Tables:
    """Scatters warehouses and customers on a square. Any warehouse can serve any customer, and a seventh could do."""
    draw = random.Random(seed)
    sources = {f"Warehouse {n + 1}": (draw.random(), draw.random()) for n in range(warehouses)}
    sinks = {f"Customer {n + 1}": (draw.random(), draw.random()) for n in range(customers)}
    demand = {customer: draw.randint(5, 100) for customer in sinks}
    capacity = math.ceil(sum(demand.values()) / max(1, warehouses / 7))
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "day"), ("Objective", "cost")],
            "Periods: Period, Length": [(1, 1)],
            "Products: Product": [("Goods",)],
            "Sites: Site, Fixed cost": [
                *((warehouse, round(capacity * draw.uniform(130, 260))) for warehouse in sources),
                *((customer, None) for customer in sinks),
            ],
            "Supply: Site, Product, Max": [(warehouse, "Goods", capacity) for warehouse in sources],
            "Lanes: From, To, Unit cost": [
                (warehouse, customer, round(1000 * math.dist(start, end) * draw.uniform(1, 1.25), 2))
                for warehouse, start in sources.items()
                for customer, end in sinks.items()
            ],
            "Demand: Site, Product, Period, Quantity": [(name, "Goods", 1, size) for name, size in demand.items()],
        }
    )
