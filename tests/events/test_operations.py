"""Each rule on goods and time, in a case worked out by hand in which it binds."""

import pytest
from pytest import approx

from scplan_xl.data.plan.accounts import Item
from tests.support import outcome_of

from .support import TWO_SHOPS, best, mill, profit, settings

# The kiosk must be served by time 3, so its goods leave by 1. The shop takes nothing before 4.
APART = TWO_SHOPS | {"Sites": "Site|Earliest|Latest; Mill; Shop|4; Kiosk||3"}


def test_a_run_takes_all_the_time_that_the_lane_leaves():
    outcome = best()
    [run], [shipment], [delivery] = outcome.plan.runs, outcome.plan.shipments, outcome.plan.deliveries
    assert (run.start, run.end, shipment.time, delivery.time) == approx((0, 3, 3, 4))
    assert outcome.objective == approx(240)


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"Production": "Line|Product|Rate|Unit cost|Max; Stones|Flour|10|2|12"}, 12 * 8),
        ({"Production": "Line|Product|Rate|Unit cost|Batch size; Stones|Flour|10|2|7"}, 28 * 8),
        ({"Production": "Line|Product|Rate|Unit cost|Min campaign; Stones|Flour|10|2|31"}, 0),
        ({"Modes": "Line|Mode|Setup time|Setup cost; Stones|Flour|0.5|7"}, 25 * 8 - 7),
        ({"Modes": "Line|Mode|Min run; Stones|Flour|3.1"}, 0),
        ({"Lanes": "From|To|Time|Unit cost|Fixed cost|Max; Mill|Shop|1|1|5|20"}, 20 * 7 - 5),
        ({"Lanes": "From|To|Time|Min; Mill|Shop|1|31"}, 0),
        ({"Lanes": "From|To|Lane|Time|Max; Mill|Shop|van|1|10; Mill|Shop|cart|1|5"}, 15 * 8),
        # Both lanes leave as the run ends, so only one of them can arrive with the delivery.
        ({"Lanes": "From|To|Lane|Time|Max; Mill|Shop|van|1|10; Mill|Shop|cart|2|5"}, 10 * 8),
        ({"Sites": "Site|Latest; Mill; Shop|2.5"}, 15 * 8),
        ({"Sites": "Site|Fixed cost; Mill|30; Shop|20"}, 190),
        ({"Sites": "Site|Fixed cost; Mill; Shop|241"}, 0),
        ({"Demand": "Site|Product|Quantity|Price|Min; Shop|Flour|100|1|10"}, -10),
        ({"Demand": "Site|Product|Quantity|Price|Shortage cost; Shop|Flour|100|1|3"}, -30 - 70 * 3),
        (TWO_SHOPS, 80 + 60),
        (TWO_SHOPS | {"Sites": "Site|Max deliveries; Mill|1; Shop; Kiosk"}, 80),
        (TWO_SHOPS | {"Sites": "Site|Max deliveries; Mill; Shop|0; Kiosk"}, 60),
        (APART, 80),
        ({"Supply": "Site|Product|Max|Unit cost; Shop|Flour|5|9"}, 245),
        ({"Supply": "Site|Product|Min|Unit cost; Mill|Flour|5|11"}, 235),
    ],
)
def test_a_limit_binds(sheets, expected):
    assert profit(**sheets) == approx(expected)


def test_the_cost_objective_meets_all_demand_or_finds_no_plan():
    sheets = {"Settings": settings("Objective|cost")}
    assert profit(**sheets, Demand="Site|Product|Quantity; Shop|Flour|20") == approx(40)
    assert outcome_of(mill(**sheets)).status == "infeasible"


def test_a_line_makes_one_of_its_products():
    sheets = {
        "Products": "Product; Flour; Meal",
        "Production": "Line|Product|Rate; Stones|Flour|10; Stones|Meal|10",
        "Demand": "Site|Product|Quantity|Price; Shop|Flour|5|10; Shop|Meal|10|6",
    }
    assert profit(**sheets) == approx(60)


def test_a_mode_yields_its_products_side_by_side_and_all_must_be_sold():
    sheets = {
        "Products": "Product; Flour; Bran",
        "Production": "Line|Mode|Product|Rate; Stones|Grind|Flour|10; Stones|Grind|Bran|2",
        "Demand": "Site|Product|Quantity|Price; Shop|Flour|100|10; Shop|Bran|4|1",
    }
    assert profit(**sheets) == approx(20 * 10 + 4)


def test_a_recipe_draws_on_two_earlier_stages_and_its_by_product_must_leave():
    # Flour takes q/10, dough q/10 and bread q/10 in a row; the flour for the bread travels as long as the dough
    # takes. So q = 10 and the lane of one day is just right. Each loaf leaves a crumb, which sells at 1.
    sheets = {
        "Products": "Product; Flour; Dough; Bread; Crumbs",
        "Sites": "Site; Mill; Kitchen; Shop",
        "Lines": "Line|Site; Stones|Mill; Mixer|Kitchen; Oven|Shop",
        "Production": "Line|Product|Rate; Stones|Flour|20; Mixer|Dough|10; Oven|Bread|10",
        "Recipes": "Product|Input|Quantity; Dough|Flour|1; Bread|Dough|1; Bread|Flour|1; Bread|Crumbs|-1",
        "Lanes": "From|To|Product|Time; Mill|Kitchen|Flour|0; Kitchen|Shop|Dough|0; Mill|Shop|Flour|1",
        "Demand": "Site|Product|Quantity|Price; Shop|Bread|100|10; Shop|Crumbs|100|1",
    }
    assert profit(**sheets) == approx(110)


def test_goods_pass_through_a_depot_which_pays_its_fixed_cost():
    sheets = {"Sites": "Site|Fixed cost; Mill; Depot|5; Shop", "Lanes": "From|To|Time; Mill|Depot|1; Depot|Shop|0.5"}
    assert profit(**sheets) == approx(25 * 8 - 5)


def test_two_lines_share_their_site_and_its_lane():
    sheets = {
        "Sites": "Site|Fixed cost; Mill|30; Shop",
        "Lines": "Line|Site; Stones|Mill; Rollers|Mill",
        "Production": "Line|Product|Rate|Unit cost; Stones|Flour|10|2; Rollers|Flour|10|3",
        "Lanes": "From|To|Time|Fixed cost|Max; Mill|Shop|1|4|40",
    }
    assert profit(**sheets) == approx(30 * 8 + 10 * 7 - 30 - 4)


def test_goods_that_may_wait_serve_markets_at_different_times():
    # The run ends at 1 with 10, so waiting helps only once the kiosk pays more and wants less.
    demand = "Site|Product|Quantity|Price; Shop|Flour|6|10; Kiosk|Flour|4|20"
    assert profit(**APART | {"Demand": demand}) == approx(4 * 18)
    assert profit(**APART | {"Demand": demand, "Settings": settings("Goods may wait|yes")}) == approx(4 * 18 + 6 * 8)


@pytest.mark.parametrize(("holding", "expected"), [(1, 72 + 6 * (8 - 2)), (5, 72)])
def test_waiting_costs_quantity_times_time(holding, expected):
    # The shop's 6 wait two days, at the mill, where that is cheaper.
    sheets = {
        "Demand": "Site|Product|Quantity|Price; Shop|Flour|6|10; Kiosk|Flour|4|20",
        "Settings": settings("Goods may wait|yes"),
        "Stock": f"Site|Product|Holding cost; Mill|Flour|{holding}; Shop|Flour|9",
    }
    outcome = outcome_of(mill(**APART | sheets), gap=1e-6)
    assert (outcome.status, outcome.objective) == ("optimal", approx(expected))
    assert outcome.accounts.profit.get(Item.HOLDING) == (approx((0, -6, -6, 0)) if holding == 1 else None)
