"""Local search on set-ups and sites, and the switches that it prices them by."""

import math

import numpy as np
import pytest
from pytest import approx

from benchmarks.instances import multi_level
from scplan_xl.milp.decisions import Decision, Stage
from scplan_xl.milp.model import Model
from scplan_xl.milp.noise import without_noise
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.backends import highs
from scplan_xl.solvers.heuristics.flips.annealing import FlipAnnealing
from scplan_xl.solvers.heuristics.flips.fixed import FixedProgram
from scplan_xl.verify.verifier import verify
from tests.solvers.networks import case_from, matrix_of
from tests.support import case_of


@pytest.fixture(scope="module")
def plant():
    case = case_from(multi_level(1, end_items=3, levels=2, weeks=6))
    formulation = formulate(case)
    return case, formulation, matrix_of(formulation).without_tightening()


def test_each_setting_is_priced_as_a_fresh_solve_would(plant):
    matrix, draw = plant[2], np.random.default_rng(0)
    program = FixedProgram(matrix)
    for _ in range(12):
        setting = (draw.random(len(matrix.lower)) < 0.6).astype(float)
        true = matrix.objective.at(highs.polished(matrix, setting, 60))
        assert 0.9 * true <= program.price(setting, below=0.9 * true) <= true * (1 + 1e-6)
        assert program.price(setting) == approx(true)
        program.take()


def test_annealing_improves_on_setting_up_for_everything(plant):
    case, formulation, matrix = plant
    start = highs.polished(matrix, np.ones(len(matrix.lower)), 60)
    search = FlipAnnealing(matrix, start, np.random.default_rng(0), matrix.products.upstream())
    search.anneal(math.inf, 0.0, solves=300)
    verdict = verify(case, formulation.plan(search.values.tolist()))
    assert verdict.violations == ()
    assert verdict.accounts.measures["cost"] <= search.value + 1e-6 < matrix.objective.at(start)


def test_a_site_is_swapped_where_neither_closing_nor_opening_one_pays():
    """North costs 100 + 10 × 5, South 100 + 10 × 1, and both together 210."""
    case = case_of(
        Settings="Setting|Value; Objective|cost",
        Products="Product; Bolt",
        Sites="Site|Fixed cost; North|100; South|100; Shop|",
        Supply="Site|Product|Max; North|Bolt|10; South|Bolt|10",
        Lanes="From|To|Unit cost; North|Shop|5; South|Shop|1",
        Demand="Site|Product|Period|Quantity; Shop|Bolt|1|10",
    )
    matrix = matrix_of(formulate(case))
    start = np.zeros(len(matrix.lower))
    start[[column for column, decision in matrix.decisions.items() if decision.owner == "North"]] = 1
    search = FlipAnnealing(matrix, start, np.random.default_rng(0), {})
    assert search.value == approx(150)
    search.anneal(math.inf, 0.0, solves=30)
    assert search.value == approx(110)


def test_noise_that_a_switch_rules_out_is_removed():
    model = Model()
    off, on = (model.integer("set_up", Decision(Stage.PRODUCTION)) for _ in range(2))
    trace, lot = model.variable("make"), model.variable("make")
    model.require("set_up", trace <= 1e6 * off)
    model.require("min_campaign", lot >= 40 * on)
    assert without_noise(model.matrix(0), np.array([3e-9, 1 - 1e-8, 3e-3, 39.99999])).tolist() == [0, 1, 0, 40]
