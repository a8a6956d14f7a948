import pytest

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, adding, amounts, plan_of, rejects

COST = "Setting|Value; Objective|cost"
BACKLOG = "Site|Product|Backlog cost; Shop|A|0.5"


def shop(demand="1|10", **sheets):
    base = {
        "Sites": "Site; Shop",
        "Products": "Product; A",
        "Supply": "Site|Product; Shop|A",
        "Demand": f"Site|Product|Period|Quantity|Min|Price|Shortage cost; Shop|A|{demand}",
    }
    return case_of((1, 2, 4), **base | sheets)


def delivering(*quantities):
    """To the first demand, period by period."""
    sent = [(period, quantity) for period, quantity in enumerate(quantities) if quantity]
    return plan_of(*(Purchase("Shop", "A", None, *pair) for pair in sent), *(Delivery(0, None, *pair) for pair in sent))


@rejects("demand-max", "The demand for A at Shop in period 1 gets 11, but its Quantity is 10.")
def test_quantity_is_the_most_that_sells_over_all_periods():
    return shop(Stock=BACKLOG), delivering(6, 4), delivering(6, 5)


@rejects("demand-min", "gets 5 on time, but must get 6")
def test_min_is_due_on_time():
    return shop("1|10|6", Stock=BACKLOG), delivering(6, 4), delivering(5, 5)


@rejects("delivery-period", "not yet due")
def test_no_early_delivery():
    return shop("2|10", Stock=BACKLOG), delivering(0, 10), delivering(10)


@rejects("delivery-period", "already lost")
def test_no_late_delivery_without_a_backlog_cost():
    return shop(Stock="Site|Product; Shop|A"), delivering(10), delivering(0, 10)


@rejects("delivery-period")
def test_backlog_is_lost_in_the_first_period_without_a_backlog_cost():
    case = shop(Stock="Site|Product|Backlog cost|Period; Shop|A|0|1; Shop|A|0|3")
    return case, delivering(0, 10), delivering(0, 0, 10)


@rejects("demand-min", "opening backlog of A at Shop")
def test_opening_backlog_without_a_backlog_cost_is_due_at_once():
    return shop(Stock="Site|Product|Initial; Shop|A|-4"), delivering(4), delivering(3)


@rejects("demand-must-be-met", "must get all 10")
def test_under_cost_demand_must_be_met():
    return shop(Settings=COST), delivering(10), delivering(9.999)


@rejects("demand-must-be-met")
def test_a_backlog_cost_in_another_period_is_no_excuse():
    return shop(Settings=COST, Stock="Site|Product|Backlog cost|Period; Shop|A|1|2"), delivering(10), plan_of()


@pytest.mark.parametrize(
    "sheets",
    [{}, {"Settings": COST, "demand": "1|10|||0"}, {"Settings": COST, "Stock": "Site|Product|Backlog cost; Shop|A|0"}],
    ids=["profit", "shortage cost of 0", "backlog cost of 0"],
)
def test_demand_that_may_go_unmet(sheets):
    assert accepted(shop(**sheets), plan_of()).measures["unmet"] == 10


def test_late_goods_keep_their_price_and_what_stays_open_pays_backlog_to_the_end_and_shortage():
    case = shop("1|10||20|7; Shop|A|3|5||30|", Stock=BACKLOG)
    accounts = accepted(case, adding(delivering(4, 3), Purchase("Shop", "A", None, 2, 1), Delivery(1, None, 2, 1)))
    assert accounts.profit == amounts(
        {
            Item.SALES: (80, 60, 30),
            Item.BACKLOG: (-6 * 0.5 * 1, -3 * 0.5 * 2, -(3 + 4) * 0.5 * 4),
            Item.SHORTAGE: (-21, 0, 0),
        }
    )
    assert accounts.measures["unmet"] == 7


def test_lost_demand_pays_no_more_backlog():
    case = shop("1|10|||1", Stock="Site|Product|Backlog cost|Period; Shop|A|2|1; Shop|A|2|3")
    assert accepted(case, plan_of()).profit == amounts({Item.BACKLOG: (-20, 0, 0), Item.SHORTAGE: (-10, 0, 0)})


def test_opening_backlog_pays_backlog_and_fetches_no_price():
    case = shop("3|0||20", Stock="Site|Product|Initial|Backlog cost; Shop|A|-4|0.5")
    assert accepted(case, delivering(0, 4)).profit == amounts({Item.BACKLOG: (-2, 0, 0)})


def test_rounding_leaves_no_shortage():
    accounts = accepted(shop("1|0.8|||1000", Stock="Site|Product|Backlog cost; Shop|A|0"), delivering(0.7, 0.1))
    assert accounts.profit == {}
    assert accounts.measures["unmet"] == 0
