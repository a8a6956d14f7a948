"""The steps of the primal heuristics, without a clock."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from scplan_xl.milp.decisions import Decision, Stage
from scplan_xl.milp.model import Model, total
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.backends import highs
from scplan_xl.solvers.heuristics.dive import dive, follow_hints
from scplan_xl.solvers.heuristics.easing import without_thresholds
from scplan_xl.solvers.heuristics.modes.benders import BendersSubproblem
from scplan_xl.solvers.heuristics.modes.search import ModeSearch
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from scplan_xl.solvers.heuristics.state_graph import StateGraph
from scplan_xl.solvers.heuristics.submip import sub_mip
from scplan_xl.verify.verifier import verify
from tests.periods.random_cases import random_schedule, random_sheets
from tests.solvers.networks import matrix_of, network_case
from tests.support import case_of


@pytest.fixture(scope="module")
def small():
    case = network_case(seed=2, regions=2, grades=4, months=4)
    formulation = formulate(case)
    return case, formulation, matrix_of(formulation).without_tightening()


def test_annealing_improves_the_mode_sequences_and_gives_a_valid_plan(small):
    case, formulation, matrix = small
    search = ModeSearch(matrix, np.random.default_rng(0))
    search.start_at(search.rotation(1), committed=False)
    before = search.value
    search.improve(math.inf, cooling=False)
    values = search.plan(60, hasty=False)
    assert Relaxation(matrix).solve() <= search.value <= matrix.objective.at(values) + 1e-6 < before
    assert verify(case, formulation.plan(values.tolist())).accepted


@pytest.mark.parametrize("kind", [random_sheets, random_schedule])
def test_whatever_modes_it_starts_at_its_plans_are_valid(kind):
    plans = 0
    for seed in range(20):
        lengths, sheets = kind(seed)
        case = case_of(lengths, **sheets)
        formulation = formulate(case)
        matrix = matrix_of(formulation).without_tightening()
        for campaigns in (1, 3) if matrix.sequences else ():
            search = ModeSearch(matrix, np.random.default_rng(0))
            search.start_at(search.rotation(campaigns), committed=False)
            if (values := search.plan(60, hasty=True)) is not None:
                assert verify(case, formulation.plan(values.tolist())).violations == ()
                plans += 1
    assert plans > 3


def test_a_benders_cut_never_cuts_off_another_mode_sequence(small):
    matrix, random = small[2], np.random.default_rng(0)
    lines = [StateGraph(sequence) for sequence in matrix.sequences]
    given = np.zeros(len(matrix.lower), bool)

    def setting():
        values = np.zeros(len(given))
        for line in lines:
            line.write(random.integers(line.states, size=line.steps), values, given)
        return values

    settings = [setting() for _ in range(5)]
    subproblem = BendersSubproblem(matrix, given)
    cuts = [subproblem.solve(np.flatnonzero(values), math.inf) for values in settings]
    for values, own in zip(settings, cuts, strict=True):
        assert own.value == approx(Relaxation(sub_mip(matrix, ~given, values).matrix).solve())
        for there, other in zip(settings, cuts, strict=True):
            assert other.value + other.slopes[:-1] @ (values - there) <= own.value + 1e-3


def test_dropping_minimum_loads_leaves_the_relaxation_as_it_is(small):
    matrix = small[2]
    eased = without_thresholds(matrix)
    assert (eased.lower > matrix.lower).any()
    assert Relaxation(eased).solve() == approx(Relaxation(matrix).solve())


def test_suggestions_are_followed_as_far_as_they_fit():
    model = Model()
    picks = [model.integer("pick", Decision(Stage.PRODUCTION, period)) for period in range(3)]
    model.require("two", total(picks) <= 2)
    matrix = model.matrix(-picks[0] - 2 * picks[1] - 3 * picks[2])
    relaxation = Relaxation(replace(matrix, hints={0: 1, 1: 1, 2: 1}))
    follow_hints(relaxation, math.inf)
    assert dive(relaxation, 60, hasty=False).tolist() == [1, 1, 0]


def test_a_dive_steps_back_from_a_dead_end():
    model = Model()
    early, late = (model.integer("trucks", Decision(Stage.DETAIL, period)) for period in range(2))
    model.require("fleet", early + late <= 1.5)
    model.require("last_delivery", late >= 0.5)
    matrix = model.matrix(late - early)
    assert dive(Relaxation(matrix), 60, hasty=True).tolist() == [0, 1]
    assert highs.polished(matrix, np.array([1.0, 1.0]), 60) is None
