"""Marginal values against cases worked out by hand, and against finite differences."""

import os
from dataclasses import replace

import pytest
from pytest import approx

from scplan_xl.analysis.sensitivity import bottlenecks, results
from scplan_xl.analysis.sensitivity.valued import eased
from scplan_xl.analysis.source import CaseSource
from scplan_xl.features.supply.records import Arrival
from scplan_xl.planners.periods.big_m.bounds import BigMBounds
from scplan_xl.solvers.backends import highs
from tests.analysis.support import BUY, LINE, PLANTED, answers, wants
from tests.events.random_cases import random_sheets as random_events
from tests.periods.random_cases import random_schedule, random_sheets
from tests.support import grids, outcome_of

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "6")))
STEP = 1e-3


def planned(kind, seed):
    lengths, sheets = kind(seed)
    source = CaseSource.read(grids(lengths, **sheets))
    case = source.case()
    outcome = outcome_of(case, solver="highs", gap=0.05)
    if outcome.plan is None:
        pytest.skip("no plan")
    found = results.analyse(source, case, outcome, lambda: False)
    assert found.complete
    assert all(reason.route for reason in found.reasons)
    return found


def value(at, case):
    """Of the linear program with the plan's decisions, built afresh. None if the model has other columns."""
    built = at.build(case)
    if built.kinds != at.model.kinds:
        return None
    best = highs.polished(built.matrix.without_tightening(), at.values, 60)
    return None if best is None else -built.matrix.objective.at(best)


@pytest.mark.parametrize("kind", [random_sheets, random_schedule, random_events])
@pytest.mark.parametrize("seed", SEEDS)
def test_every_limit_is_worth_its_finite_difference(kind, seed):
    found = planned(kind, seed)
    at, worth = found.base, {one.limit: one for one in found.bottlenecks}
    if at.model.matrix.relations:
        pytest.skip("not linear")
    base = value(at, found.case)
    for limit in (limit for limit in at.limits if not limit.whole):
        one = worth.get(limit)
        step = min(limit.scale, one.holds_for) if one and one.holds_for else 1e-4 * limit.scale
        if (moved := value(at, eased(at.source, found.case, {limit: step}))) is not None:
            assert (moved - base) / step == approx(one.worth if one else 0, rel=2e-3, abs=1e-3), limit


@pytest.mark.parametrize("seed", SEEDS)
def test_a_marginal_cost_is_what_losing_a_little_of_the_goods_costs(seed, monkeypatch):
    for name in ("production", "in_network", "shipment"):  # which do not reckon with a loss
        monkeypatch.setattr(BigMBounds, name, lambda *_: 5000.0)
    found = planned(random_sheets, seed)
    at, case = found.base, found.case
    base = value(at, case)
    for one in found.costs:
        site, product, period = one.goods
        if product not in case.tracked_products:
            lost = replace(case, arrivals=(*case.arrivals, Arrival(site, product, period, -STEP, "other", row=None)))
            moved = value(at, lost)
            assert one.exact
            if moved is not None:
                assert one.cost == approx((base - moved) / STEP, rel=2e-3, abs=1e-3), one


def listed(periods, sheets):
    return [
        (row["cell"], row["period"], row["worth"], row["holds_for"])
        for row in answers(periods, sheets)[0]["bottlenecks"]
    ]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("line", [("A2", "1", 80, 0.2)]),
        ("tank", [("D3", None, 8, 35)]),
        ("supply", [("C2", "1", 3, 7)]),
        ("lane", [("C2", "1", 7, 2)]),
        ("cash", [("B2", None, 4, 8)]),
        ("credit", [("E2", None, 3.9, 8), (None, None, 4, 1)]),
        ("safety stock", [("D2", "1", 10, 3)]),
        ("volume", [("A2", "1", 10, 0.2)]),
        ("events lane", [("C2", None, 8, None)]),
        ("price", []),
    ],
)
def test_the_planted_bottleneck_is_found_with_its_worth(name, expected):
    assert listed(*PLANTED[name][:2]) == [approx(row) for row in expected]


def test_of_two_limits_in_a_row_neither_is_worth_easing_and_both_are_the_reason():
    sheets = wants(9, "D") | {"Supply": "Site|Product|Max; P|A|7", "Lanes": "From|To|Max; P|D|7"}
    _, tested = answers((1,), sheets)
    assert tested["bottlenecks"] == []
    (shortfall,) = tested["shortfalls"]
    assert ({cell["sheet"] for cell in shortfall["cells"]}, shortfall["confirmed"]) == ({"Supply", "Lanes"}, True)


def test_a_test_finds_the_worth_that_whole_batches_hide():
    sheets = wants(30) | LINE | {"Production": "Line|Product|Rate|Batch size|Max; L|A|30|5|19"}
    quick, tested = answers((1,), sheets)
    assert quick["bottlenecks"] == []
    assert [(row["cell"], row["test"]) for row in tested["bottlenecks"]] == [("E2", {"step": 2, "gain": approx(50)})]


@pytest.mark.parametrize(
    ("sheets", "cost"),
    [(LINE | wants(5), 2), (LINE | wants(10), 10), (BUY | wants(5, "D") | {"Lanes": "From|To|Unit cost; P|D|1"}, 3)],
)
def test_a_product_costs_what_it_takes_to_get_or_else_the_sale_that_is_lost(sheets, cost):
    assert [row["cost"] for row in answers((1,), sheets)[0]["marginal_costs"]] == [approx(cost)]


def test_where_the_price_is_a_decision_more_supply_is_worth_its_marginal_revenue():
    # Demand is 100 − price, so the 30th unit adds 100 − 2 × 30 to the revenue, and costs 5.
    sheets = {
        "Supply": "Site|Product|Max|Unit cost; P|A|30|5",
        "Demand": "Site|Product|Period|Quantity|Slope; P|A|1|100|1",
    }
    (row,) = answers((1,), sheets)[1]["bottlenecks"]
    assert (row["worth"], row["test"]) == (approx(35, rel=1e-3), {"step": 3, "gain": approx(96, rel=1e-3)})


def test_an_hour_of_the_rates_planner_is_worth_the_backlog_that_it_saves():
    # One more unit, made evenly over 10 days, is owed for 5 days less at 2 a day.
    assert listed(*PLANTED["rates"][:2]) == [("A3", "1", approx(10, rel=1e-3), None)]


def test_the_headline_says_when_its_rate_may_end_before_one_unit():
    # Two more units take a fifth of a day.
    source = CaseSource.read(grids((1,), **LINE | wants(12)))
    found = results.analyse(source, source.case(), outcome_of(source.case(), solver="highs"), lambda: False)
    assert "That rate is certain only for the first 0.2 " in bottlenecks.overview(found)
