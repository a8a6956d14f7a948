"""Prices as decisions. Each case is worked out by hand, and its rule binds."""

from pathlib import Path

import pytest
from pytest import approx

import scplan_xl
from scplan_xl.data.plan.accounts import Item
from scplan_xl.solvers.bilinear.mesh import Mesh
from tests.support import case_of, outcome_of

CASES = Path(__file__).parents[3] / "shared" / "cases"
AT_20 = "Site|Product|Unit cost; S|A|20"
DELIVERY = "Setting|Value; Price fixed at|delivery"
# Nothing to sell in period 1, and 60 in period 2.
LATE = {"Supply": "Site|Product|Period|Max; S|A|2|60", "Stock": "Site|Product|Backlog cost; S|A|1"}


def best(columns, *rows, periods=None, **sheets):
    """Rows of demand for A at S, in periods 1, 2, ..."""
    demand = f"Site|Product|Period|{columns};" + ";".join(f"S|A|{n}|{row}" for n, row in enumerate(rows, 1) if row)
    case = case_of(periods or [1] * len(rows), **{"Supply": AT_20, "Demand": demand} | sheets)
    outcome = outcome_of(case, gap=1e-6)
    assert (outcome.status, outcome.notes) == ("optimal", ())
    return outcome


def expect(outcome, objective, *prices):
    assert outcome.objective == approx(objective, rel=2e-6)
    assert [row.price for row in outcome.plan.prices] == approx(prices, rel=2e-3)


@pytest.fixture
def no_binaries(monkeypatch):
    monkeypatch.setattr(Mesh, "divide", lambda *_: pytest.fail("A price's range was divided."))


@pytest.mark.usefixtures("no_binaries")
class TestConcave:
    def test_the_best_price_is_halfway_between_cost_and_the_end_of_demand(self):
        outcome = best("Quantity|Slope", "200|2")
        expect(outcome, 40 * 80, 60)
        assert outcome.plan.prices[0].price == 60

    def test_the_price_rises_until_demand_fits_supply(self):
        expect(best("Quantity|Slope", "200|2", Supply="Site|Product|Max; S|A|30"), 85 * 30, 85)

    def test_limits(self):
        outcome = best("Quantity|Slope|Lowest price|Highest price", "100|1|70", "100|1||50", "100|1|120")
        expect(outcome, 50 * 30 + 30 * 50, 70, 50, 120)

    def test_at_the_highest_price_some_demand_goes_short(self):
        supply = "Site|Product|Max; S|A|30"
        outcome = best("Quantity|Slope|Highest price|Shortage cost", "100|1|50|2", Supply=supply)
        expect(outcome, 50 * 30 - 2 * 20, 50)

    def test_a_minimum_keeps_the_price_down(self):
        expect(best("Quantity|Slope|Min", "100|1|70"), 10 * 70, 30)

    def test_constant_elasticity_marks_cost_up_by_a_fixed_factor(self):
        outcome = best("Quantity|Price|Elasticity|Lowest price|Highest price", "80|15|3|10|90")
        expect(outcome, 10 * 80 / 8, 20 * 3 / 2)

    def test_inelastic_demand_gets_the_highest_price(self):
        expect(best("Quantity|Price|Elasticity|Lowest price|Highest price", "80|25|0.5|10|100"), 80 * 40, 100)

    def test_a_held_price_suits_the_sum_of_its_periods(self):
        outcome = best("Quantity|Slope|Price held", "100|1|3", "140|1|3", "160|1|3", periods=[1, 2, 1])
        expect(outcome, 50 * (30 + 70) + 70 * 70, 70, 70, 90)

    def test_a_step_pulls_two_prices_together(self):
        expect(best("Quantity|Slope|Max price step", "140|1|10", "100|1|10"), 55 * 65 + 45 * 35, 75, 65)

    def test_a_step_counts_from_a_given_price(self):
        expect(best("Quantity|Slope|Price|Max price step", "10||30", "100|1||5"), 10 * 10 + 15 * 65, 35)

    def test_late_goods_keep_the_price_of_their_order(self):
        expect(best("Quantity|Slope", "100|1", "100|1", **LATE), 69.25 * 29.75 + 69.75 * 30.25, 70.25, 69.75)

    def test_revenue_as_the_objective_ignores_cost(self):
        outcome = best("Quantity|Slope", "100|1", Settings="Setting|Value; Objective|revenue")
        expect(outcome, 50 * 50, 50)

    def test_the_most_volume_sells_at_the_highest_price_that_clears_it(self):
        line = {"Lines": "Line|Site; L|S", "Production": "Line|Product|Rate; L|A|80", "Supply": "Site|Product"}
        expect(best("Quantity|Slope", "100|1", Settings="Setting|Value; Objective|volume", **line), 80, 20)

    def test_a_set_up_pays_only_in_the_larger_market(self):
        line = {"Lines": "Line|Site; L|S", "Production": "Line|Product|Rate; L|A|99", "Supply": "Site|Product"}
        outcome = best("Quantity|Slope", "100|1", "60|1", Modes="Line|Mode|Setup cost; L|A|1000", **line)
        assert outcome.objective == approx(50 * 50 - 1000)


def test_price_points_can_have_two_peaks():
    # Profit is 10 × 100 at a price of 30, falls to 20 × 30 at 40, and peaks again with 40 × 30 at 60.
    points = "Site|Product|Price|Share; S|A|30|1; S|A|40|0.3; S|A|60|0.3; S|A|90|0"
    expect(best("Quantity", "100", Price_points=points), 40 * 30, 60)


def test_price_points_of_a_period_replace_the_others():
    points = "Site|Product|Price|Share|Period; S|A|0|1; S|A|100|0; S|A|50|1|2"
    expect(best("Quantity", "100", "10", Price_points=points), 40 * 40 + 30 * 10, 60, 50)


def test_a_held_price_may_leave_one_period_short():
    # 10 × price + price × (100 − price) peaks at 55, though period 1 then wants 45.
    supply = "Site|Product|Period|Max; S|A|1|10; S|A|2|99"
    expect(best("Quantity|Slope|Price held", "100|1|2", "100|1", Supply=supply), 55 * 55, 55, 55)


def test_a_held_price_may_give_up_a_small_period():
    expect(best("Quantity|Slope|Price held", "30|1|2", "100|1"), 40 * 40, 60, 60)


def test_late_goods_fetch_the_price_of_their_delivery():
    expect(best("Quantity|Slope", "100|1", "100|1", Settings=DELIVERY, **LATE), 60 * 100 - 60, 40, 100)


def test_a_step_limits_what_waiting_gains():
    # Both periods' demand adds up to 60 at prices of 65 and 75.
    outcome = best("Quantity|Slope|Max price step", "100|1", "100|1|10", Settings=DELIVERY, **LATE)
    expect(outcome, 60 * 75 - 35, 65, 75)


def test_goods_wait_for_a_peak_as_far_as_stock_allows():
    # The 30 in stock and 50 new go out late at 100. Period 1 can sell 20 − price more at once, which peaks at 10.
    sheets = {"Supply": "Site|Product|Max; S|A|50", "Stock": "Site|Product|Backlog cost|Max; S|A|1|30"}
    expect(best("Quantity|Slope", "100|1", "100|1", Settings=DELIVERY, **sheets), 80 * 99 + 10 * 10, 10, 100)


def test_given_prices_follow_the_delivery_too_and_stand_until_the_next():
    sheets = LATE | {"Supply": "Site|Product|Period; S|A|3"}
    assert best("Quantity|Price", "10|5", "1|8", "", Settings=DELIVERY, **sheets).objective == approx(11 * 8 - 21)


def test_cash_counts_on_true_revenue_only():
    # The best price leaves 1,600, so with 800 in hand a bill of 2,400 is the most that can be paid.
    def status(bill):
        demand = "Site|Product|Quantity|Slope; S|A|100|1"
        sheets = {"Settings": "Setting|Value; Opening cash|800", "Cash_flows": f"Period|Amount; 1|{-bill}"}
        return outcome_of(case_of(Supply=AT_20, Demand=demand, **sheets), gap=1e-4).status

    assert (status(2399), status(2401)) == ("optimal", "infeasible")


def test_sales_that_are_paid_late_cannot_pay_for_their_goods():
    sheets = {"Settings": "Setting|Value; Opening cash|200", "Customers": "Customer|Payment terms; X|1"}
    outcome = best("Customer|Quantity|Slope", "X|100|1", "X|100|1", **sheets)
    # 200 buys 10, whose 900 pay for the 40 of period 2.
    expect(outcome, 70 * 10 + 40 * 40, 90, 60)
    assert outcome.accounts.cash[Item.SALES] == approx((0, 900))


def test_the_gain_over_list_prices_comes_from_a_plan_at_those_prices():
    outcome = best("Quantity|Slope|Price", "100|1|30", Supply="Site|Product|Unit cost|Max; S|A|20|50")
    assert (outcome.objective, outcome.list_prices.objective) == approx((1600, 10 * 50))
    assert best("Quantity|Slope", "100|1").list_prices is None


@pytest.mark.skipif(not CASES.exists(), reason="The outside cases are not here.")
@pytest.mark.parametrize(("name", "value"), [("price_at_order", 4170.125), ("price_at_delivery", 5940)])
def test_the_outside_cases(name, value):
    result = scplan_xl.optimize(CASES / f"{name}.xlsx", gap=1e-5)
    assert (result.status, result.objective) == ("optimal", approx(value, rel=1e-5))
