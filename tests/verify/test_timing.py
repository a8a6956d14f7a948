"""Time scales, delivery days and limits, and orders."""

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.stock.records import Level, Stock
from scplan_xl.features.storage.records import Fill
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, adding, amounts, changing, plan_of, rejects

HELD = case_of(
    [4],
    Time_scales="Time scale|Step; Two days|2",
    Stock="Site|Product|Initial|Holding cost|Time scale; Plant|A|5|1|Two days",
)
HOLDING = plan_of(Stock("Plant", "A", None, 0, 5), Level("Plant", "A", None, 0, 5), Level("Plant", "A", None, 1, 5))


@rejects("step-balance", "the plan counts 4")
def test_stock_that_is_understated_between_period_ends():
    return HELD, HOLDING, changing(HOLDING, "levels", quantity=4)


@rejects("stock-step")
def test_a_step_that_the_stock_does_not_have():
    return HELD, HOLDING, adding(HOLDING, Level("Plant", "A", None, 2, 5))


@rejects("repeated-row")
def test_a_level_twice():
    return HELD, HOLDING, adding(HOLDING, HOLDING.levels[0])


@rejects("on-hand", "at day 1")
def test_a_market_that_takes_goods_before_they_are_made():
    case = case_of(
        [4],
        Time_scales="Time scale|Step|Offset|Flow; Market|4|1|discrete",
        Delivery_times="Site|Time scale; Plant|Market",
        Lines="Line|Site; Press|Plant",
        Production="Line|Product|Rate; Press|A|10",
        Stock="Site|Product|Initial; Plant|A|4",
        Demand="Site|Product|Period|Quantity; Plant|A|1|99",
    )

    def selling(quantity):
        made = Run("Press", "A", 0, 4), Make("Plant", "Press", "A", "A", 0, 0, 40)
        return plan_of(*made, Delivery(0, None, 0, quantity), Stock("Plant", "A", None, 0, 44 - quantity))

    return case, selling(14), selling(15)


def market(supply="Site|Product; Plant|A", **sheets):
    demand = "Site|Product|Period|Quantity; Plant|A|1|99; Plant|A|2|99"
    return case_of([1, 1], Supply=supply, Demand=demand, **sheets)


def trading(*quantities):
    sold = [(day, quantity) for day, quantity in enumerate(quantities) if quantity]
    bought = (Purchase("Plant", "A", None, day, quantity) for day, quantity in sold)
    return plan_of(*bought, *(Delivery(day, None, day, quantity) for day, quantity in sold))


@rejects("delivery-day", "the market is closed")
def test_a_delivery_on_a_closed_day():
    case = market(Calendars="Calendar|Period; Second|2", Delivery_times="Site|Calendar; Plant|Second")
    return case, trading(0, 5), trading(1, 5)


@rejects("delivered-max", "from day 1 to 2, but Max is 5")
def test_a_daily_limit():
    return market(Delivery_limits="Site|Per|Max; Plant|1|5"), trading(5, 5), trading(4, 6)


@rejects("delivered-min", "must deliver 8")
def test_a_minimum_over_two_periods():
    return market(Delivery_limits="Site|Product|Per|Min; Plant|A|2|8"), trading(0, 8), trading(4, 3)


ORDERS = market("Site|Product|Min order|Max order|Order cost; Plant|A|4|5|3")


@rejects("order-size", "orders of 4 to 5")
def test_a_quantity_that_no_orders_add_up_to():
    return ORDERS, trading(5, 8), trading(5, 7)


def test_each_order_pays_its_cost():
    assert accepted(ORDERS, trading(5, 8)).profit == amounts({Item.PURCHASES: [-3, -6]})


@rejects("supply-unlisted")
def test_an_order_that_would_arrive_past_the_horizon():
    case = market("Site|Product|Lead time; Plant|A|1")
    good = plan_of(Purchase("Plant", "A", None, 0, 5), Delivery(1, None, 1, 5))
    return case, good, changing(good, "purchases", period=1)


def test_a_store_that_is_used_pays_its_fixed_cost_once_in_the_first_period():
    case = market(Storage="Site|Store|Product|Capacity|Fixed cost; Plant|T|A|9|7; Plant|Spare|A|9|100")
    kept = Purchase("Plant", "A", None, 1, 5), Stock("Plant", "A", None, 1, 5), Fill("Plant", "T", "A", None, 1, 5)
    assert list(accepted(case, plan_of(*kept)).profit.values()) == [(-7, 0)]
