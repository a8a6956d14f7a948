"""The methods for product ranges that simplex is too slow for, on a range that it solves at once."""

import math

import numpy as np
import pytest
from pytest import approx

from benchmarks.instances import consumer_goods
from scplan_xl.milp import matrix as matrices
from scplan_xl.milp.extension import Extension
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.backends import highs
from scplan_xl.solvers.duality import dual_bound
from scplan_xl.solvers.events import Found
from scplan_xl.solvers.first_order import FirstOrder
from scplan_xl.solvers.heuristics import decomposition
from scplan_xl.solvers.heuristics.construction import Construction
from scplan_xl.solvers.heuristics.incumbent import LocalIncumbent
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.worker import IncumbentQueue
from scplan_xl.verify.verifier import verify
from tests.periods.random_cases import random_sheets
from tests.solvers.networks import case_from, matrix_of
from tests.support import case_of


class Range:
    def __init__(self, **kind):
        self.case = case_from(consumer_goods(4, 40, **{"periods": 6} | kind))
        self.formulation = formulate(self.case)
        self.matrix = matrix_of(self.formulation)
        self.relaxed = Relaxation(self.matrix).solve()

    def loss(self, values):
        """As a part of the relaxation's optimum, for a plan that the verifier accepts."""
        assert verify(self.case, self.formulation.plan(values.tolist())).violations == ()
        return (self.matrix.objective.at(values) - self.relaxed) / abs(self.relaxed)


@pytest.fixture(scope="module", params=[{}, {"weekly": True, "periods": 20}], ids=["monthly", "weekly"])
def linear(request):
    return Range(**request.param)


@pytest.fixture
def small_groups(monkeypatch):
    monkeypatch.setattr(decomposition, "_GROUP", 400)


def exactly(group, _):
    return highs.polished(group, group.lower, 60)


def test_the_first_order_method_closes_in_on_the_optimum_from_below(linear):
    approximation = FirstOrder(linear.matrix)
    for error in (1.0, 1e-2, 1e-5):
        assert approximation.converge(error, math.inf)
        assert approximation.bound() <= linear.relaxed
    assert approximation.bound() == approx(linear.relaxed, rel=1e-3)
    assert linear.matrix.objective.at(approximation.values) == approx(linear.relaxed, rel=1e-3)


@pytest.mark.parametrize("seed", range(25))
def test_any_duals_give_a_true_bound_and_the_best_give_the_optimum(seed):
    lengths, sheets = random_sheets(seed)
    matrix, draw = matrix_of(formulate(case_of(lengths, **sheets))), np.random.default_rng(seed)
    solver = highs.load(matrix)
    solver.run()
    if solver.getModelStatus() != highs.Status.kOptimal:
        FirstOrder(matrix).iterate()  # it must not raise or warn
        return
    optimum, solution = solver.getObjectiveValue(), solver.getSolution()
    duals, values = np.array(solution.row_dual), np.array(solution.col_value)
    assert dual_bound(matrix, duals, values) == approx(optimum, rel=1e-6, abs=1e-6)
    for size in (1e-3, 1.0):
        assert dual_bound(matrix, duals + draw.normal(0, size, len(duals)), values) <= optimum + 1e-6


def test_groups_that_follow_an_approximation_lose_next_to_nothing(linear, small_groups):
    groups, approximation = decomposition.decomposed(linear.matrix), FirstOrder(linear.matrix)
    assert len(list(groups.groups())) > 4
    approximation.converge(3e-4, math.inf)
    assert linear.loss(groups.plan(approximation.values, approximation.duals, exactly, math.inf)) < 2e-3


@pytest.mark.parametrize("guide", ["none", "far too much"])
def test_groups_give_a_valid_plan_however_poor_the_guide(guide, linear, small_groups):
    matrix = linear.matrix
    values = matrix.lower if guide == "none" else np.minimum(matrix.upper, 1e4)
    found = decomposition.decomposed(matrix).plan(values, np.zeros(len(matrix.row_lower)), exactly, math.inf)
    assert 0 < linear.loss(found) < math.inf


def test_set_ups_are_rounded_without_a_solve_of_the_whole_relaxation(small_groups, monkeypatch):
    goods, sent = Range(setups=True), []
    monkeypatch.setattr(matrices, "_ROWS_IN_A_SECOND", 1e-3)
    construction = Construction(LocalIncumbent(Job(goods.matrix, 0, 4e9), sent.append, IncumbentQueue()), goods.matrix)
    construction.idle()
    construction.mixed_integer()
    idle, *_, rounded = (event for event in sent if isinstance(event, Found))
    assert (idle.method, rounded.method) == ("doing nothing", "rounding")
    assert not idle.values[goods.matrix.products.activities].any()
    assert goods.loss(rounded.values) < 0.05 < goods.loss(idle.values)


def test_columns_that_a_caller_adds_belong_to_every_group(linear, small_groups):
    extension = Extension(linear.matrix)
    extension.at_most([(extension.column(), 1.0), (extension.column(), 1.0)], 1.0)
    assert all(free[-1] for free in decomposition.decomposed(extension.matrix()).groups())
