"""Cases too large to search whole, made small by lowering the threshold, and cases too large altogether."""

from itertools import pairwise

import pytest
from pytest import approx

from scplan_xl.data.reach import Reachability
from scplan_xl.optimizing import goals, restricted
from scplan_xl.planners import formulation
from scplan_xl.planners.periods.near_reach import NearReach
from scplan_xl.planners.periods.pooled import formulate_pooled
from scplan_xl.problems import InvalidInput
from scplan_xl.solvers.heuristics.relaxation import Relaxation
from tests.solvers.networks import matrix_of
from tests.support import PRESS, case_of, outcome_of

SITES = "ABCDEFGHIJKL"


def road(least=0, origins=""):
    """Sites along a road, 1 a unit apart. Each can make one bolt for nothing, and a bolt sells for 100.

    A wants one of its own. L wants `least` to 12, of any origin or of `origins`.
    """
    return case_of(
        Products="Product; Bolt",
        Sites=";".join(["Site", *SITES]),
        Lines=";".join(["Line|Site", *(f"Press {site}|{site}" for site in SITES)]),
        Production=";".join(["Line|Product|Rate", *(f"Press {site}|Bolt|1" for site in SITES)]),
        Lanes=";".join(["From|To|Unit cost", *(f"{a}|{b}|1;{b}|{a}|1" for a, b in pairwise(SITES))]),
        Customers=f"Customer|Origins; Local|A; Big|{origins}",
        Demand=f"Site|Product|Period|Customer|Quantity|Min|Price; A|Bolt|1|Local|1||100; L|Bolt|1|Big|12|{least}|100",
    )


@pytest.fixture
def narrowed(monkeypatch):
    monkeypatch.setattr(restricted, "_MOST_BALANCES", 0)


def test_origins_stay_near_their_sources_and_reach_those_who_insist():
    case = road()
    assert len(Reachability(case).origins("L", "Bolt")) == 12
    assert sorted(NearReach(case).origins("L", "Bolt")) == list("GHIJKL")
    assert "C" in NearReach(road(origins="C")).origins("L", "Bolt")


def test_the_pooled_model_charges_the_freight_from_a_customers_origin():
    assert Relaxation(matrix_of(formulate_pooled(road(origins="C"), lambda: False))).solve() <= -(100 + 100 - 9)
    assert Relaxation(matrix_of(formulate_pooled(road(origins="C"), lambda: False))).solve() > -(1200 - 55)


@pytest.mark.parametrize("least", [0, 10])
def test_the_whole_model_follows_if_the_narrow_one_ends_early_or_has_no_plan(least, narrowed):
    case = road(least)
    outcome = outcome_of(case)
    assert (outcome.status, outcome.objective) == ("optimal", approx(1200 - 55))
    assert len(restricted.formulation_behind(case, outcome).model.kinds) == len(outcome.values)


def test_the_narrow_model_proves_nothing(narrowed, monkeypatch):
    def refuse(*_):
        raise formulation.too_large()

    monkeypatch.setattr(restricted, "_search_whole", refuse)
    outcome = outcome_of(road())
    assert (outcome.status, outcome.objective) == ("feasible", approx(700 - 15))
    assert outcome.bound == approx(1200 - 55, rel=1e-5)


def test_a_case_too_large_is_refused_before_its_model_is_built(monkeypatch):
    monkeypatch.setattr(restricted, "formulate", lambda *_: pytest.fail("It was built."))
    modes = ";".join(f"Press|Mode {n}|Bolt|1" for n in range(60))
    changeovers = ";".join(f"Press|Mode {a}|Mode {b}|{60 * a + b}" for a in range(60) for b in range(60) if a != b)
    sheets = {
        "Lines": "Line|Site|Kind|Slices; Press|Plant|campaign|20",
        "Production": f"Line|Mode|Product|Rate;{modes}",
        "Changeovers": f"Line|From|To|Cost;{changeovers}",
    }
    with pytest.raises(InvalidInput, match="more than 3,000,000 variables and rules"):
        outcome_of(case_of([1] * 50, **PRESS | sheets))


def test_a_model_that_outgrows_the_limit_is_refused_as_it_does(monkeypatch):
    monkeypatch.setattr(goals, "MOST_SIZE", 0)
    with pytest.raises(InvalidInput, match="variables and rules"):
        outcome_of(case_of((1, 1), **PRESS))
