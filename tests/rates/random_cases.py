"""Seeded small shops that use everything the rates planner honours. Round figures make ties, which are hard."""

import random

from scplan_xl.io.load import build_case


def random_case(seed, quantity=1.0, money=1.0, time=1.0, shuffled=False):
    """`quantity`, `money` and `time` change the units and nothing else."""
    draw = random.Random(seed)
    periods = [str(n) for n in range(1, draw.randint(1, 4) + 1)]
    lengths = [draw.choice((5, 10, 10, 20)) for _ in periods]
    products = [f"P{n}" for n in range(draw.randint(1, 4))]
    sites = ["A", "B"][: draw.choice((1, 1, 2))]
    lines = {site: [f"{site}{n}" for n in range(draw.randint(1, 3))] for site in sites}

    def sometimes(chance, value):
        return value if draw.random() < chance else None

    def per_unit(*choices):
        return draw.choice(choices) * money / quantity

    sheets = {
        "Settings": [["Setting", "Value"], ["Planner", "rates"]],
        "Products": [["Product"], *([product] for product in products)],
        "Sites": [["Site"], *([site] for site in sites)],
        "Lines": [["Line", "Site", "Units"]],
        "Downtime": [["Line", "Time", "Period"]],
        "Routings": [["Product", "Line", "Time", "Unit cost"]],
        "Production": [["Line", "Product", "Rate", "Unit cost", "Max", "Period"]],
        "Stock": [["Site", "Product", "Initial", "Min", "Max", "Final", "Holding cost", "Backlog cost", "Period"]],
        "Demand": [["Site", "Product", "Period", "Quantity"]],
    }
    for site in sites:
        for line in lines[site]:
            sheets["Lines"].append([line, site, draw.choice((1, 1, 2))])
            if draw.random() < 0.3:
                sheets["Downtime"].append([line, draw.choice((1, 2, 5)) * time, draw.choice(periods)])
        for product in products:
            for line in draw.sample(lines[site], draw.randint(1, len(lines[site]))):
                if draw.random() < 0.7:
                    per_piece = draw.choice((0.05, 0.1, 0.2, draw.uniform(0.05, 0.3))) * time / quantity
                    sheets["Routings"].append([product, line, per_piece, sometimes(0.3, per_unit(1, 3))])
                    continue
                rate, most = draw.choice((4, 5, 10)) * quantity / time, sometimes(0.3, 25 * quantity)
                sheets["Production"].append([line, product, rate, per_unit(0, 2, 5), most, None])
                if draw.random() < 0.4:
                    sheets["Production"].append([line, product, rate, per_unit(1, 20), None, draw.choice(periods)])
            backlog_cost = sometimes(0.8, per_unit(2, 10, 10, draw.uniform(1, 30)) / time)
            initial = draw.choice((0, 10, 25, -20 if backlog_cost else 15)) * quantity
            limits = [sometimes(0.12, amount * quantity) for amount in (4, 20, 8)]
            holding_cost = per_unit(0, 1, 1, draw.uniform(0.1, 3)) / time
            sheets["Stock"].append([site, product, initial, *limits, holding_cost, backlog_cost, None])
            if draw.random() < 0.25:
                least, costs = sometimes(0.3, 6 * quantity), (per_unit(0, 4) / time, per_unit(1, 40) / time)
                sheets["Stock"].append([site, product, None, least, None, None, *costs, draw.choice(periods)])
            for period, length in zip(periods, lengths, strict=True):
                sheets["Demand"].append([site, product, period, draw.choice((0, 1, 1, 2, 3, 4)) * length * quantity])
    if shuffled:
        sheets = {name: [header, *draw.sample(rows, len(rows))] for name, (header, *rows) in sheets.items()}
    sheets["Periods"] = [["Period", "Length"], *([name, n * time] for name, n in zip(periods, lengths, strict=True))]
    return build_case({name: dict(enumerate(rows, 1)) for name, rows in sheets.items()})
