"""The search for a bound, and the relaxation that sees periods in place of slices."""

import pytest
from pytest import approx

from benchmarks.instances import campaign_plant, consumer_goods, discrete_lot_sizing
from scplan_xl.milp import matrix as matrices
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers import bounding
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.worker import IncumbentQueue
from tests.solvers.networks import case_from, matrix_of

KINDS = {
    "slices": lambda: campaign_plant(1, products=6, lines=2, weeks=4),
    "single slices": lambda: discrete_lot_sizing(1, items=4, days=20),
    "set-ups": lambda: consumer_goods(1, 12, setups=True, periods=5),
}


def test_adding_up_the_slices_of_a_period_gives_a_much_smaller_relaxation():
    matrix = matrix_of(formulate(case_from(KINDS["slices"]())))
    coarse, optimum = matrix.aggregated(), Relaxation(matrix).solve()
    assert len(coarse.row_lower) < 0.4 * len(matrix.row_lower)
    assert 0.5 * optimum < Relaxation(coarse).solve() <= optimum + 1e-6


@pytest.mark.parametrize("sole_source", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_every_bound_holds_and_the_last_is_the_relaxations(kind, sole_source, monkeypatch):
    monkeypatch.setattr(matrices, "_ROWS_IN_A_SECOND", 1e-3)  # as if simplex were slow
    matrix, sent = matrix_of(formulate(case_from(KINDS[kind]()))), []
    bounding.run(Job(matrix, 0, 4e9), sent.append, IncumbentQueue(), sole_source)
    optimum, best = Relaxation(matrix).solve(), max(event.bound for event in sent)
    assert best <= optimum + 1e-9 * abs(optimum)
    assert best == approx(optimum, rel=1e-3)
