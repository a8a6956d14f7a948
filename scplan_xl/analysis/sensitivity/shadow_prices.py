"""Computes the shadow price of each limit, and the marginal cost of each product in demand."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...features.demand.records import Demand
from ...milp.matrix import Floats
from .baseline import Baseline
from .network import Goods
from .sensitivity_lp import Direction
from .valued import ValuedParam

_NOISE = 1e-6
_MUCH = 0.2  # the share of a gain that deliveries must account for to be named


class StepTest(NamedTuple):
    """Records what a verified plan gained when a limit was eased by `amount`."""

    amount: float
    gain: float


@dataclass
class Bottleneck:
    number: int  # in Baseline.limits
    limit: ValuedParam
    worth: float | None  # the shadow price. None for a count, which has no fractions
    exact: bool  # else it is a dual value, which may be too high
    holds_for: float | None = None  # at least this many units; infinity for any number
    serves: tuple[Demand, float] | None = None  # the demand that gets most, and how much
    step: StepTest | None = None

    def rank(self) -> tuple[bool, float, float]:
        """Ranks by the worth of an equal share of each limit, as their units differ. Minimums rank lowest."""
        return not self.limit.floor, (self.worth or 0.0) * abs(self.limit.size), self.step.gain if self.step else 0.0


@dataclass
class MarginalCost:
    goods: Goods
    cost: float | None  # None if no more can be had
    exact: bool  # else it is a dual value, which may be too low
    displaces: Demand | None = None


class ShadowPricer:
    """Starts from dual values and makes them exact one by one. Its methods raise OutOfTime."""

    def __init__(self, base: Baseline) -> None:
        self._base = base
        # Of rows that share their deliveries, the newest stands for all: it is the first to go short.
        demand, ever = base.case.demand, base.model.delivery.ever
        newest = {id(ever[position]): position for position in np.argsort([row.period for row in demand]).tolist()}
        terms = [(position, *term) for position in newest.values() for term in ever[position].items()]
        self._positions, self._columns = (np.array([term[part] for term in terms], int) for part in (0, 1))
        self._factors = np.array([term[2] for term in terms])
        delivered = self._by_demand(self._factors * base.values[self._columns])
        owners = np.array([newest[id(own)] for own in ever], int)
        self._unmet = np.bincount(owners, [row.quantity for row in demand], len(demand)) - delivered
        saved = np.array([base.model.delivery.saved.get(column, 0.0) for column in self._columns.tolist()])
        self._prices = np.abs((base.model.matrix.objective.coefficients[self._columns] - saved) / self._factors)

    def _by_demand(self, terms: Floats) -> Floats:
        return np.bincount(self._positions, terms, len(self._base.case.demand)).astype(float)

    def bottlenecks(self) -> list[Bottleneck]:
        """Lists the limits that bind or nearly do, at their dual values: upper bounds, unless prices can move."""
        base, found = self._base, []
        for number in base.lp.binding:
            limit, shadow_price = base.limits[number], base.lp.shadow_price(number)
            worth = None if limit.whole else shadow_price if shadow_price > self._noise(limit) else 0.0
            found.append(Bottleneck(number, limit, worth, limit.whole or not (worth or base.model.matrix.relations)))
        found += [Bottleneck(number, base.limits[number], 0.0, True) for number in base.lp.nearly_binding]
        return sorted(found, key=Bottleneck.rank, reverse=True)

    def work_out_worth(self, one: Bottleneck) -> None:
        base = self._base
        if one.exact or (direction := base.lp.easing(one.number)) is None:
            return
        one.worth, one.exact = direction.gain if direction.gain > self._noise(one.limit) else 0.0, True
        if one.worth:
            one.serves = self._most_changed(direction, 1)
        linear = one.limit.linear and not base.model.matrix.relations and base.case.settings.planner == "periods"
        if one.worth and linear:
            changes = self._by_demand(self._factors * direction.columns[self._columns])
            rising = changes > _NOISE
            until_met = (self._unmet[rising] / changes[rising]).min(initial=np.inf)
            one.holds_for = max(0.0, min(base.lp.max_step(one.number, direction), float(until_met)))

    def _noise(self, limit: ValuedParam) -> float:
        return _NOISE * self._base.lp.typical * min(1.0, limit.goods or _NOISE)

    def marginal_costs(self) -> list[MarginalCost]:
        """Lists the goods in demand at their dual values, if the objective counts costs."""
        base = self._base
        wanted = dict.fromkeys((row.site, row.product, row.period) for row in base.case.demand if row.quantity)
        duals = ((goods, base.lp.dual_cost(goods)) for goods in wanted if base.has_costs)
        return [MarginalCost(goods, cost, cost is None) for goods, cost in duals]

    def work_out_cost(self, one: MarginalCost) -> None:
        direction = None if one.exact else self._base.lp.withdrawing(one.goods)
        loser = direction and self._most_changed(direction, -1)
        one.cost, one.exact, one.displaces = direction and -direction.gain + 0.0, True, loser[0] if loser else None

    def _most_changed(self, direction: Direction, sign: int) -> tuple[Demand, float] | None:
        """Returns the demand that gains most by value (with `sign` -1, loses most) and the quantity, if it matters."""
        demand, steps = self._base.case.demand, sign * direction.columns[self._columns]
        changes = self._by_demand(self._factors * steps)
        values = self._by_demand(self._factors * steps * np.maximum(self._prices, _NOISE))
        if not len(demand):
            return None
        position = len(values) - 1 - int(values[::-1].argmax())  # with backlog in common, the newest is the one short
        priced = demand[position].price and not demand[position].curve
        slight = priced and values.clip(0).sum() < _MUCH * abs(direction.gain)
        return None if slight or changes[position] <= _NOISE else (demand[position], float(changes[position]))
