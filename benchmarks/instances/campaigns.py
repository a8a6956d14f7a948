"""Generates plants whose changeovers depend on the sequence of products."""

from __future__ import annotations

import random
from itertools import permutations

from .sheets import Row, Tables, tables

_HOURS = 168


def campaign_plant(
    seed: int, products: int = 24, lines: int = 5, weeks: int = 16, slices: int = 7, load: float = 0.9
) -> Tables:
    """Builds a personal-care plant: parallel lines, minimum campaigns, one warehouse, and demand that may be late.

    Demand takes `load` times the lines' hours before changeovers, which are short within a family of products.
    """
    draw = random.Random(seed)
    names, machines = [f"Product {n + 1}" for n in range(products)], [f"Line {n + 1}" for n in range(lines)]
    family = {name: draw.randrange(max(2, products // 5)) for name in names}
    rates: dict[str, dict[str, int]] = {line: {} for line in machines}
    weekly: dict[str, float] = {}
    for number, line in enumerate(machines):
        weights = {name: draw.lognormvariate(0, 0.7) for name in names[number::lines]}
        for name, weight in weights.items():
            rate = rates[line][name] = 5 * draw.randint(16, 48)
            weekly[name] = load * _HOURS * rate * weight / sum(weights.values())
            if (other := draw.choice(machines)) != line and draw.random() < 0.8:
                rates[other][name] = round(rate * draw.uniform(0.7, 1))
    fastest = {name: max(made.get(name, 0) for made in rates.values()) for name in names}

    changeovers: list[Row] = []
    for line, made in rates.items():
        for old, new in permutations(made, 2):
            hours = draw.randint(1, 4) / 2 if family[old] == family[new] else draw.randint(3, 8)
            changeovers.append((line, old, new, hours, round(hours * draw.uniform(60, 160))))
    holding = {name: round(draw.uniform(0.11, 0.18) / _HOURS, 7) for name in names}
    room = round(8 * sum(weekly.values()))
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "hour"), ("Objective", "cost")],
            "Periods: Period, Length": [(week + 1, _HOURS) for week in range(weeks)],
            "Products: Product": [(name,) for name in names],
            "Sites: Site": [("Plant",)],
            "Lines: Line, Site, Kind, Slices": [(line, "Plant", "campaign", slices) for line in machines],
            "Production: Line, Product, Rate, Unit cost, Min campaign": [
                (line, name, rate, round(3 * (fastest[name] / rate - 1), 3), rate * draw.choice((24, 48, 48)))
                for line, made in rates.items()
                for name, rate in made.items()
            ],
            "Changeovers: Line, From, To, Time, Cost": changeovers,
            "Stock: Site, Product, Initial, Holding cost, Backlog cost": [
                ("Plant", name, round(weekly[name] * draw.uniform(0, 3)), cost, 10 * cost)
                for name, cost in holding.items()
            ],
            "Storage: Site, Store, Kind, Product, Capacity": [
                ("Plant", "Warehouse", "shared", name, room) for name in names
            ],
            "Demand: Site, Product, Period, Quantity": [
                ("Plant", name, week + 1, round(weekly[name] * draw.uniform(0.4, 1.6)))
                for name in names
                for week in range(weeks)
            ],
        }
    )


def discrete_lot_sizing(seed: int, items: int = 10, days: int = 100, load: float = 0.95) -> Tables:
    """Builds one mill that makes one unit a day, for orders of one unit that may not be late.

    The orders come from a schedule that is busy on `load` of the days and is never late, so there is always a plan.
    """
    draw = random.Random(seed)
    names = [f"Pigment {n + 1}" for n in range(items)]
    orders: set[tuple[str, int]] = set()
    for made in sorted(draw.sample(range(1, days + 1), round(load * days)), reverse=True):
        free = [(name, day) for name in names for day in range(made, min(days, made + 2 * items) + 1)]
        orders.add(draw.choice([order for order in free if order not in orders]))
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "day"), ("Objective", "cost")],
            "Periods: Period, Length": [(day + 1, 1) for day in range(days)],
            "Products: Product": [(name,) for name in names],
            "Sites: Site": [("Plant",)],
            "Lines: Line, Site, Kind": [("Mill", "Plant", "campaign")],
            "Production: Line, Product, Rate": [("Mill", name, 1) for name in names],
            "Changeovers: Line, From, To, Cost": [
                ("Mill", *pair, draw.randint(100, 200)) for pair in permutations(names, 2)
            ],
            "Stock: Site, Product, Holding cost": [("Plant", name, 10) for name in names],
            "Demand: Site, Product, Period, Quantity": [("Plant", *order, 1) for order in sorted(orders)],
        }
    )
