"""Generates lot-sizing problems with set-up times, on one level or on several."""

from __future__ import annotations

import random

from .sheets import Row, Tables, tables


def lot_sizing(seed: int, items: int, weeks: int) -> Tables:
    """One press with set-up times, which is about nine-tenths full if every item is made every other week."""
    draw = random.Random(seed)
    names = [f"Item {n + 1}" for n in range(items)]
    rate = 125 * items
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "week"), ("Objective", "cost")],
            "Periods: Period, Length": [(week + 1, 1) for week in range(weeks)],
            "Products: Product": [(name,) for name in names],
            "Sites: Site": [("Plant",)],
            "Lines: Line, Site": [("Press", "Plant")],
            "Production: Line, Product, Rate": [("Press", name, rate) for name in names],
            "Modes: Line, Mode, Setup time, Setup cost": [
                ("Press", name, draw.randint(10, 40) / rate, 100 * draw.randint(2, 10)) for name in names
            ],
            "Stock: Site, Product, Holding cost": [("Plant", name, draw.randint(1, 4)) for name in names],
            "Demand: Site, Product, Period, Quantity": [
                ("Plant", name, week + 1, draw.randint(40, 160)) for name in names for week in range(1, weeks)
            ],
        }
    )


def multi_level(seed: int, end_items: int = 6, levels: int = 4, weeks: int = 16, load: float = 1.05) -> Tables:
    """Builds assembly trees in which each level has its machines, and a family of items shares one set-up.

    Making each week's demand in that week, with every set-up, would take `load` times a machine's time.
    End items may be late, so there is always a plan.
    """
    draw = random.Random(seed)
    ends = [f"Item {n + 1}" for n in range(end_items)]
    demand = {item: [round(draw.uniform(0.5, 1.5) * size) for _ in range(weeks)] for item, size in _sizes(draw, ends)}
    weekly = {item: sum(quantities) / weeks for item, quantities in demand.items()}
    tiers, inputs = [ends], dict[str, list[str]]()
    for _ in range(levels - 1):
        for parent in tiers[-1]:
            inputs[parent] = [f"Item {len(weekly) + n + 1}" for n in range(draw.choice((1, 2, 2, 3)))]
            weekly |= dict.fromkeys(inputs[parent], weekly[parent])
        tiers.append([item for parent in tiers[-1] for item in inputs[parent]])
    holding: dict[str, float] = {}
    for item in reversed(weekly):
        holding[item] = round(draw.uniform(0.05, 0.5) + sum(holding[part] for part in inputs.get(item, ())), 3)

    machines = [items for tier in tiers for items in ((tier[::2], tier[1::2]) if len(tier) > 15 else (tier,))]
    modes: list[Row] = []
    production: list[Row] = []
    for number, items in enumerate(machines):
        machine, families = f"Machine {number + 1}", min(len(items), draw.randint(2, 3))
        setups = draw.uniform(0.4, 0.7)  # the part of a week that all its set-ups take together
        rate = round(sum(weekly[item] for item in items) / (load - setups), 2)
        modes += [(machine, f"Family {n + 1}", round(setups / families, 4), "yes") for n in range(families)]
        production += [(machine, f"Family {n * families // len(items) + 1}", i, rate) for n, i in enumerate(items)]
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "week"), ("Objective", "cost")],
            "Periods: Period, Length": [(week + 1, 1) for week in range(weeks)],
            "Products: Product": [(item,) for item in weekly],
            "Sites: Site": [("Plant",)],
            "Lines: Line, Site": [(f"Machine {n + 1}", "Plant") for n in range(len(machines))],
            "Modes: Line, Mode, Setup time, Shared time": modes,
            "Production: Line, Mode, Product, Rate": production,
            "Recipes: Product, Input, Quantity": [(item, part, 1) for item, parts in inputs.items() for part in parts],
            "Stock: Site, Product, Holding cost, Backlog cost": [
                ("Plant", item, holding[item], 10 * holding[item] if item in demand else None) for item in weekly
            ],
            "Demand: Site, Product, Period, Quantity": [
                ("Plant", item, week + 1, quantity) for item in ends for week, quantity in enumerate(demand[item])
            ],
        }
    )


def _sizes(draw: random.Random, items: list[str]) -> list[tuple[str, int]]:
    return [(item, draw.randint(40, 120)) for item in items]
