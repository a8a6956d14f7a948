"""The directions in which a plan can move: a linear program over the rows and bounds that are tight in it.

    minimise cost · move    where    tight row · move ≤ Σ slope × easing of its limits

It has no scale, so each question asks for one unit of something and needs no step size. Its answer is the exact
one-sided derivative, also where a solver's dual value would be one of many. Whole numbers stay as they are unless
a question frees them, and then they move by fractions, which only shows which of them stand in the way.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...solving.bilinear.local import price_columns, tangent
from ...solving.bilinear.relations import Sale
from ...solving.matrix import Flags, Floats, Ints, Linear, Matrix
from .limits.limit import Limit
from .models import Built, Goods, Outlets
from .program import Program
from .slopes import Slopes, activity, sizes, slacks

_FLOWS = ("make", "batch_size", "buy", "ship", "carry", "overtime", "rate", "work", "load")  # kinds of variables
_TIGHT = 2e-7  # of a row's terms
_NEARLY = 0.25  # of a limit
_NOISE = 1e-7  # of a unit of goods
# A limit costs a shade less than it is worth, so that of two routes the one that earns more is named,
# and a toll for each unit of goods, so that as few limits are named as possible.
_SHADE, _TOLL = 1e-4, 1e-3
_DETOUR = 0.5  # for each unit delivered, so that a plain route serves other demand only if it has to
# Prices are best only to so many digits. Moving one costs the least of these parts that stops it running away.
_FRICTIONS = (1e-5, 1e-4, 1e-3, 1e-2)


class NotBest(Exception):
    """With the same decisions there is a better plan."""


class Means(NamedTuple):
    """What a delivery may draw on. Limits and decisions cost what they are worth to the rest of the plan."""

    limits: bool = False  # may be exceeded
    decisions: bool = False  # may change
    reshuffle: bool = False  # less may be made, bought or sent elsewhere


class Move(NamedTuple):
    """For one unit of what was asked."""

    columns: Floats
    limits: dict[int, float]  # the easing of each that it needs
    gain: float  # in the goal, with more as better


@dataclass
class _Triplets:
    rows: Ints
    columns: Ints
    entries: Floats

    def add(self, rows: Any, columns: Any, entries: Any) -> None:
        rows, columns, entries = np.broadcast_arrays(rows, columns, entries)
        self.rows, self.columns = np.append(self.rows, rows), np.append(self.columns, columns)
        self.entries = np.append(self.entries, entries)


class Cone:
    """Its columns are the model's, then one for each limit, for each way to take goods, and for each copy.

    A copy moves a price or a whole number in one direction.
    """

    def __init__(
        self,
        built: Built,
        values: Floats,
        outlets: Outlets,
        limits: Sequence[Limit],
        slopes: Slopes,
        short: Iterable[int],
        over: Callable[[], bool],
    ) -> None:
        """Only the rows of demand that are `short` can get more. Raises NotBest and OutOfTime."""
        self._built, self._values, self._limits, self._over = built, values, limits, over
        own = built.matrix
        self._matrix = matrix = tangent(own, values, math.inf) if own.relations else own
        self._width = len(values)
        added = len(matrix.row_lower) - len(own.row_lower)
        at = len(own.row_lower)
        self._slopes = Slopes(
            np.where(slopes.sides < at, slopes.sides, slopes.sides + added),
            slopes.limits,
            slopes.slopes,
            np.insert(slopes.derived, at, np.zeros(added, bool)),
        )
        self._lower, self._upper, self._cost = np.zeros(0), np.zeros(0), np.zeros(0)
        self._row_lower, self._row_upper = np.zeros(0), np.zeros(0)
        self._triplets = _Triplets(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))
        row_of = self._add_tight()
        self._add_outlets(outlets, set(short), row_of)
        self._add_copies()
        self._solvers: dict[Means, Program] = {}
        self._free = self._settled()

    def _columns(self, lower: Any, upper: Any, cost: Floats) -> Ints:
        first = len(self._cost)
        self._lower = np.append(self._lower, np.broadcast_to(lower, len(cost)))
        self._upper = np.append(self._upper, np.broadcast_to(upper, len(cost)))
        self._cost = np.append(self._cost, cost)
        return np.arange(first, len(self._cost), dtype=np.int32)

    def _rows(self, lower: Any, upper: Floats) -> Ints:
        first = len(self._row_upper)
        self._row_lower = np.append(self._row_lower, np.broadcast_to(lower, len(upper)))
        self._row_upper = np.append(self._row_upper, upper)
        return np.arange(first, len(self._row_upper), dtype=np.int32)

    def _add_tight(self) -> Ints:
        """Gives the row of each side, or -1. A bound becomes a row if a limit moves it."""
        matrix, width, (sides, owners, slopes, derived) = self._matrix, self._width, self._slopes
        height = len(matrix.row_lower)
        costs = height + 2 * width  # the first of these sides
        equal = np.append(matrix.row_lower == matrix.row_upper, np.zeros(3 * width, bool))
        self._slacks = slacks(matrix, self._values)
        tight = equal | (self._slacks <= 1e-9 + _TIGHT * sizes(matrix, self._values))
        ignored = np.append(matrix.tightening, np.arange(3 * width) >= 2 * width) | (derived & ~equal)
        self._loose: Flags = ~tight & ~ignored & np.isfinite(self._slacks)
        tight &= ~ignored
        is_row = tight & ((np.arange(len(tight)) < height) | np.isin(np.arange(len(tight)), sides))
        row_of = np.full(len(tight), -1, np.int32)
        row_of[is_row] = self._rows(np.where(equal[is_row], 0.0, -np.inf), np.zeros(is_row.sum()))

        at_upper, at_lower = (tight & ~is_row)[height:costs].reshape(2, width)
        self._columns(np.where(at_lower, 0.0, -np.inf), np.where(at_upper, 0.0, np.inf), matrix.objective.coefficients)
        self._signs = np.where(np.isfinite(matrix.row_upper), 1.0, -1.0)
        kept = is_row[matrix.entry_rows]
        rows = matrix.entry_rows[kept]
        self._triplets.add(row_of[rows], matrix.columns[kept], self._signs[rows] * matrix.entries[kept])
        bounds = np.flatnonzero(is_row[height:costs])
        self._triplets.add(row_of[height + bounds], bounds % max(1, width), np.where(bounds < width, 1.0, -1.0))

        of_cost = sides >= costs
        self._easings = self._columns(
            0, 0, -np.bincount(owners[of_cost], slopes[of_cost], len(self._limits)).astype(float)
        )
        moved = is_row[sides]
        self._triplets.add(row_of[sides[moved]], self._easings[owners[moved]], -slopes[moved])
        self.binding: list[int] = np.unique(owners[moved | of_cost]).tolist()
        scales = np.array([limit.scale for limit in self._limits])
        close = self._loose[sides] & (self._slacks[sides] < _NEARLY * scales[owners] * slopes)
        self.nearly_binding: list[int] = np.setdiff1d(owners[close], self.binding).tolist()
        return row_of

    def _add_outlets(self, outlets: Outlets, short: set[int], row_of: Ints) -> None:
        """A row for what each demand gets on time and ever, and one for the goods that are taken."""
        forms = {tuple(terms.items()): terms for terms in (*outlets.on_time, *outlets.ever)}
        self._demand_rows = self._rows(-np.inf, np.full(len(forms), np.inf))
        row = dict(zip(forms, self._demand_rows.tolist(), strict=True))
        self._on_time, self._ever = ([row[tuple(terms.items())] for terms in side] for side in outlets[:2])
        self._row_upper[self._ever] = 0.0
        self._row_upper[[self._ever[position] for position in short]] = np.inf
        self._add_terms((row[key], column, factor) for key, terms in forms.items() for column, factor in terms.items())

        ways = [(goods, terms) for goods, listed in outlets.takes.items() for terms in listed]
        columns, self._taken = self._columns(0, 0, np.zeros(len(ways))).tolist(), int(self._rows(0, np.zeros(1))[0])
        self._takes: dict[Goods, list[int]] = {goods: [] for goods in outlets.takes}
        for column, (goods, _) in zip(columns, ways, strict=True):
            self._takes[goods].append(column)
        self._triplets.add(self._taken, np.array(columns, np.int32), 1.0)
        self._add_terms(
            (row_of[side], column, self._signs[side] * factor)
            for column, (_, terms) in zip(columns, ways, strict=True)
            for side, factor in terms.items()
            if row_of[side] >= 0
        )
        ever = {id(terms): terms for terms in outlets.ever}.values()
        self._deliveries = [column for terms in ever for column, factor in terms.items() if factor > 0]
        costs = (self._cost[column] - outlets.saved.get(column, 0.0) for terms in ever for column in terms)
        prices = [abs(cost) for cost in costs if cost]
        self.typical = float(np.median(prices)) if prices else 1.0  # what a unit delivered adds to the goal

    def _add_terms(self, terms: Iterable[tuple[int, int, float]]) -> None:
        if listed := list(terms):
            self._triplets.add(*map(np.array, zip(*listed, strict=True)))

    def _add_copies(self) -> None:
        own, triplets = self._built.matrix, self._triplets
        prices = price_columns(own)
        originals = np.append(own.integers, prices)
        moving = np.setdiff1d(originals, [sale.price for sale in own.relations if self._at_kink(sale)])
        up, down = moving[self._upper[moving] > 0], moving[self._lower[moving] < 0]
        self._lower[originals] = self._upper[originals] = 0.0
        self._original = np.append(up, down).astype(np.int32)
        self._way = np.append(np.ones(len(up)), -np.ones(len(down)))
        self._copies = self._columns(0, 0, self._way * self._cost[self._original])
        for columns, copies, sign in ((up, self._copies[: len(up)], 1), (down, self._copies[len(up) :], -1)):
            copy = np.full(len(self._cost), -1)
            copy[columns] = copies
            kept = copy[triplets.columns] >= 0
            triplets.add(triplets.rows[kept], copy[triplets.columns[kept]], sign * triplets.entries[kept])
        self._of_price = np.isin(self._original, prices)
        # The goods that a whole number switches on and off, or that a price is paid for.
        matrix, self.goods = self._matrix, np.ones(self._width)
        of_money = np.zeros(len(matrix.row_lower), bool)
        of_money[: len(own.row_lower)] = np.array(self._built.rules, str) == "cash_balance"
        kept = ~(of_money | matrix.tightening)[matrix.entry_rows]
        np.maximum.at(self.goods, matrix.columns[kept], np.abs(matrix.entries[kept]))

    def _at_kink(self, sale: object) -> bool:
        return isinstance(sale, Sale) and any(
            math.isclose(self._values[sale.price], kink, rel_tol=1e-7) for kink in sale.curve.kinks
        )

    def _solver(self, opened: Ints, prices: Floats, also: Ints, reshuffle: bool = True, duals: bool = False) -> Program:
        """With the `opened` columns on sale at `prices`. Other closed columns are left out, but for `also`.

        Unless `duals` are wanted, so is all that no question can move.
        """
        cost, lower, upper = self._cost.copy(), self._lower.copy(), self._upper.copy()
        if not reshuffle:
            lower[np.flatnonzero(np.isin(np.array(self._built.kinds, str), _FLOWS))] = 0.0
            cost[self._deliveries] += _DETOUR * self.typical
        cost[opened] += prices
        upper[opened] = np.inf
        rows, columns, entries = self._triplets.rows, self._triplets.columns, self._triplets.entries
        order, height = np.argsort(rows, kind="stable"), len(self._row_upper)
        starts = np.searchsorted(rows[order], np.arange(height + 1)).astype(np.int32)
        bounds = lower, upper, self._row_lower, self._row_upper
        matrix = Matrix(Linear(cost), *bounds, starts, columns[order], entries[order], np.zeros(height, bool), {})
        asked = np.arange(height) if duals else np.append(self._demand_rows, self._taken)
        return Program(matrix, also, asked.astype(np.int32), self._over)

    def _settled(self) -> Program:
        """The solver for questions in which deliveries and prices are free to change."""
        copies = self._copies[self._of_price]
        also = np.arange(self._width, len(self._cost) - len(self._copies), dtype=np.int32)
        for friction in _FRICTIONS if len(copies) else ():
            solver = self._solver(copies, friction * self.goods[self._original[self._of_price]], also)
            if solver.solve() is not None:
                return solver
        solver = self._solver(copies[:0], np.zeros(0), also)
        if solver.solve() is None:
            raise NotBest
        return solver

    def _move(self, solver: Program) -> Move | None:
        if (found := solver.solve()) is None:
            return None
        columns = found[: self._width].copy()
        np.add.at(columns, self._original, self._way * found[self._copies])
        easings = found[self._easings]
        used = np.flatnonzero(easings * self._limit_goods > _NOISE)
        terms = self._cost * found
        gain = -float(terms.sum())
        significant = abs(gain) > 1e-9 * np.abs(terms).sum()
        return Move(
            columns, dict(zip(used.tolist(), easings[used].tolist(), strict=True)), gain if significant else 0.0
        )

    @cached_property
    def _limit_goods(self) -> Floats:
        return np.array([limit.goods for limit in self._limits])

    def easing(self, limit: int) -> Move | None:
        """The best use of one more unit of a limit."""
        with self._free.columns([int(self._easings[limit])], 1.0, 1.0):
            return self._move(self._free)

    def taking(self, goods: Goods) -> Move | None:
        """The cheapest way to have one more unit of goods. None if there is none."""
        with self._free.columns(self._takes[goods], 0.0, np.inf), self._free.rows([self._taken], 1.0, 1.0):
            return self._move(self._free)

    def delivering(self, position: int, late: bool, means: Means) -> Move | None:
        """One more unit for a demand, or one more on time, while no other gets less."""
        if means.decisions and self._of_price.all():
            return None
        if means not in self._solvers:
            self._solvers[means] = self._market(means)
        solver, on_time, ever = self._solvers[means], self._on_time[position], self._ever[position]
        with solver.rows([on_time if late else ever], 1.0, 1.0), solver.rows([ever] * (late and ever != on_time), 0, 0):
            return self._move(solver)

    @cached_property
    def rents(self) -> Floats:
        """By column, what a unit of it would add to the goal. Of all dual solutions, one in which limits earn least."""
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
        triplets = self._triplets
        return np.bincount(triplets.columns, triplets.entries * duals[triplets.rows], len(self._cost)) - self._cost

    def rent(self, limit: int) -> float:
        return max(0.0, float(self.rents[self._easings[limit]]))

    def dual_cost(self, goods: Goods) -> float | None:
        return min((-float(self.rents[column]) for column in self._takes.get(goods, ())), default=None)

    def _market(self, means: Means) -> Program:
        limits, decisions, reshuffle = means
        numbers = [
            n for n in self.binding if self._limits[n].goods and (decisions if self._limits[n].whole else limits)
        ]
        whole = ~self._of_price & decisions
        opened = np.append(self._easings[numbers], self._copies[whole])
        rents = self.rents[opened].clip(0)
        tolls = _TOLL * self.typical * np.append(self._limit_goods[numbers], self.goods[self._original[whole]])
        solver = self._solver(
            opened, np.maximum(rents * (1 - _SHADE) + tolls, rents * (1 + _SHADE / 10)), opened, reshuffle
        )
        solver.hold(self._demand_rows)
        return solver

    def stretch(self, limit: int, move: Move) -> float:
        """How many units of the limit the move can go on for before something else becomes tight."""
        rows = -self._signs * activity(self._matrix, move.columns)
        change = np.concatenate([rows, -move.columns, move.columns, np.zeros(self._width)])
        own = self._slopes.limits == limit
        np.add.at(change, self._slopes.sides[own], self._slopes.slopes[own])
        closing = self._loose & (change < -1e-9)
        return float((self._slacks[closing] / -change[closing]).min(initial=math.inf))
