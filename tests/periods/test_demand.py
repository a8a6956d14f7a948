"""Demand and the objectives. Each case is worked out by hand, and its rule binds."""

import pytest
from pytest import approx

from tests.support import solve, status_of


def objective(name):
    return f"Setting|Value; Objective|{name}"


def test_the_best_price_is_served_after_the_minimums():
    demand = "Site|Product|Customer|Quantity|Min|Price; S|A|Rich|10||5; S|A|Poor|10|4|1"
    assert solve(Supply="Site|Product|Max; S|A|10", Demand=demand).objective == approx(6 * 5 + 4)


def test_late_goods_keep_their_price_and_pay_for_the_wait():
    outcome = solve(
        [2, 3, 1],
        Supply="Site|Product|Period; S|A|3",
        Stock="Site|Product|Backlog cost; S|A|0.5",
        Demand="Site|Product|Period|Quantity|Price; S|A|1|10|8; S|A|3|1|1",
    )
    assert outcome.objective == approx(10 * (8 - 0.5 * 5) + 1)


def test_a_minimum_cannot_be_late():
    sheets = {"Supply": "Site|Product|Period; S|A|2", "Stock": "Site|Product|Backlog cost; S|A|0"}
    assert status_of([1, 1], Demand="Site|Product|Period|Quantity|Min; S|A|1|10|1", **sheets) == "infeasible"


def test_what_never_comes_pays_backlog_to_the_end_and_shortage_once():
    outcome = solve(
        [1, 1],
        Supply="Site|Product|Period|Max; S|A|2|6",
        Stock="Site|Product|Backlog cost; S|A|1",
        Demand="Site|Product|Period|Quantity|Shortage cost; S|A|1|10|5",
    )
    assert outcome.objective == approx(-(10 + 4) - 4 * 5)


def test_backlog_is_lost_in_a_period_that_allows_none():
    outcome = solve(
        [1, 1, 1],
        Supply="Site|Product|Period; S|A|3",
        Stock="Site|Product|Period|Backlog cost; S|A|1|1",
        Demand="Site|Product|Period|Quantity|Price; S|A|1|10|8",
    )
    assert outcome.objective == approx(-10)


def test_opening_backlog():
    supply = "Site|Product|Max|Unit cost; S|A|6|1"
    outcome = solve([1, 1], Supply=supply, Stock="Site|Product|Initial|Backlog cost; S|A|-10|3")
    assert outcome.objective == approx(-10 - 4 * 3)
    assert status_of([1, 1], Supply=supply, Stock="Site|Product|Initial; S|A|-10") == "infeasible"


@pytest.mark.parametrize(("shortage_cost", "cost"), [("", 30), (2, 20), (0, 0)])
def test_under_cost_demand_is_met_unless_shortage_has_a_price(shortage_cost, cost):
    demand = f"Site|Product|Quantity|Price|Shortage cost; S|A|10|99|{shortage_cost}"
    outcome = solve(Settings=objective("cost"), Supply="Site|Product|Unit cost; S|A|3", Demand=demand)
    assert outcome.objective == approx(cost)


def test_volume_counts_a_bought_in_unit_a_tenth_and_settles_ties_by_profit():
    outcome = solve(
        Settings=objective("volume"),
        Lines="Line|Site; L|S",
        Production="Line|Product|Rate|Unit cost; L|A|10|50",
        Recipes="Product|Input|Quantity; A|Ore|1",
        Supply="Site|Product|Max|Unit cost; S|A|5|; S|Ore||1",
        Demand="Site|Product|Customer|Quantity|Price; S|A|Poor|10|1; S|A|Rich|10|2",
    )
    assert outcome.objective == approx(10.5)
    assert outcome.accounts.measures["profit"] == approx(20 + 5 - 510)


def test_fewest_changeovers_that_still_deliver():
    outcome = solve(
        [1, 1, 1],
        Settings=objective("changeovers"),
        Lines="Line|Site|Kind|Initial mode; L|S|campaign|A",
        Production="Line|Product|Rate; L|A|20; L|B|20",
        Stock="Site|Product|Holding cost; S|A|1",
        Demand="Site|Product|1|2|3; S|A|10||10; S|B||10|10",
    )
    assert (outcome.objective, outcome.accounts.measures["unmet"]) == (1, approx(0))
    assert outcome.accounts.measures["cost"] == approx(10)  # the last A is made in period 2 and held once


def test_least_closing_stock_beats_its_value():
    outcome = solve(
        Settings=objective("stock"),
        Supply="Site|Product|Max; S|A|50",
        Stock="Site|Product|Min|Final value; S|A|3|9",
        Demand="Site|Product|Quantity; S|A|10",
    )
    assert (outcome.objective, outcome.accounts.measures["unmet"]) == (approx(3), approx(0))


def test_least_transport_delivers_what_can_be_delivered():
    outcome = solve(
        Settings=objective("transport"),
        Supply="Site|Product|Max; Plant|A|8",
        Lanes="From|To|Unit cost|Max; Plant|Shop|9|5; Plant|Hub||; Hub|Shop||",
        Demand="Site|Product|Quantity; Shop|A|10",
    )
    assert (outcome.objective, outcome.accounts.measures["unmet"]) == (approx(5 + 2 * 3), approx(2))


def test_using_own_goods_far_from_the_purchases_does_not_make_those_count_in_full():
    outcome = solve(
        Settings=objective("volume"),
        Lines="Line|Site; L|Plant; M|Plant",
        Production="Line|Product|Rate; L|A|10; M|C|10",
        Recipes="Product|Input|Quantity; C|A|1",
        Supply="Site|Product; Shop|A",
        Demand="Site|Product|Quantity; Shop|A|10; Plant|C|10",
    )
    assert outcome.objective == approx(10 + 0.1 * 10)
