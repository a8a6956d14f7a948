"""The small problems that give the search its first plan."""

import math

import numpy as np
from pytest import approx

from scplan_xl.optimizing.acceptor import Acceptor
from scplan_xl.optimizing.events_parts import finance, replan_sites
from scplan_xl.optimizing.financing import with_free_cash
from scplan_xl.planners.events.formulate import formulate
from scplan_xl.solvers.backends import highs
from scplan_xl.solvers.budget import Budget
from scplan_xl.solvers.incumbent import Incumbent
from scplan_xl.verify.verifier import verify

from .support import TWO_SHOPS, mill


def model_of(case):
    formulation = formulate(case)
    return formulation, formulation.model.matrix(-formulation.goals[0].expression)


def replanned(case, formulation, matrix):
    best, accept = Incumbent(), Acceptor(case, formulation, formulation.goals[0])
    best.offer(highs.polished(matrix, np.zeros(len(matrix.lower)), 60), accept, "")
    replan_sites(best, matrix, formulation.destinations, Budget(math.inf), accept)
    return best.values


def profit_of(case, formulation, values):
    verdict = verify(case, formulation.plan(values.tolist()))
    assert verdict.accepted
    return verdict.accounts.measures["profit"]


def test_replanning_sites_leads_from_the_idle_plan_to_a_good_one_and_then_ends():
    case = mill(**TWO_SHOPS)
    formulation, matrix = model_of(case)
    assert profit_of(case, formulation, replanned(case, formulation, matrix)) == approx(80 + 60)


def test_operations_that_cannot_be_financed_shrink():
    case = mill(Loans="Loan|Term|Rate|Rate per|Limit|Draws; Bank|3|0.1|term|40|1")
    (formulation, matrix), (free, free_matrix) = model_of(case), model_of(with_free_cash(case))
    best, accept = Incumbent(), Acceptor(case, formulation, formulation.goals[0])
    operations = replanned(with_free_cash(case), free, free_matrix)
    finance(best, matrix, free_matrix.integers, formulation.times, operations, Budget(math.inf), accept)
    assert profit_of(case, formulation, best.values) == approx(20 * 8 - 4)
