"""The search for problems with products of variables, against a published optimum and brute force."""

import itertools
import random
import threading
import time

import numpy as np
import pytest
from pytest import approx

from scplan_xl.milp.decisions import Decision, Stage
from scplan_xl.milp.model import Model, total
from scplan_xl.milp.relations import BilinearTerm
from scplan_xl.solvers.budget import Budget
from scplan_xl.solvers.solve import solve


def times(model, x, y):
    amount = model.variable("product", 1000, -1000)
    model.relations.append(BilinearTerm(amount.column, x.column, y.column))
    return amount


def minimise(model, objective, solver="cbc", gap=1e-5, stop=None):
    matrix = model.matrix(objective)

    def accept(values):
        for amount, x, y, *_ in matrix.relations:
            assert values[amount] == approx(values[x] * values[y], abs=1e-6)
        return matrix.objective.at(values)

    return solve(matrix, Budget(time.time() + 60, stop or threading.Event()), accept, solver=solver, gap=gap)


def al_khayyal_and_falk():
    """Problem 4.29 of Tekin 2004."""
    model = Model()
    x, y = model.variable("x", 5), model.variable("y", 5)
    model.require("first", -6 * x + 8 * y <= 3)
    model.require("second", 3 * x - y <= 3)
    return model, times(model, x, y) - x - y


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_the_published_problem(solver):
    best = minimise(*al_khayyal_and_falk(), solver)
    assert best.value == approx(-13 / 12, rel=1e-5)
    assert best.values[:2] == approx([7 / 6, 1 / 2], abs=1e-2)
    assert best.within(1e-5)
    assert best.bound <= -13 / 12 + 1e-7


def test_a_product_can_rule_out_what_its_first_estimate_allows():
    model = Model()
    x, y = model.variable("x", 4), model.variable("y", 4)
    model.require("sum", x + y <= 4)
    model.require("area", times(model, x, y) >= 4.5)
    best = minimise(model, x)
    assert (best.impossible, best.values) == ("infeasible", None)


def test_a_stopped_search_ends_without_a_claim():
    stop = threading.Event()
    stop.set()
    best = minimise(*al_khayyal_and_falk(), stop=stop)
    assert (best.impossible, best.values) == (None, None)


@pytest.mark.parametrize("seed", range(12))
def test_brute_force_agrees(seed):
    """Two real and two whole numbers, with products of each kind in the objective and in a row."""
    draw = random.Random(seed)
    pairs = [(0, 1), *draw.sample([(0, 2), (2, 1), (2, 3), (1, 3)], 2)]
    costs, *rows = ([draw.randint(-5, 5) for _ in range(7)] for _ in range(3))
    rows[0][4:] = 0, 0, 0
    limits = [draw.randint(1, 8) for _ in rows]

    def weighed(factors, terms):
        return [factor * term for factor, term in zip(factors, terms, strict=True)]

    model = Model()
    variables = [model.variable("x", 3, -1), model.variable("y", 2)]
    variables += [model.integer("n", Decision(Stage.DETAIL), 3) for _ in range(2)]
    terms = [*variables, *(times(model, variables[a], variables[b]) for a, b in pairs)]
    for row, limit in zip(rows, limits, strict=True):
        model.require("row", total(weighed(row, terms)) <= limit)
    best = minimise(model, total(weighed(costs, terms)) + 100, ["cbc", "highs"][seed % 2])

    grid, least = np.meshgrid(np.linspace(-1, 3, 401), np.linspace(0, 2, 201)), np.inf
    for whole in itertools.product(range(4), repeat=2):
        point = [*grid, *whole]
        point += [point[a] * point[b] for a, b in pairs]
        allowed = np.all([sum(weighed(row, point)) <= limit for row, limit in zip(rows, limits, strict=True)], axis=0)
        least = min(least, (sum(weighed(costs, point)) + 100)[allowed].min(initial=np.inf))
    assert best.within(1e-5)
    assert best.bound <= least + 1e-6
    assert least - 0.15 <= best.value <= least + 2e-3  # the grid is only so fine
