"""Tracks the load on a shared store in a simulated plan, and prices what does not fit."""

from __future__ import annotations

import math

import numpy as np

from ....milp.campaign_plant import CampaignItem
from ....milp.matrix import Floats

_PRICE = 2.0  # times the mean cost of lacking the goods instead


class SharedStore:
    def __init__(self, items: list[CampaignItem], made: list[list[float]], due: list[list[float]]) -> None:
        self._items = items
        self._loads = [self._load(item, *own) for item, own in enumerate(zip(made, due, strict=True))]
        self.load: Floats = np.sum(self._loads, axis=0)  # by period, as a part of the store
        lateness = [item.late[0] / item.space for item in items if item.space and item.late[0] < math.inf]
        holding = [100 * item.holding[0] / item.space for item in items if item.space]
        self._price = _PRICE * float(np.mean(lateness or holding or [0.0]))
        self.cost = self._cost(self.load)
        self._tried: tuple[dict[int, Floats], Floats, float] = {}, self.load, self.cost

    def _load(self, item: int, made: list[float], due: list[float]) -> Floats:
        return np.maximum(np.add.accumulate(made) - due, 0.0) * self._items[item].space

    def _cost(self, load: Floats) -> float:
        return self._price * float(np.maximum(load - 1.0, 0.0).sum())

    def attempt(self, changed: list[tuple[int, list[float], list[float]]]) -> float:
        """Returns the change in cost if each of these items had this production and this cumulative demand."""
        loads, load = {item: self._load(item, made, due) for item, made, due in changed}, self.load
        for item, own in loads.items():
            load = load + own - self._loads[item]
        self._tried = loads, load, self._cost(load)
        return self._tried[2] - self.cost

    def accept(self) -> None:
        """Keeps the last attempt."""
        loads, self.load, self.cost = self._tried
        for item, own in loads.items():
            self._loads[item] = own
