"""Collects what the features tell the big-M bounds: how much of each product can enter the network or be wanted."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Literal

from ....data.case import Case

Channel = Literal["made", "limited offer", "unlimited offer"]  # how goods enter the network
Inflow = tuple[str, int, float]  # a site, a period, and the cost of a unit that enters the network there and then
_Goods = tuple[str, str, int]  # site, product, period


class BigMData:
    """Holds upper bounds, by product and over the whole horizon unless their key says otherwise."""

    def __init__(self, case: Case) -> None:
        self.capacity: dict[str, float] = defaultdict(float)
        self.sources: dict[tuple[str, Channel], list[Inflow]] = defaultdict(list)
        self.enters: dict[_Goods, float] = defaultdict(float)  # other than by lane
        self.inputs: dict[str, dict[str, float]] = defaultdict(dict)  # by product: its least use of each input
        self.users: dict[str, dict[str, float]] = defaultdict(dict)  # by input: the largest use by each product
        self.as_by_product: dict[str, float] = defaultdict(float)
        self.yields_by_product: set[str] = set()
        self.task_intake: dict[str, float] = defaultdict(float)
        self.in_tasks: set[str] = set()
        self.given: dict[str, float] = defaultdict(float)  # in the network whatever the plan
        self.forced: dict[str, float] = defaultdict(float)  # what minimums can bring in beyond any need
        self.lane_minimums: dict[str | None, float] = defaultdict(float)  # None: of any product
        self.on_offer: dict[str, float] = defaultdict(float)
        self.on_limited_offer: dict[str, float] = defaultdict(float)
        self.wanted: dict[_Goods, float] = defaultdict(float)  # what can be delivered there and then
        self.wanted_from: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(case.calendar.names))  # by period

    def add_capacity(self, goods: _Goods, most: float, unit_cost: float, recipe: dict[str, float]) -> None:
        """Records that a site can make up to `most` of a product in a period, with its inputs and by-products."""
        site, product, period = goods
        self.capacity[product] += most
        self.sources[product, "made"].append((site, period, unit_cost))
        self.enters[goods] += most
        for name, share in recipe.items():
            if share > 0:
                self.inputs[product][name] = min(share, self.inputs[product].get(name, math.inf))
                self.users[name][product] = max(share, self.users[name].get(product, 0.0))
            else:
                self.yields_by_product.add(product)
                self.as_by_product[name] -= share * most
                self.enters[site, name, period] -= share * most
