"""Generates a range of consumer goods: three plants mix and pack them, and six warehouses sell them."""

from __future__ import annotations

import math
import random
from collections import defaultdict
from typing import NamedTuple

from .sheets import Row, Tables, tables

_PLANTS = ("North plant", "Central plant", "South plant")
_WAREHOUSES = tuple(f"Warehouse {n + 1}" for n in range(6))
_PACKERS = {f"{plant} packer {n}": plant for plant in _PLANTS for n in (1, 2)}
_PACKER_LOAD, _MIXER_LOAD = 0.97, 0.8  # at average demand
_SETUP_LOAD = 0.25  # of a packer's time, if it made all its products in every period


class _Good(NamedTuple):
    name: str
    price: float
    daily: dict[str, float]  # average demand, by warehouse
    peak: float  # the day of the year
    shares: dict[str, float]  # the part of its demand for which each packer is sized
    recipe: dict[str, float]


def consumer_goods(
    seed: int, products: int = 200, *, setups: bool = False, weekly: bool = False, periods: int | None = None
) -> Tables:
    """Builds 18 months with lost sales, or 52 weeks with backlog. Without `setups` it is a linear program.

    Demand is seasonal, the packers cannot keep up with its peak, and about a fifth of the materials are scarce.
    """
    draw = random.Random(seed)
    days, count = (7, periods or 52) if weekly else (30, periods or 18)
    labels = [f"P{n + 1:02}" for n in range(count)]
    bulks, raws, packs = (
        [f"{kind} {n + 1}" for n in range(max(3, products // each))]
        for kind, each in (("Bulk", 10), ("Raw", 10), ("Pack", 5))
    )
    mixes = {bulk: dict(zip(draw.sample(raws, 3), (0.55, 0.3, 0.15), strict=True)) for bulk in bulks}
    goods = [_good(draw, f"Good {n + 1}", bulks, packs) for n in range(products)]
    use = _daily_use(goods, mixes)
    production, modes = _packing(draw, goods, days)
    for plant, needs in use.items():
        rate = math.ceil(sum(needs.get(bulk, 0) for bulk in bulks) / _MIXER_LOAD)
        production += [(f"{plant} mixer", bulk, rate, 0.1) for bulk in bulks if bulk in needs]

    stock: list[Row] = []
    supply: list[Row] = []
    for good in goods:
        holding = round(good.price / 4000, 5)
        late = round(25 * holding, 4) if weekly else None
        for site, daily in good.daily.items():
            stock.append((site, good.name, round(25 * daily), round(15 * daily), 4 * holding, holding, late))
        plants = dict.fromkeys(_PACKERS[line] for line in good.shares)
        stock += [(plant, good.name, None, None, None, holding, None) for plant in plants]
    for plant, needs in use.items():
        for material, daily in needs.items():
            if material not in mixes:
                cover = draw.uniform(0.85, 1.05) if draw.random() < 0.2 else draw.uniform(1.2, 1.8)
                cost, lead_time = round(draw.uniform(0.4, 1.1), 2), draw.choice((0, 7, 21))
                supply.append((plant, material, cost, math.ceil(cover * daily * days), lead_time))
                stock.append((plant, material, round(30 * daily), None, None, 0.0003, None))
    return tables(
        {
            "Settings: Setting, Value": [("Time unit", "day"), ("Objective", "profit")],
            "Periods: Period, Length": [(label, days) for label in labels],
            "Products: Product": [(name,) for name in (*(good.name for good in goods), *bulks, *raws, *packs)],
            "Sites: Site": [(site,) for site in (*_PLANTS, *_WAREHOUSES)],
            "Lines: Line, Site": [*_PACKERS.items(), *((f"{plant} mixer", plant) for plant in use)],
            "Production: Line, Product, Rate, Unit cost": production,
            "Modes: Line, Mode, Setup time, Setup cost": modes if setups else [],
            "Overtime: Line, Max, Cost": [(line, days / 10, draw.randint(4, 7) * products) for line in _PACKERS],
            "Recipes: Product, Input, Quantity": [
                (name, *part)
                for name, recipe in (*mixes.items(), *((good.name, good.recipe) for good in goods))
                for part in recipe.items()
            ],
            "Supply: Site, Product, Unit cost, Max, Lead time": supply,
            "Stock: Site, Product, Initial, Target, Target penalty, Holding cost, Backlog cost": stock,
            "Lanes: From, To, Time, Unit cost": [
                (plant, site, draw.randint(1, 3), round(draw.uniform(0.3, 0.8), 2))
                for plant in _PLANTS
                for site in _WAREHOUSES
            ],
            f"Demand: Site, Product, Price, {', '.join(labels)}": [
                (site, good.name, good.price, *(_demand(draw, daily, good.peak, n, days) for n in range(count)))
                for good in goods
                for site, daily in good.daily.items()
            ],
        }
    )


def _good(draw: random.Random, name: str, bulks: list[str], packs: list[str]) -> _Good:
    size, litres = draw.lognormvariate(1.5, 0.9), draw.choice((3, 6, 9, 12))
    daily = {site: size * draw.uniform(0.5, 1.5) for site in draw.sample(_WAREHOUSES, draw.randint(2, 5))}
    lines = draw.sample(list(_PACKERS), 2 if draw.random() < 0.35 else 1)
    price = round((litres + 3) * draw.uniform(1.3, 2.2), 2)
    recipe = {draw.choice(bulks): litres, draw.choice(packs): 1.0}
    return _Good(name, price, daily, draw.gauss(150, 50), dict.fromkeys(lines, 1 / len(lines)), recipe)


def _demand(draw: random.Random, daily: float, peak: float, period: int, days: int) -> int:
    season = 1 + 0.3 * math.cos(2 * math.pi * ((period + 0.5) * days - peak) / 365)
    return max(1, round(daily * days * season * draw.uniform(0.85, 1.15)))


def _daily_use(goods: list[_Good], mixes: dict[str, dict[str, float]]) -> dict[str, dict[str, float]]:
    """Returns what each plant needs of each bulk and material at average demand."""
    use: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for good in goods:
        for line, share in good.shares.items():
            needs = use[_PACKERS[line]]
            for part, quantity in good.recipe.items():
                for material, amount in {part: 1.0, **mixes.get(part, {})}.items():
                    needs[material] += share * sum(good.daily.values()) * quantity * amount
    return use


def _packing(draw: random.Random, goods: list[_Good], days: int) -> tuple[list[Row], list[Row]]:
    """Returns the packers' rows of Production and of Modes."""
    production: list[Row] = []
    modes: list[Row] = []
    for line in _PACKERS:
        packed = [(good, draw.uniform(0.6, 1.4)) for good in goods if line in good.shares]
        work = sum(good.shares[line] * sum(good.daily.values()) / speed for good, speed in packed)
        for good, speed in packed:
            production.append((line, good.name, round(speed * work / _PACKER_LOAD, 1), draw.randint(80, 160) / 100))
            setup = _SETUP_LOAD * days / len(packed) * draw.uniform(0.5, 1.5)
            modes.append((line, good.name, round(setup, 4), draw.randint(80, 300)))
    return production, modes
