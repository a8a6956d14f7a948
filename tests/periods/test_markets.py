"""Substitutes, backlog by customer, disposal and revenue. Each case is worked out by hand, and its rule binds."""

import pytest
from pytest import approx

from scplan_xl.features.disposal.records import Disposal
from scplan_xl.features.substitutes.records import Substitution
from scplan_xl.problems import InvalidInput
from tests.support import solve, status_of

WANTED = "Site|Product|Customer|Quantity|Price; S|A|X|10|20; S|A|Y|10|20"
B_FOR_A = "Product|Substitute|Customer|Quantity|Penalty; A|B|X|2|3"


def test_only_the_customer_who_accepts_a_substitute_gets_it():
    outcome = solve(Supply="Site|Product|Max|Unit cost; S|A|4; S|B||1", Demand=WANTED, Substitutes=B_FOR_A)
    assert outcome.objective == approx(4 * 20 + 10 * (20 - 2 - 3))
    assert outcome.plan.substitutions == (Substitution(0, "B", None, 0, approx(20)),)


def test_a_customers_own_terms_replace_the_general_ones():
    outcome = solve(Supply="Site|Product|Unit cost; S|B|1", Demand=WANTED, Substitutes=B_FOR_A + ";A|B")
    assert outcome.objective == approx(10 * (20 - 2 - 3) + 10 * (20 - 1))


def test_a_substitute_is_made_and_shipped_in_its_own_quantity():
    outcome = solve(
        Lines="Line|Site; L|P",
        Production="Line|Product|Rate; L|B|100",
        Modes="Line|Mode|Setup cost; L|B|5",
        Lanes="From|To|Fixed cost; P|S|7",
        Demand=WANTED,
        Substitutes=B_FOR_A,
    )
    assert outcome.objective == approx(10 * (20 - 3) - 5 - 7)


def test_substitutes_keep_to_a_single_origin():
    outcome = solve(
        Supply="Site|Product|Max|Origin; S|A|4|North; S|B|10|South",
        Customers="Customer|Single origin; X|yes",
        Demand="Site|Product|Customer|Quantity|Price; S|A|X|10|20",
        Substitutes=B_FOR_A,
    )
    assert outcome.objective == approx(5 * (20 - 3))


def test_a_substitute_meets_demand_that_must_be_met():
    sheets = {"Settings": "Setting|Value; Objective|cost", "Supply": "Site|Product|Unit cost; S|B|1", "Demand": WANTED}
    assert status_of(Substitutes=B_FOR_A, **sheets) == "infeasible"
    assert solve(Substitutes=B_FOR_A + ";A|B|Y", **sheets).objective == approx(10 * (2 + 3) + 10)


def test_bought_in_substitutes_count_a_tenth_of_the_demand_they_meet():
    settings = "Setting|Value; Objective|volume"
    assert solve(Settings=settings, Supply="Site|Product; S|B", Demand=WANTED, Substitutes=B_FOR_A).objective == approx(
        1
    )


def test_the_customer_whose_waiting_costs_most_is_served_first():
    outcome = solve(
        [2, 1],
        Supply="Site|Product|Max; S|A|10",
        Stock="Site|Product|Backlog cost; S|A|3",
        Customers="Customer|Backlog cost; X|1; Y",
        Demand="Site|Product|Period|Customer|Quantity|Price; S|A|1|X|10|20; S|A|1|Y|10|20",
    )
    assert outcome.objective == approx(400 - 10 * 1 * 2)


def test_a_customers_backlog_cost_needs_no_stock():
    outcome = solve(
        [1, 1],
        Supply="Site|Product|Period; S|A|2",
        Customers="Customer|Backlog cost; X|1; Y",
        Demand="Site|Product|Period|Customer|Quantity|Price; S|A|1|X|10|20; S|A|1|Y|10|20",
    )
    assert outcome.objective == approx(200 - 10)


def test_the_limit_on_disposal_of_a_by_product_limits_production():
    outcome = solve(
        Lines="Line|Site; L|S",
        Production="Line|Product|Rate; L|A|100",
        Recipes="Product|Input|Quantity; A|Slag|-0.5",
        Lanes="From|To|Fixed cost; S|Tip|1",
        Disposal="Site|Product|Unit cost|Max; Tip|Slag|4|6",
        Demand=WANTED,
    )
    assert outcome.objective == approx(12 * 20 - 6 * 4 - 1)
    assert outcome.plan.disposals == (Disposal("Tip", "Slag", None, 0, approx(6)),)


def test_goods_are_made_for_a_salvage_price_that_pays():
    outcome = solve(
        Lines="Line|Site; L|S",
        Production="Line|Product|Rate|Unit cost; L|A|30|1",
        Modes="Line|Mode|Setup cost; L|A|5",
        Recipes="Product|Input|Quantity; A|Ore|2",
        Supply="Site|Product|Unit cost; S|Ore|0.5",
        Disposal="Site|Product|Salvage price; S|A|3",
    )
    assert outcome.objective == approx(30 * (3 - 1 - 1) - 5)


def test_salvage_is_cash():
    outcome = solve(
        Settings="Setting|Value; Opening cash|0",
        Stock="Site|Product|Initial|Final value; S|A|10|5",
        Disposal="Site|Product|Salvage price; S|A|2",
        Cash_flows="Period|Amount; 1|-8",
    )
    assert outcome.objective == approx(4 * 2 + 6 * 5)


def test_salvage_without_end_is_blamed_on_its_cell():
    with pytest.raises(InvalidInput) as caught:
        solve(Supply="Site|Product|Unit cost; S|A|1", Disposal="Site|Product|Salvage price; S|A|2")
    assert [(problem.sheet, problem.cell) for problem in caught.value.problems] == [("Disposal", "C2")]


def test_revenue_sells_at_a_loss_and_settles_ties_by_profit():
    supply = "Site|Product|Supplier|Unit cost|Max; S|A|Dear|50; S|A|Cheap|30|5"
    outcome = solve(Settings="Setting|Value; Objective|revenue", Supply=supply, Demand=WANTED)
    assert (outcome.objective, outcome.accounts.measures["profit"]) == approx((400, 400 - 5 * 30 - 15 * 50))
