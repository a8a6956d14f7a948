"""What must hold for any shop. SCPLAN_TEST_SEEDS says how many are drawn."""

import os
from functools import cache

import numpy as np
import pytest

from scplan_xl.planners.rates.bound import relax
from scplan_xl.planners.rates.program import RateLP
from scplan_xl.planners.rates.scaled_case import ScaledCase
from scplan_xl.planners.rates.search import search
from scplan_xl.planners.rates.times import fixed_steps, union
from scplan_xl.solvers.lp import Infeasible
from tests.support import outcome_of
from tests.verify.support import accepted

from .random_cases import random_case
from .support import linear_solver

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "16")))


@cache
def best(seed):
    return outcome_of(random_case(seed), solver="highs")


def assert_alike(outcome, seed, money=1):
    assert (outcome.status, outcome.notes) == (best(seed).status, ())
    if outcome.plan:
        assert outcome.objective / money == pytest.approx(best(seed).objective, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_plan_lies_between_any_bound_and_any_other_plan(seed):
    case, outcome = random_case(seed), best(seed)
    data = ScaledCase(case)
    fine = RateLP(data, fixed_steps(data, 25))
    if outcome.status == "infeasible":
        with pytest.raises(Infeasible):
            fine.solve(linear_solver())
        return
    assert (outcome.status, outcome.notes) == ("optimal", ())
    cost = accepted(case, outcome.plan).measures["cost"]
    slack = 1e-6 * (1 + cost)
    assert cost <= accepted(case, fine.solve(linear_solver())[0].plan()).measures["cost"] + slack
    for count in (0, 3, 40):
        cuts = union(data, [np.random.default_rng(seed).uniform(0, data.boundaries[-1], count)])
        assert relax(data, cuts, linear_solver())[1] <= cost + slack


@pytest.mark.parametrize("seed", SEEDS)
def test_the_planner_and_the_verifier_agree_on_every_round(seed):
    if not best(seed).plan:
        return
    case = random_case(seed)
    for schedule, bound in search(ScaledCase(case), 1e-4, linear_solver()):
        assert accepted(case, schedule.plan()).measures["cost"] == pytest.approx(schedule.cost, rel=1e-6, abs=1e-6)
        assert bound <= best(seed).objective * (1 + 1e-6) + 1e-6


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_the_solvers_agree(seed):
    assert_alike(outcome_of(random_case(seed), solver="cbc"), seed)


@pytest.mark.parametrize("seed", SEEDS[1::2])
def test_the_order_of_rows_does_not_matter(seed):
    assert_alike(outcome_of(random_case(seed, shuffled=True), solver="highs"), seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_units_do_not_matter(seed):
    units = [{"quantity": 1e6}, {"quantity": 1e-4, "money": 1e5, "time": 1 / 24}, {"money": 1e-3, "time": 720}][
        seed % 3
    ]
    assert_alike(outcome_of(random_case(seed, **units), solver="highs"), seed, units.get("money", 1))
