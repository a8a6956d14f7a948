"""Turns a relaxation's values into a feasible solution nearby, by successive linear programming.

With its prices and integer variables fixed, the problem is linear and exact. To move the prices, each relation is
replaced by its tangent within a trust region, which shrinks for a price that turns back, and for all on a failure.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...milp.extension import Extension
from ...milp.matrix import Floats, Ints, Matrix
from ...milp.relations import Sale
from ..loaded import GiveUp, LoadedModel

_MOST_STEPS = 60
_MOST_REPAIRS = 10
_FIRST_RADIUS = 0.05  # of a price's range
_SETTLED = 1e-11  # of the objective


class _WarmStarted:
    """Solves linear programs of one shape, each from the basis of the one before."""

    def __init__(self, give_up: GiveUp) -> None:
        self._give_up = give_up
        self._last: LoadedModel | None = None

    def optimum(self, matrix: Matrix) -> Floats | None:
        solver = LoadedModel(matrix, self._give_up)
        if self._last:
            solver.start_from(self._last)
        if (values := solver.optimum()) is not None:
            self._last = solver
        return values


def at_prices(matrix: Matrix, values: Floats) -> Matrix:
    """Returns the linear problem that is left when the prices are fixed at those in `values`."""
    return tangent(matrix, values, 0.0)


def price_columns(matrix: Matrix) -> Ints:
    return np.unique(np.array([relation.price for relation in matrix.relations], np.int32))


def tangent(matrix: Matrix, values: Floats, radius: Floats | float) -> Matrix:
    """Returns the problem linearised at `values`, with the prices kept within `radius` of theirs."""
    prices = price_columns(matrix)
    point = np.clip(values, matrix.lower, matrix.upper)
    lower, upper = matrix.lower.copy(), matrix.upper.copy()
    lower[prices] = np.maximum(lower[prices], point[prices] - radius)
    upper[prices] = np.minimum(upper[prices], point[prices] + radius)
    extension = Extension(replace(matrix, lower=lower, upper=upper))
    at, moving = point.tolist(), np.any(radius)
    for relation in matrix.relations:
        price, quantity = at[relation.price], at[relation.quantity] if moving else 0.0
        terms = [(relation.amount, 1.0), (relation.quantity, -price), (relation.price, -quantity)]
        extension.equal(terms, -price * quantity)
    for sale in {relation.demand: relation for relation in matrix.relations if isinstance(relation, Sale)}.values():
        price = at[sale.price]
        # At a kink, the stretch below it is the one that a price at its highest can move along.
        slope = sale.curve.slopes(price * (1 - 1e-9) if price > matrix.lower[sale.price] else price, price)[1]
        slope = slope if moving else 0.0
        extension.equal([(sale.demand, 1.0), (sale.price, -slope)], sale.curve.at(price) - slope * price)
    return extension.matrix()


def descend(matrix: Matrix, values: Floats, give_up: GiveUp) -> Iterator[Floats]:
    """Yields ever better solutions with the integer variables of `values`, if any prices nearby suit them."""
    fixed = matrix.fixing(matrix.integers, values).without_tightening()
    prices = price_columns(matrix)
    radius = _FIRST_RADIUS * (matrix.upper - matrix.lower)[prices]
    exact, steps = _WarmStarted(give_up), _WarmStarted(give_up)

    def solution_near(point: Floats, reach: Floats) -> Floats | None:
        """Finds a feasible solution. If the prices violate a row, ever shorter Newton steps lead back to it."""
        found = exact.optimum(at_prices(fixed, point))
        for _ in range(_MOST_REPAIRS):
            if found is not None or give_up():
                break
            if (step := steps.optimum(tangent(fixed, point, reach))) is None:
                reach = reach * 5
            else:
                point, reach = step, reach / 20
                found = exact.optimum(at_prices(fixed, point))
        return found

    if (best := solution_near(values, radius)) is None:
        return
    yield best

    value, moved = matrix.objective.at(best), np.zeros(len(prices))
    for _ in range(_MOST_STEPS):
        step = None if give_up() else steps.optimum(tangent(fixed, best, radius))
        if step is None or value - matrix.objective.at(step) <= _SETTLED * abs(value):
            break
        trial = solution_near(step, radius / 20)
        if trial is None or matrix.objective.at(trial) >= value:
            radius = radius / 4
            continue
        move = (trial - best)[prices]
        radius = radius * np.where(move * moved < 0, 0.5, np.where(move * moved > 0, 1.3, 1.0))
        best, value, moved = trial, matrix.objective.at(trial), move
        yield best

    # Steps approach a round price and never reach it.
    rounded = best.copy()
    rounded[prices] = [round(price, 4 - math.floor(math.log10(abs(price) or 1))) for price in best[prices].tolist()]
    trial = None if give_up() else exact.optimum(at_prices(fixed, rounded))
    if trial is not None and matrix.objective.at(trial) <= value:
        yield trial
