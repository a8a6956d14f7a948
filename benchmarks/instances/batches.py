"""Generates multipurpose batch plants, as state-task networks."""

from __future__ import annotations

import random

from .sheets import Row, Tables, tables

_STAGES = ("Mixer", "Reactor", "Filter", "Packer")


def batch_plant(seed: int, products: int = 6, periods: int = 120, load: float = 0.7, optional: bool = False) -> Tables:
    """Each product passes three or four stages of two lines each, and the stores between them hold about one batch.

    The products share two premixes, and some reactions yield a solvent that the mixers can use again. Orders fall
    due at half time and at the end, and take `load` of the busiest stage's time. They must be met, unless they are
    `optional` and have a price.
    """
    draw = random.Random(seed)
    sizes = {f"{stage} {n}": draw.choice((60, 80, 100)) for stage in _STAGES for n in (1, 2)}
    tasks: list[Row] = []
    materials: list[Row] = []
    stock: list[Row] = [("Plant", "Solvent", None, None)]
    hours = dict.fromkeys(_STAGES, 0.0)  # of each stage's lines, for one unit of every product

    def add_task(name: str, stage: str, volume: float, inputs: dict[str, float], outputs: dict[str, float]) -> None:
        lines = [f"{stage} {n}" for n in (1, 2)]
        duration = draw.randint(4, 9) if stage == "Reactor" else draw.randint(2, 6)
        for line in lines:
            size = sizes[line]
            tasks.append((name, line, duration + draw.randint(0, 1), 0.3 * size, size, draw.randint(5, 15) * 20, 1))
        hours[stage] += volume * (duration + 0.5) / sum(sizes[line] for line in lines)
        materials.extend((name, product, share, None) for product, share in inputs.items())
        materials.extend((name, product, None, share) for product, share in outputs.items())

    premixes = ("Premix 1", "Premix 2")
    for premix in premixes:
        add_task(f"Mix {premix}", "Mixer", products / 4, {"Feed": 0.8, "Solvent": 0.2}, {premix: 1})
        stock.append(("Plant", premix, 150, None))
    names = [f"Product {n + 1}" for n in range(products)]
    between: list[str] = []
    for name in names:
        crude, clean = f"Crude {name}", f"Clean {name}"
        outputs = {crude: 0.9, "Solvent": 0.1} if draw.random() < 0.4 else {crude: 1.0}
        add_task(f"React {name}", "Reactor", 1 / outputs[crude], {draw.choice(premixes): 0.5, "Feed": 0.5}, outputs)
        between.append(crude)
        if draw.random() < 0.6:
            add_task(f"Filter {name}", "Filter", 1, {crude: 1}, {clean: 1})
            between.append(clean)
        add_task(f"Pack {name}", "Packer", 1, {between[-1]: 1}, {name: 1})
        stock.append(("Plant", name, None, 0.02))
    stock += [("Plant", product, draw.choice((50, 100, 150)), None) for product in between]
    each = load * periods / max(hours.values())
    demand = [
        ("Plant", name, period, round(each * part * draw.uniform(0.8, 1.2)), draw.randint(25, 40) if optional else None)
        for name in names
        for period, part in ((periods // 2, 0.35), (periods, 0.65))
    ]
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "hour"), ("Objective", "profit" if optional else "cost")],
            "Periods: Period, Length": [(period + 1, 1) for period in range(periods)],
            "Products: Product": [(name,) for name in ("Feed", "Solvent", *premixes, *between, *names)],
            "Sites: Site": [("Plant",)],
            "Lines: Line, Site, Kind": [(line, "Plant", "batch") for line in sizes],
            "Tasks: Task, Line, Duration, Min, Max, Fixed cost, Unit cost": tasks,
            "Task materials: Task, Product, In, Out": materials,
            "Supply: Site, Product, Unit cost": [("Plant", "Feed", 2), ("Plant", "Solvent", 5)],
            "Stock: Site, Product, Max, Holding cost": stock,
            "Demand: Site, Product, Period, Quantity, Price": demand,
        }
    )
