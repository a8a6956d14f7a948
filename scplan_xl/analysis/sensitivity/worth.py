"""What one more unit of each limit is worth, and what one more unit of each product costs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...features.demand.records import Demand
from ...milp.matrix import Floats
from .network import Goods
from .sensitivity_lp import Move
from .standing import Standing
from .valued import ValuedParam

_NOISE = 1e-6
_MUCH = 0.2


class StepTest(NamedTuple):
    """A limit eased by `amount`, and what a verified plan then gained."""

    amount: float
    gain: float


@dataclass
class Bottleneck:
    number: int  # in Standing.limits
    limit: ValuedParam
    worth: float | None  # of one more unit. None for a count, which has no fractions
    exact: bool  # else it is a dual value, which may be too high
    holds_for: float | None = None  # at least this many units; infinity for any number
    serves: tuple[Demand, float] | None = None  # the demand that gets most, and how much
    step: StepTest | None = None

    def rank(self) -> tuple[bool, float, float]:
        """Units differ, so what the same share of each limit is worth counts. Minimums come last."""
        return not self.limit.floor, (self.worth or 0.0) * abs(self.limit.size), self.step.gain if self.step else 0.0


@dataclass
class MarginalCost:
    goods: Goods
    cost: float | None  # None if no more can be had
    exact: bool  # else it is a dual value, which may be too low
    displaces: Demand | None = None


class Valuer:
    """Its methods raise OutOfTime."""

    def __init__(self, at: Standing) -> None:
        self._at = at
        # Of rows that share their deliveries, the newest stands for all: it is the first to go short.
        demand, ever = at.case.demand, at.outlets.ever
        newest = {id(ever[position]): position for position in np.argsort([row.period for row in demand]).tolist()}
        terms = [(position, *term) for position in newest.values() for term in ever[position].items()]
        self._positions, self._columns = (np.array([term[part] for term in terms], int) for part in (0, 1))
        self._factors = np.array([term[2] for term in terms])
        delivered = self._by_demand(self._factors * at.values[self._columns])
        owners = np.array([newest[id(own)] for own in ever], int)
        self._unmet = np.bincount(owners, [row.quantity for row in demand], len(demand)) - delivered
        saved = np.array([at.outlets.saved.get(column, 0.0) for column in self._columns.tolist()])
        self._prices = np.abs((at.built.matrix.objective.coefficients[self._columns] - saved) / self._factors)

    def _by_demand(self, terms: Floats) -> Floats:
        return np.bincount(self._positions, terms, len(self._at.case.demand)).astype(float)

    def bottlenecks(self) -> list[Bottleneck]:
        """Every limit that is used up or nearly, at its dual value. That is never too low unless prices can move."""
        at, found = self._at, []
        for number in at.lp.binding:
            limit, rent = at.limits[number], at.lp.rent(number)
            worth = None if limit.whole else rent if rent > self._noise(limit) else 0.0
            found.append(Bottleneck(number, limit, worth, limit.whole or not (worth or at.built.matrix.relations)))
        found += [Bottleneck(number, at.limits[number], 0.0, True) for number in at.lp.nearly_binding]
        return sorted(found, key=Bottleneck.rank, reverse=True)

    def work_out_worth(self, one: Bottleneck) -> None:
        at = self._at
        if one.exact or (move := at.lp.easing(one.number)) is None:
            return
        one.worth, one.exact = move.gain if move.gain > self._noise(one.limit) else 0.0, True
        if one.worth:
            one.serves = self._most_changed(move, 1)
        if one.worth and one.limit.linear and not at.built.matrix.relations and at.case.settings.planner == "periods":
            changes = self._by_demand(self._factors * move.columns[self._columns])
            rising = changes > _NOISE
            until_met = (self._unmet[rising] / changes[rising]).min(initial=np.inf)
            one.holds_for = max(0.0, min(at.lp.stretch(one.number, move), float(until_met)))

    def _noise(self, limit: ValuedParam) -> float:
        return _NOISE * self._at.lp.typical * min(1.0, limit.goods or _NOISE)

    def marginal_costs(self) -> list[MarginalCost]:
        """At their dual values. Other goals than these have no costs."""
        at = self._at
        wanted = dict.fromkeys((row.site, row.product, row.period) for row in at.case.demand if row.quantity)
        duals = ((goods, at.lp.dual_cost(goods)) for goods in wanted if at.built.aim in ("profit", "cost"))
        return [MarginalCost(goods, cost, cost is None) for goods, cost in duals]

    def work_out_cost(self, one: MarginalCost) -> None:
        move = None if one.exact else self._at.lp.taking(one.goods)
        loser = move and self._most_changed(move, -1)
        one.cost, one.exact, one.displaces = move and -move.gain + 0.0, True, loser[0] if loser else None

    def _most_changed(self, move: Move, sign: int) -> tuple[Demand, float] | None:
        """By value. None if deliveries account for little of the move's gain."""
        demand, steps = self._at.case.demand, sign * move.columns[self._columns]
        changes = self._by_demand(self._factors * steps)
        values = self._by_demand(self._factors * steps * np.maximum(self._prices, _NOISE))
        if not len(demand):
            return None
        position = len(values) - 1 - int(values[::-1].argmax())  # with backlog in common, the newest is the one short
        slight = demand[position].price and not demand[position].curve and values.clip(0).sum() < _MUCH * abs(move.gain)
        return None if slight or changes[position] <= _NOISE else (demand[position], float(changes[position]))
