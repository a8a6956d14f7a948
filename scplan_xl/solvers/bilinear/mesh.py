"""Keeps the estimators' breaks and knots, and adds more only where a solution exploits the estimate."""

from __future__ import annotations

import math
from bisect import bisect_right, insort
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...milp.matrix import Floats, Matrix
from ...milp.relations import BilinearTerm, Relation, Sale
from .estimators import PiecewiseRelaxation, between, relax

_FIRST_KNOTS = 4000  # for all sales together
_FINEST = 1e-6  # of a price
_MARGIN = 0.15  # of its piece, that a break keeps from both ends
_BLAMED = 0.95  # of all error, that the prices divided at one time account for


class Mesh:
    def __init__(self, matrix: Matrix, gap: float) -> None:
        # Its bounds are ours to tighten.
        self.matrix = replace(matrix, lower=matrix.lower.copy(), upper=matrix.upper.copy())
        self._breaks: dict[int, list[float]] = {relation.price: [] for relation in matrix.relations}
        sales = [relation for relation in matrix.relations if isinstance(relation, Sale)]
        # The error falls with the square of the number of knots.
        count = max(4, min(round(1.5 / math.sqrt(max(gap, 0.001))), _FIRST_KNOTS // max(1, len(sales))))
        self._knots = {sale: _first_knots(matrix, sale, count) for sale in sales}

    def relaxation(self, divided: bool = True) -> PiecewiseRelaxation:
        return relax(self.matrix, self._breaks if divided else dict.fromkeys(self._breaks, ()), self._knots)

    def sharpen(self, relaxation: PiecewiseRelaxation, values: Floats, allowed: float) -> bool:
        """Adds knots if vertices off the curve account for more than the allowed error. Returns whether it did."""
        used = [
            (values[vertex.column] * vertex.excess, vertex)
            for vertex in relaxation.vertices
            if values[vertex.column] > 0
        ]
        if sum(error for error, _ in used) <= allowed:
            return False
        stretches = {
            (vertex.sale, vertex.low, vertex.high)
            for error, vertex in used
            if error > allowed / len(used) and vertex.high - vertex.low > _FINEST * vertex.high
        }
        for sale, low, high in stretches:
            self._knots[sale] = sorted({*self._knots[sale], *np.linspace(low, high, 5)[1:-1].tolist()})
        return bool(stretches)

    def span(self, columns: list[int]) -> Floats:
        return self.matrix.upper[columns] - self.matrix.lower[columns]

    def errors(self, values: Floats) -> list[tuple[float, Relation]]:
        """Returns the relations that the values violate, each with its error, the worst first."""
        errors = ((_error(relation, values), relation) for relation in self.matrix.relations)
        return sorted((pair for pair in errors if pair[0] > 0), key=lambda pair: -pair[0])

    def divide(self, values: Floats) -> bool:
        """Adds a break to each of the prices that cause most error. Returns False if none can be divided further."""
        blame: dict[int, float] = defaultdict(float)
        aims: dict[int, float] = defaultdict(float)  # weighted by blame
        kinks: dict[int, set[float]] = defaultdict(set)
        for error, relation in self.errors(values):
            blame[relation.price] += error
            aims[relation.price] += error * _aim(relation, values)
            kinks[relation.price].update(relation.curve.kinks if isinstance(relation, Sale) else ())
        whole, covered = sum(blame.values()), 0.0
        for price in sorted(blame, key=blame.__getitem__, reverse=True):
            aim = aims[price] / blame[price]
            if covered < _BLAMED * whole and self._add_break(price, float(values[price]), aim, kinks[price]):
                covered += blame[price]
        return covered > 0

    def _add_break(self, price: int, value: float, aim: float, kinks: set[float]) -> bool:
        ends = between(self.matrix.lower[price], self.matrix.upper[price], self._breaks[price])
        above = min(max(1, bisect_right(ends, value)), len(ends) - 1)
        low, high = ends[above - 1], ends[above]
        if high - low <= _FINEST * max(abs(low), abs(high)):
            return False
        margin = _MARGIN * (high - low)
        inside = sorted(kink for kink in kinks if low < kink < high)
        point = min(inside, key=lambda kink: abs(kink - value), default=min(max(aim, low + margin), high - margin))
        insort(self._breaks[price], point)
        return True


def _first_knots(matrix: Matrix, sale: Sale, count: int) -> list[float]:
    low, high = matrix.lower[sale.price], matrix.upper[sale.price]
    count = max(2, round(count * (high - low) / high))
    spaced = np.linspace(low, high, count + 1) if sale.curve.kinks else np.geomspace(low, high, count + 1)
    apart = (knot for knot in spaced[1:-1].tolist() if not any(math.isclose(knot, kink) for kink in sale.curve.kinks))
    return sorted({*apart, *sale.curve.kinks})


def _aim(relation: Relation, values: Floats) -> float:
    """Returns where a break helps most. For income that is the price claimed, which lower pieces then cannot reach."""
    if isinstance(relation, BilinearTerm) and relation.income and values[relation.quantity] > 0:
        return float(values[relation.amount] / values[relation.quantity])
    return float(values[relation.price])


def _error(relation: Relation, values: Floats) -> float:
    price = values[relation.price]
    over = values[relation.amount] - price * values[relation.quantity]
    if isinstance(relation, Sale):
        return float(max(0.0, over) + price * abs(values[relation.demand] - relation.curve.at(price)))
    return float(over if relation.income else abs(over))
