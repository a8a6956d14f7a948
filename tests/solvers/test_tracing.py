"""Rows that trace deliveries sharpen the relaxation and cut off no plan."""

import numpy as np
import pytest
from pytest import approx

from scplan_xl.planners.periods.cuts import facility_location as tracing
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers.backends import highs
from scplan_xl.solvers.heuristics.modes.search import ModeSearch
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from tests.solvers.networks import matrix_of, network_case


@pytest.mark.parametrize(("seed", "back"), [(0, 1), (1, 2), (2, 4)])
def test_tracing_sharpens_the_bound_and_keeps_every_plan(seed, back, monkeypatch):
    monkeypatch.setattr(tracing, "_BACK", back)
    formulation = formulate(network_case(seed=seed, regions=2, grades=4, months=6))
    matrix = matrix_of(formulation)
    plain = matrix.without_tightening()
    assert "traced_set_up" in formulation.model.rules
    assert Relaxation(matrix).solve() > Relaxation(plain).solve() + 1000
    search = ModeSearch(plain, np.random.default_rng(0))
    for campaigns in (1, 3, 6):
        search.start_at(search.rotation(campaigns), committed=False)
        values = search.plan(60, hasty=True)
        assert matrix.objective.at(highs.polished(matrix, values, 60)) == approx(plain.objective.at(values))
