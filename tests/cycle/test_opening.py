"""Each part of the opening state binds in a case worked out by hand."""

import pytest
from pytest import approx

from scplan_xl.data.plan.accounts import Item

from ..support import PRESS, case_of, problems_of, solve

REACTOR = {
    "Lines": "Line|Site|Kind|Initial mode; R|P|campaign|A",
    "Production": "Line|Product|Rate|Unit cost; R|A|10|1; R|B|10|",
    "Stock": "Site|Product; P|A",
    "Demand": "Site|Product|Period|Quantity|Price; P|B|1|100|1",
}  # best left at once for B, which earns 10 a day
VAT = {
    "Lines": "Line|Site|Kind|Units; Vat|P|batch|2",
    "Tasks": "Task|Line|Duration|Max; Mix|Vat|1|10",
    "Task_materials": "Task|Product|Out; Mix|A|1",
    "Demand": "Site|Product|Period|Quantity|Price; P|A|2|99|1; P|A|3|99|1",
}


def test_a_running_campaign_owes_the_rest_of_its_min_run():
    sheets = REACTOR | {"Modes": "Line|Mode|Min run; R|A|3"}
    assert solve((4,), **sheets).objective == approx(40)
    assert solve((4,), **sheets, Running_campaigns="Line|Time; R|2").objective == approx(30)


@pytest.mark.parametrize(
    ("rule", "made", "owed"), [("Min campaign", 20, 5), ("Batch size", 40, 10), ("Batch size", 50, 0)]
)
def test_a_running_campaign_finishes_its_quantity(rule, made, owed):
    sheets = REACTOR | {"Production": f"Line|Product|Rate|Unit cost|{rule}; R|A|10|1|25; R|B|10||"}
    outcome = solve((4,), **sheets, Running_campaigns=f"Line|Product|Made; R|A|{made}")
    assert outcome.objective == approx(40 - owed - owed)  # its time, and its cost


def test_a_changeover_under_way_holds_the_line():
    assert solve((1, 1), **PRESS, Under_way="Line|Until; Press|0.75").objective == approx(12.5 * 8)


def test_a_batch_under_way_holds_one_unit():
    assert solve((1, 1, 1), **VAT).objective == approx(40)
    assert solve((1, 1, 1), **VAT, Under_way="Line|Until; Vat|0.5").objective == approx(30)


def test_goods_in_transit_feed_no_batch_before_they_land():
    sheets = VAT | {"Task_materials": "Task|Product|In|Out; Mix|Ore|1|; Mix|A||1", "Stock": "Site|Product; P|Ore"}
    header = "Site|Product|Period|Quantity|Lands"
    assert solve((1, 1, 1), **sheets, In_transit=f"{header}; P|Ore|1|40|0").objective == approx(40)
    assert solve((1, 1, 1), **sheets, In_transit=f"{header}; P|Ore|1|40|0.5").objective == approx(20)


def test_backlog_keeps_its_price_and_its_shortage_cost():
    backlog = "Site|Product|Quantity|Price|Shortage cost; Plant|Bolt|12|20|1"
    # The 10 of period 1 go to the backlog, of which 2 are lost; those of period 2 are sold at 10.
    assert solve((1, 1), **PRESS, Backlog=backlog).objective == approx(200 + 100 - 40 - 2)


def test_a_substitute_for_backlog_alone_is_used_without_a_warning():
    sheets = {
        "Products": "Product; Bolt; Screw",
        "Supply": "Site|Product|Unit cost; Plant|Screw|1",
        "Demand": "Site|Product|Quantity|Price; Plant|Screw|1|2",
        "Backlog": "Site|Product|Quantity|Price; Plant|Bolt|4|3",
        "Substitutes": "Product|Substitute; Bolt|Screw",
    }
    assert solve(**sheets).objective == approx(1 + 4 * 2)
    assert not [problem for problem in case_of(**sheets).warnings if problem.sheet == "Substitutes"]


def test_receivables_are_cash_and_not_profit():
    money = {"Settings": "Setting|Value; Opening cash|0", "Receivables": "Amount|Due; 7|0.5; 11|1; 13|2"}
    outcome = solve((1, 1), **PRESS, **money)
    assert (outcome.objective, outcome.accounts.closing_cash) == (approx(155), approx((25 + 7, 155 + 18)))


def test_an_open_loan_is_repaid_and_takes_up_its_limit():
    sheets = {
        "Loans": "Loan|Term|Rate|Rate per|Limit; Bank|1|0.1|term|100",
        "Open_loans": "Loan|Amount|Due; Bank|70|1.5",
        "Supply": "Site|Product|Unit cost|Period; P|A|1|1",
        "Stock": "Site|Product; P|A",
        "Demand": "Site|Product|Period|Quantity|Price; P|A|2|99|5",
    }
    outcome = solve((1, 1), **sheets)
    assert outcome.objective == approx(30 * (5 - 1.1) - 7)
    assert outcome.accounts.cash[Item.LOANS_REPAID] == approx((0, -100))


def test_what_is_already_paid_is_not_paid_again():
    sheets = PRESS | {
        "Sites": "Site|Fixed cost; Plant|20",
        "Storage": "Site|Store|Product|Capacity|Fixed cost; Plant|Bin|Bolt|9|3",
    }
    assert solve((1, 1), **sheets).objective == approx(155 - 23)
    assert solve((1, 1), **sheets, Already_paid="Site|Store; Plant|; Plant|Bin").objective == approx(155)


def test_only_vehicles_beyond_those_paid_for_are_paid():
    sheets = {
        "Fleets": "Fleet|Kind|Base|Capacity|Fixed cost|Return; Trucks|contracted|Port|10|4|free",
        "Routes": "From|To|Time; Port|Town|0.9",
        "Supply": "Site|Product; Port|A",
        "Demand": "Site|Product|Quantity|Price; Town|A|30|1",
    }
    assert solve(**sheets, Already_paid="Fleet|Vehicles; Trucks|2").objective == approx(30 - 4)


@pytest.mark.parametrize(("held", "prices"), [("", (3, 4)), (1, (2, 3)), (2, (2, 2))])
def test_prices_go_on_from_the_opening_price(held, prices):
    sheets = {  # left alone, the price would be 5
        "Supply": "Site|Product; P|A",
        "Demand": "Site|Product|Period|Quantity|Slope|Max price step; P|A|1|10|1|1; P|A|2|10|1|1",
        "Opening_prices": f"Site|Product|Price|Held until; P|A|2|{held}",
    }
    assert [row.price for row in solve((1, 1), **sheets).plan.prices] == approx(prices, abs=1e-3)


def test_a_delivery_limit_counts_what_its_first_stretch_has_had():
    limits = "Site|Per|Max|Offset|Delivered; Plant|3|12|1|9"
    assert solve((1, 1), **PRESS, Delivery_limits=limits).objective == approx(15 * 8 - 2)  # 3, and then 12


@pytest.mark.parametrize(
    ("sheets", "cell", "words"),
    [
        ({"Running_campaigns": "Line|Time; Press|1"}, "A2", "not a campaign line"),
        ({"Under_way": "Line|Until; Press|1; Press|2"}, "A3", "only 1 Units"),
        ({"Receivables": "Amount|Due; 1|1"}, "A2", "need a cash plan"),
        ({"Already_paid": "Site|Store; Plant|Bin"}, "B2", 'no "Bin"'),
        ({"In_transit": "Site|Product|Period|Quantity|Lands; Plant|Bolt|1|1|1.5"}, "E2", "ends after period 1"),
    ],
)
def test_a_state_that_cannot_be_is_an_error_in_its_cell(sheets, cell, words):
    [problem] = problems_of((1, 1), **PRESS | sheets)
    assert (problem.cell, words in problem.message) == (cell, True)
