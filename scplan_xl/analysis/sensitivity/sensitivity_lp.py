"""Finds the directions in which a plan can change, by an LP over the constraints and bounds that are tight in it.

    minimise cost · direction    where    tight row · direction ≤ Σ slope × easing of its limits

This cone has no scale, so each query asks for one unit of something and needs no step size. Its answer is the exact
one-sided derivative, also where degeneracy makes a dual value one of many. Integer variables are fixed unless a query
frees them, and then they move by fractions, which only shows which of them stand in the way.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...features.registry import FLOWS
from ...milp.elastic_model import easing_params
from ...milp.matrix import Flags, Floats, Ints, Linear, Matrix
from ...milp.relations import Sale
from ...milp.sparse import Triplets, renumbered
from ...solvers.bilinear.local import price_columns, tangent
from .network import Goods
from .plan_model import DeliveryTerms, PlanModel
from .valued import ValuedParam
from .warm_lp import WarmLP

_TIGHT = 2e-7  # a row is tight if its slack is below this share of its terms
_NEARLY = 0.25  # a limit nearly binds if less than this share of it is left
_NOISE = 1e-7  # of a unit of goods
# Easing a limit costs its shadow price less a discount, so that of two routes the one that earns more is named,
# plus a toll for each unit of goods, so that as few limits are named as possible.
_DISCOUNT, _TOLL = 1e-4, 1e-3
_DETOUR = 0.5  # a penalty for each unit delivered, so that a route serves other demand only if it has to
# Prices are only nearly optimal. Changing one is charged the least of these rates that keeps the LP bounded.
_FRICTIONS = (1e-5, 1e-4, 1e-3, 1e-2)


class NotOptimal(Exception):
    """Signals that a better plan exists with the same integer decisions, so the sensitivity LP is unbounded."""


class Relaxations(NamedTuple):
    """Says what one more delivery may change. Limits and decisions are charged at their shadow prices."""

    limits: bool = False  # may be exceeded
    decisions: bool = False  # may change
    reshuffle: bool = False  # less may be made, bought or sent elsewhere


class Direction(NamedTuple):
    """Gives the change in a plan for one unit of what was asked."""

    columns: Floats
    limits: dict[int, float]  # by number, the easing that it needs
    gain: float  # in the goal, with more as better


class SensitivityLP:
    """Answers queries on one plan. Its columns are the model's, then easings of limits, withdrawals and copies.

    A copy moves a price or an integer variable in one direction. An added column is closed (fixed at 0) until opened.
    """

    def __init__(
        self,
        model: PlanModel,
        values: Floats,
        limits: Mapping[int, ValuedParam],
        short: Iterable[int],
        over: Callable[[], bool],
    ) -> None:
        """Builds the LP at the solution `values`. Raises NotOptimal and OutOfTime.

        `limits` are by position in the table's Params. Only the rows of demand that are `short` can get more.
        """
        self._model, self._values, self._limits, self._over = model, values, list(limits.values()), over
        self._width = len(values)
        self._easings = np.arange(self._width, self._width + len(limits), dtype=np.int32)
        self._point = np.append(values, np.zeros(len(limits)))
        elastic = easing_params(model.table, [[position] for position in limits], values, np.inf)
        self._elastic = tangent(elastic, self._point, math.inf) if elastic.relations else elastic
        self._tight, row_of = self._tight_part()
        self._add_deliveries(model.delivery, set(short), row_of)
        self._add_copies()
        self._solvers: dict[Relaxations, WarmLP] = {}
        self._free = self._free_solver()

    def _tight_part(self) -> tuple[Matrix, Ints]:
        """Returns the rows and bounds that are tight, moved to 0, and the place of each row among them or -1."""
        matrix, table, point = self._elastic, self._model.table, self._point
        derived = np.zeros(matrix.height, bool)
        derived[: table.matrix.height] = table.derived_rows(self._values)
        # A derived bound of 0 stays: it may stand for something that the model leaves out.
        unbounded = np.append(table.derived_bounds, np.zeros(len(self._easings), bool)) & (matrix.upper > 0)
        terms = matrix.triplets._replace(entries=np.abs(matrix.entries))
        activity, sizes = matrix.activity(point), np.append(terms.times(np.abs(point), matrix.height), np.abs(point))
        # For the rows and then the columns: how far each is from its lower and its upper end.
        self._above = np.append(np.where(derived, np.inf, activity - matrix.row_lower), point - matrix.lower)
        to_upper = np.where(unbounded, np.inf, matrix.upper - point)
        self._below = np.append(np.where(derived, np.inf, matrix.row_upper - activity), to_upper)
        fixed = np.append((matrix.row_lower == matrix.row_upper) & ~derived, np.zeros(matrix.width, bool))
        at_lower, at_upper = (fixed | (gap <= 1e-9 + _TIGHT * sizes) for gap in (self._above, self._below))
        self._above[at_lower] = self._below[at_upper] = np.inf  # only what is slack can end a step
        lower, upper = np.where(at_lower, 0.0, -np.inf), np.where(at_upper, 0.0, np.inf)
        upper[matrix.height + self._easings] = 0.0  # until a query opens them
        tight = (at_lower | at_upper)[: matrix.height]
        self._note_binding(tight)
        bounds = lower[matrix.height :], upper[matrix.height :], lower[: matrix.height], upper[: matrix.height]
        lp = Matrix.of(Linear(matrix.objective.coefficients), *bounds, matrix.triplets).without_rows(~tight)
        return lp, np.where(tight, renumbered(tight), -1).astype(np.int32)

    def _note_binding(self, tight: Flags) -> None:
        """Lists the limits that are binding, and those that nearly are."""
        matrix = self._elastic
        rows, columns, entries = matrix.triplets.where(matrix.columns >= self._width)
        limits = columns - self._width
        costly = np.flatnonzero(matrix.objective.coefficients[self._easings])
        self.binding: list[int] = np.union1d(limits[tight[rows]], costly).tolist()
        scales = np.array([limit.scale for limit in self._limits])
        slack = np.where(entries < 0, self._below[rows], self._above[rows])
        close = slack < _NEARLY * scales[limits] * np.abs(entries)
        self.nearly_binding: list[int] = np.setdiff1d(limits[close], self.binding).tolist()

    def _add_deliveries(self, delivery: DeliveryTerms, short: set[int], row_of: Ints) -> None:
        """Adds a row for what each demand gets on time and ever, and a column for each way to take goods."""
        forms = {tuple(terms.items()): terms for terms in (*delivery.on_time, *delivery.ever)}
        first = self._tight.height
        self._demand_rows = np.arange(first, first + len(forms), dtype=np.int32)
        self._withdrawn = first + len(forms)  # the row that adds up all that is taken
        row = dict(zip(forms, self._demand_rows.tolist(), strict=True))
        self._on_time, self._ever = ([row[tuple(terms.items())] for terms in side] for side in delivery[:2])
        upper = np.full(self._withdrawn + 1, np.inf)
        upper[[*self._ever, self._withdrawn]] = 0.0
        upper[[self._ever[position] for position in short]] = np.inf
        delivered = _triplets((row[key] - first, *term) for key, terms in forms.items() for term in terms.items())
        self._tight = self._tight.with_rows(np.append(np.full(len(forms), -np.inf), 0.0), upper[first:], delivered)

        ways = [(goods, terms) for goods, listed in delivery.withdrawals.items() for terms in listed]
        self._takes: dict[Goods, list[int]] = {goods: [] for goods in delivery.withdrawals}
        for column, (goods, _) in enumerate(ways, self._tight.width):
            self._takes[goods].append(column)
        taken = _triplets((row_of[at], n, factor) for n, (_, terms) in enumerate(ways) for at, factor in terms.items())
        taken = Triplets.joined([taken.where(taken.rows >= 0), Triplets.of(self._withdrawn, np.arange(len(ways)), 1.0)])
        self._tight = self._tight.with_columns(np.zeros(len(ways)), 0.0, 0.0, taken)

        ever = {id(terms): terms for terms in delivery.ever}.values()
        self._deliveries = [column for terms in ever for column, factor in terms.items() if factor > 0]
        cost = self._tight.objective.coefficients
        prices = [abs(net) for terms in ever for at in terms if (net := cost[at] - delivery.saved.get(at, 0.0))]
        self.typical = float(np.median(prices)) if prices else 1.0  # what a unit delivered adds to the goal

    def _add_copies(self) -> None:
        """Fixes the integer variables and prices, and gives each a closed copy for each direction it can move in."""
        own, lp = self._model.table.matrix, self._tight
        prices = price_columns(own)
        originals = np.append(own.integers, prices)
        stuck = [sale.price for sale in own.relations if isinstance(sale, Sale) and self._at_kink(sale)]
        moving = np.setdiff1d(originals, stuck)
        up, down = moving[lp.upper[moving] > 0], moving[lp.lower[moving] < 0]
        down = np.setdiff1d(down, self._model.table.switches_in_use(self._values))
        lp.lower[originals] = lp.upper[originals] = 0.0
        self._original = np.append(up, down).astype(np.int32)
        self._copy_signs = np.append(np.ones(len(up)), -np.ones(len(down)))
        self._copies = np.arange(lp.width, lp.width + len(self._original), dtype=np.int32)
        for columns, sign in ((up, 1.0), (down, -1.0)):
            copy = np.full(lp.width, -1)
            copy[columns] = np.arange(len(columns))
            rows, at, entries = lp.triplets.where(copy[lp.columns] >= 0)
            costs = sign * lp.objective.coefficients[columns]
            self._tight = self._tight.with_columns(costs, 0.0, 0.0, Triplets.of(rows, copy[at], sign * entries))
        self._cost = self._tight.objective.coefficients
        self._of_price = np.isin(self._original, prices)
        # The goods that an integer variable switches on and off, or that a price is paid for.
        matrix, goods = self._elastic, np.ones(self._elastic.width)
        of_money = np.zeros(matrix.height, bool)
        of_money[: own.height] = self._model.table.cash_rows
        kept = ~(of_money | matrix.tightening)[matrix.entry_rows]
        np.maximum.at(goods, matrix.columns[kept], np.abs(matrix.entries[kept]))
        self.goods = goods[: self._width]

    def _at_kink(self, sale: Sale) -> bool:
        return any(math.isclose(self._values[sale.price], kink, rel_tol=1e-7) for kink in sale.curve.kinks)

    def _solver(self, opened: Ints, prices: Floats, also: Ints, reshuffle: bool = True, duals: bool = False) -> WarmLP:
        """Loads the LP with the `opened` columns charged `prices`. Of the closed columns, only `also` can be opened."""
        cost, lower, upper = self._cost.copy(), self._tight.lower.copy(), self._tight.upper.copy()
        if not reshuffle:
            lower[np.flatnonzero(np.isin(np.array(self._model.kinds, str), FLOWS))] = 0.0
            cost[self._deliveries] += _DETOUR * self.typical
        cost[opened] += prices
        upper[opened] = np.inf
        matrix = replace(self._tight, objective=Linear(cost), lower=lower, upper=upper)
        asked = np.arange(matrix.height) if duals else np.append(self._demand_rows, self._withdrawn)
        return WarmLP(matrix, also, asked.astype(np.int32), self._over)

    def _free_solver(self) -> WarmLP:
        """Loads the LP for the queries in which deliveries and prices are free to change."""
        copies = self._copies[self._of_price]
        also = np.arange(self._width, len(self._cost) - len(self._copies), dtype=np.int32)
        for friction in _FRICTIONS if len(copies) else ():
            solver = self._solver(copies, friction * self.goods[self._original[self._of_price]], also)
            if solver.solve() is not None:
                return solver
        solver = self._solver(copies[:0], np.zeros(0), also)
        if solver.solve() is None:
            raise NotOptimal
        return solver

    def _direction(self, solver: WarmLP) -> Direction | None:
        if (found := solver.solve()) is None:
            return None
        columns = found[: self._width].copy()
        np.add.at(columns, self._original, self._copy_signs * found[self._copies])
        easings = found[self._easings]
        used = np.flatnonzero(easings * self._limit_goods > _NOISE)
        terms = self._cost * found
        gain = -float(terms.sum())
        significant = abs(gain) > 1e-9 * np.abs(terms).sum()
        limits = dict(zip(used.tolist(), easings[used].tolist(), strict=True))
        return Direction(columns, limits, gain if significant else 0.0)

    @cached_property
    def _limit_goods(self) -> Floats:
        return np.array([limit.goods for limit in self._limits])

    def easing(self, limit: int) -> Direction | None:
        """Returns the best use of one more unit of a limit."""
        with self._free.columns([int(self._easings[limit])], 1.0, 1.0):
            return self._direction(self._free)

    def withdrawing(self, goods: Goods) -> Direction | None:
        """Returns the cheapest way to take out one more unit of goods, or None if there is none."""
        with self._free.columns(self._takes[goods], 0.0, np.inf), self._free.rows([self._withdrawn], 1.0, 1.0):
            return self._direction(self._free)

    def delivering(self, position: int, late: bool, allowed: Relaxations) -> Direction | None:
        """Returns the best way to give a demand one more unit, or one more on time, while no other gets less."""
        if allowed.decisions and self._of_price.all():
            return None
        if allowed not in self._solvers:
            self._solvers[allowed] = self._delivery_solver(allowed)
        solver, on_time, ever = self._solvers[allowed], self._on_time[position], self._ever[position]
        with solver.rows([on_time if late else ever], 1.0, 1.0), solver.rows([ever] * (late and ever != on_time), 0, 0):
            return self._direction(solver)

    @cached_property
    def dual_gains(self) -> Floats:
        """Returns each column's negated reduced cost, in the dual solution whose shadow prices are lowest."""
        binding = self._easings[self.binding]
        solver = self._solver(binding[:0], np.zeros(0), binding, duals=True)
        goods = self._limit_goods[self.binding]
        easing = 1 / np.where(goods > 0, goods, 1.0)
        with solver.columns(binding.tolist(), easing, easing):
            solved = solver.solve() is not None
            duals = solver.duals() if solved else None
        if duals is None:
            solver.solve()
            duals = solver.duals()
        return self._tight.triplets.transposed().times(duals, self._tight.width) - self._cost

    def shadow_price(self, limit: int) -> float:
        return max(0.0, float(self.dual_gains[self._easings[limit]]))

    def dual_cost(self, goods: Goods) -> float | None:
        return min((-float(self.dual_gains[column]) for column in self._takes.get(goods, ())), default=None)

    def _delivery_solver(self, allowed: Relaxations) -> WarmLP:
        """Loads the LP in which no demand may get less, and what is `allowed` can be bought at its shadow price."""
        limits, decisions, reshuffle = allowed
        numbers = [
            n for n in self.binding if self._limits[n].goods and (decisions if self._limits[n].whole else limits)
        ]
        whole = ~self._of_price & decisions
        opened = np.append(self._easings[numbers], self._copies[whole])
        dual_gains = self.dual_gains[opened].clip(0)
        tolls = _TOLL * self.typical * np.append(self._limit_goods[numbers], self.goods[self._original[whole]])
        prices = np.maximum(dual_gains * (1 - _DISCOUNT) + tolls, dual_gains * (1 + _DISCOUNT / 10))
        solver = self._solver(opened, prices, opened, reshuffle)
        solver.hold(self._demand_rows)
        return solver

    def max_step(self, limit: int, direction: Direction) -> float:
        """Returns by a ratio test how far the limit can be eased along the direction until more becomes tight."""
        step = np.append(direction.columns, np.arange(len(self._easings)) == limit)
        change = np.append(self._elastic.activity(step), step)
        moving = np.abs(change) > 1e-9
        room = np.where(change > 0, self._below, self._above)
        return float((room[moving] / np.abs(change[moving])).min(initial=math.inf))


def _triplets(terms: Iterable[tuple[int, int, float]]) -> Triplets:
    return Triplets.of(*np.array(list(terms), float).reshape(-1, 3).T)
