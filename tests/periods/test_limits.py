"""Bounds that the planner derives must neither cut off the best plan nor be so large that solvers slip past them."""

import pytest
from pytest import approx

from tests.support import case_of, outcome_of, solve

THREE_ORDERS = "Site|Product|Period|Quantity|Price; P|A|1|10|5; P|A|2|10|5; P|A|3|10|5"
LARGE_BESIDE_SMALL = {
    # One load of 30 for 70, and 20 + 10 held at 0.5.
    "a huge Max": (
        150 - 30 - 70 - 15,
        {
            "Supply": "Site|Product|Max|Unit cost; S|A|999999999|1",
            "Lanes": "From|To|Fixed cost; S|P|70",
            "Stock": "Site|Product|Final value|Holding cost; P|A|0.5|0.5",
            "Demand": THREE_ORDERS,
        },
    ),
    # The one draw pays for the first order; the second is paid on delivery.
    "a huge Limit": (
        400 - 200 - 2,
        {
            "Settings": "Setting|Value; Opening cash|0",
            "Loans": "Loan|Term|Rate|Rate per|Limit|Draws; X|1|0.02|term|1e12|1",
            "Supply": "Site|Product|Unit cost; P|A|10",
            "Customers": "Customer|Payment terms; C|1",
            "Demand": "Site|Product|Period|Customer|Quantity|Price; P|A|1|C|10|20; P|A|3||10|20",
        },
    ),
    "a huge market that does not pay": (
        100 - 50 - 5,
        {
            "Supply": "Site|Product|Unit cost; S|A|5",
            "Lanes": "From|To|Fixed cost; S|P|5",
            "Stock": "Site|Product|Holding cost; P|A|1",
            "Demand": "Site|Product|Period|Quantity|Price; P|A|1|10|10; P|A|2|1e8|1",
        },
    ),
}


@pytest.mark.parametrize("solver", ["cbc", "highs"])
@pytest.mark.parametrize("name", LARGE_BESIDE_SMALL)
def test_a_large_number_does_not_hide_a_small_flow(name, solver):
    profit, sheets = LARGE_BESIDE_SMALL[name]
    outcome = outcome_of(case_of((1, 1, 1), **sheets), solver=solver)
    assert (outcome.status, outcome.objective) == ("optimal", approx(profit))


def test_what_is_made_for_its_by_product_may_be_worked_into_stock():
    outcome = solve(
        Lines="Line|Site; Cell|P; Kettle|P",
        Production="Line|Product|Rate; Cell|Chlorine|100; Kettle|PVC|100",
        Recipes="Product|Input|Quantity; Chlorine|Soda|-1; PVC|Chlorine|1",
        Stock="Site|Product; P|PVC",
        Demand="Site|Product|Quantity|Price; P|Soda|100|10",
    )
    assert outcome.objective == approx(1000)


@pytest.mark.parametrize(("freight", "most", "profit"), [(2, "", 100 - 70 - 10), (0.5, 40, 100 + 240 - 275 - 10)])
def test_final_value_is_weighed_against_the_cost_of_getting_goods_there(freight, most, profit):
    outcome = solve(
        Supply="Site|Product|Unit cost; P|A|5",
        Lanes=f"From|To|Unit cost|Fixed cost; P|D|{freight}|10",
        Stock=f"Site|Product|Final value|Max; D|A|6|{most}",
        Demand="Site|Product|Quantity|Price; D|A|10|10",
    )
    assert outcome.objective == approx(profit)


def test_goods_that_leave_after_the_period_of_their_sale_can_be_made_after_it():
    outcome = solve(
        [1, 1],
        Lines="Line|Site; L|S",
        Production="Line|Product|Rate; L|A|5",
        Time_scales="Time scale|Step; Slow|2",
        Delivery_times="Site|Time scale; S|Slow",
        Demand="Site|Product|Period|Quantity|Price; S|A|1|10|10",
    )
    assert outcome.objective == approx(100)


@pytest.mark.parametrize(
    "outlet",
    [
        {"Disposal": "Site|Product|Salvage price; D|A|6"},
        {"Stock": "Site|Product|Final value; D|A|6"},
        {"Stock": "Site|Product|Final value|Time scale; D|A|6|Fine", "Time_scales": "Time scale|Step; Fine|0.5"},
    ],
)
@pytest.mark.parametrize(("freight", "most", "profit"), [(2, "", 100 - 70 - 13), (0.5, 40, 100 + 180 - 220 - 13)])
def test_freight_or_a_full_lane_puts_an_end_to_buying_for_salvage_or_final_value(outlet, freight, most, profit):
    outcome = solve(
        Supply="Site|Product|Unit cost|Order cost; P|A|5|3",
        Lanes=f"From|To|Unit cost|Fixed cost|Max; P|D|{freight}|10|{most}",
        Demand="Site|Product|Quantity|Price; D|A|10|10",
        **outlet,
    )
    assert outcome.objective == approx(profit)


def test_so_does_a_full_fleet():
    outcome = solve(
        [1, 1],
        Supply="Site|Product|Unit cost|Order cost; P|A|5|3",
        Fleets="Fleet|Base|Count|Capacity|Return; Trucks|P|3|10|free",
        Routes="From|To|Time; P|D|1.5",
        Stock="Site|Product|Final value; D|A|6",
        Demand="Site|Product|Period|Quantity|Price; D|A|2|10|10",
    )
    assert outcome.objective == approx(100 + 120 - 150 - 3)
