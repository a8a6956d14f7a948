"""Computes the cost of one item, given the lots in which it could be made.

Demand takes the cheapest lot so far, counting the cost of holding until it is due. What no lot covers waits or is
lost. Breaking a rule costs a penalty, so that a search can pass through such plans.
"""

from __future__ import annotations

import math
from bisect import insort
from itertools import accumulate
from operator import mul

import numpy as np

from ....milp.campaign_plant import CampaignPlant

# A period, the price of a unit made then and held to the horizon, what must be made, and what more can be.
Lot = tuple[int, float, float, float]

_PENALTY = 4.0  # times the dearest ordinary cost
_INPUT = 1.2  # lacking an input costs this many times what lacking its products does
_NOISE = 1e-9  # as a part of all that could be due


class Costing:
    def __init__(self, plant: CampaignPlant) -> None:
        self.plant = plant
        self.periods = len(plant.items[0].due)
        dearest = max(cost for line in plant.lines for row in line.costs for cost in row)
        self.outputs = _slice_outputs(plant)
        finite = [
            [cost * output for cost in item.holding if cost < math.inf]
            for item, output in zip(plant.items, self.outputs, strict=True)
        ]
        self.penalty = _PENALTY * (dearest or max((cost for costs in finite for cost in costs), default=0.0) or 1.0)
        self._most = _period_limits(plant)
        self.holding: list[list[float]] = []
        self.carrying: list[list[float]] = []  # by item and period: holding from then to the horizon
        self.worth: list[list[float]] = []  # by item and period: the most that a lot's price may be for it to be of use
        self._short: list[list[float]] = []  # by item and period: what a lacking unit adds to the cost
        self._penalties: list[list[float]] = []  # by item and period: what lacking anything adds
        self._scarce: list[bool] = []  # by item: an input, whose users can make do with what a lot gives them
        self._noise: list[float] = []
        needed = [max(0.0, item.due[-1]) for item in plant.items]
        harm = [0.0] * len(needed)  # what the items that are made of it would lose in a period, with none of it
        for number, (item, output) in enumerate(zip(plant.items, self.outputs, strict=True)):
            unit_penalty = self.penalty / output if output else 0.0
            holding = [cost if cost < math.inf else unit_penalty for cost in item.holding]
            passed_on = _INPUT * harm[number] / needed[number] if harm[number] else 0.0
            barred = (passed_on or unit_penalty) + _PENALTY * max(holding)
            late = [max(cost, passed_on) if cost < math.inf else barred for cost in item.late]
            carrying = _from_the_end(holding)
            short = [a + b for a, b in zip(late, holding if item.waits else carrying, strict=True)]
            worth = _from_the_end(short) if item.waits else short
            self.holding.append(holding)
            self.carrying.append(carrying)
            self.worth.append([math.inf if cost == math.inf else w for w, cost in zip(worth, item.late, strict=True)])
            self._short.append(short)
            self._penalties.append([self.penalty * (cost == math.inf) for cost in item.late])
            self._scarce.append(passed_on > 0)
            self._noise.append(_NOISE * max(needed[number], output))
            for other, share in item.inputs:
                needed[other] += share * needed[number]
                harm[other] += needed[number] * sum(late) / len(late)

    def credit(self, item: int, due: list[float]) -> float:
        """Returns the holding cost that `cost` counts for goods after they have left."""
        return float(sum(map(mul, self.holding[item], due)))

    def cost(self, item: int, lots: list[Lot], due: list[float]) -> tuple[float, list[float]]:
        """Returns the cost, before the credit, and what is made in each period. `lots` are sorted."""
        made, noise = [0.0] * self.periods, self._noise[item]
        cost = have = 0.0
        if item in self._most:
            cost, lots = self._capped(self._most[item], lots)
        since = 0
        spare: list[list[float]] = []  # the cheapest comes last
        for period, price, forced, room in (*lots, (self.periods, 0.0, 0.0, 0.0)):
            if period > since:
                need = due[period - 1] - have
                while need > noise:
                    if not spare:
                        lacking, lost = self._lacking(item, due, have, since, period)
                        cost += lacking
                        have += lost
                        break
                    cheapest = spare[-1]
                    if cheapest[2] > need:
                        taken = need
                        cheapest[2] -= need
                    else:
                        taken = spare.pop()[2]
                    cost -= taken * cheapest[0]
                    made[cheapest[1]] += taken  # type: ignore[call-overload]
                    have += taken
                    need -= taken
                since = period
            if forced:
                cost += forced * price
                made[period] += forced
                have += forced
            if room:
                insort(spare, [-price, period, room])
        return cost, made

    def _capped(self, most: list[float], lots: list[Lot]) -> tuple[float, list[Lot]]:
        """Returns the penalties for minimums that exceed a period's limit together, and the lots cut to that limit."""
        left, capped = most.copy(), []
        for period, _, forced, _ in lots:
            left[period] -= forced
        penalties = self.penalty * sum(rest < -_NOISE * limit for rest, limit in zip(left, most, strict=True))
        for period, price, forced, room in lots:
            room = max(0.0, min(room, left[period]))
            left[period] -= room
            capped.append((period, price, forced, room))
        return penalties, capped

    def _lacking(self, item: int, due: list[float], have: float, first: int, stop: int) -> tuple[float, float]:
        """Returns the cost of having no more than `have` in these periods, and how much demand is lost."""
        short, penalties, cost = self._short[item], self._penalties[item], 0.0
        waits, enough = self.plant.items[item].waits, have + self._noise[item]
        for period in range(stop - 1, first - 1, -1):
            if due[period] <= enough:
                break
            before = have if waits or period == first or due[period - 1] < have else due[period - 1]
            cost += (due[period] - before) * short[period]
            if period > first or not have or not self._scarce[item]:
                cost += penalties[period]
        return cost, 0.0 if waits else due[stop - 1] - have


def _from_the_end(numbers: list[float]) -> list[float]:
    return list(accumulate(reversed(numbers)))[::-1]


def _period_limits(plant: CampaignPlant) -> dict[int, list[float]]:
    """Returns, for each item that has one, the most that all lines may make of it in each period."""
    limits = np.zeros((len(plant.items), len(plant.items[0].due)))
    for made in (made for line in plant.lines for yields in line.yields for made in yields):
        limits[made.item] += np.where(made.rate, made.most, 0.0)
    return {item: own.tolist() for item, own in enumerate(limits) if ((own > 0) & np.isfinite(own)).any()}


def _slice_outputs(plant: CampaignPlant) -> list[float]:
    """Returns, by item, the most that one slice makes of it."""
    outputs = [0.0] * len(plant.items)
    for line in plant.lines:
        longest = max(line.working)
        for made in (made for yields in line.yields for made in yields):
            outputs[made.item] = max(outputs[made.item], longest * max(made.rate))
    return outputs
