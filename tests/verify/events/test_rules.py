"""Each rule of the `events` planner, with a plan that breaks it alone."""

import math
from dataclasses import replace

from pytest import approx

from scplan_xl.data.plan.accounts import Item
from scplan_xl.data.plan.events import Delivery, Draw, EventPlan, Purchase, Run, Shipment
from scplan_xl.features.transport.records import LaneKey
from tests.events.support import mill, settings

from ..support import accepted, amounts, broken_rules, changing, rejects

LANE = LaneKey("Mill", "Shop", None, None)
WAIT = settings("Goods may wait|yes")
BUY = "Site|Product|Max; Shop|Flour|5"


def plan(quantity=20, start=0.0, **more):
    end = start + quantity / 10
    goods = {"Flour": quantity}
    run, delivery = Run("Stones", "Flour", start, end, goods), Delivery("Shop", end + 1, {0: quantity})
    return EventPlan(runs=(run,), shipments=(Shipment(LANE, end, goods),), deliveries=(delivery,), **more)


def buying(quantity, time=3.0):
    topped_up = plan(purchases=(Purchase("Shop", "Flour", None, time, quantity),))
    return changing(topped_up, "deliveries", sold={0: 20 + quantity})


def drawing(*draws):
    return EventPlan(draws=tuple(Draw("Bank", time, amount) for time, amount in draws))


def bank(terms):
    return mill(Loans=f"Loan|Rate|Term|Limit|Draws; Bank|0|{terms}")


def production(column, value):
    return mill(Production=f"Line|Product|Rate|{column}; Stones|Flour|10|{value}")


@rejects("event-unknown", "no Flour from Stones in mode Fine")
def test_unknown_mode():
    return mill(), plan(), changing(plan(), "runs", mode="Fine")


@rejects("event-amount")
def test_amount_that_is_no_number():
    return bank("1"), drawing((0, 1)), drawing((0, math.nan))


@rejects("event-horizon", "A draw of Bank")
def test_loan_past_the_horizon():
    return bank("1.5"), drawing((2.5, 1)), drawing((2.5001, 1))


@rejects("run-once")
def test_two_runs():
    half = Run("Stones", "Flour", 1, 2, {"Flour": 10})
    return mill(), plan(), replace(plan(), runs=(half, half))


@rejects("run-length")
def test_run_slower_than_its_rate():
    return mill(), plan(start=1), changing(plan(start=1), "runs", start=0.9999)


@rejects("run-min-time")
def test_short_run():
    return mill(Modes="Line|Mode|Min run; Stones|Flour|2"), plan(), plan(19)


@rejects("run-max")
def test_large_run():
    return production("Max", 20), plan(), plan(20.01)


@rejects("run-min")
def test_small_run():
    return production("Min campaign", 20), plan(), plan(19.99)


@rejects("run-batches")
def test_broken_batch():
    return production("Batch size", 5), plan(), plan(21)


@rejects("purchase-limits")
def test_buying_too_much():
    return mill(Supply=BUY), buying(5), buying(5.1)


@rejects("purchase-early")
def test_buying_ahead():
    return mill(Supply=BUY, Settings=WAIT), buying(5), buying(5, time=1)


@rejects("shipment-once")
def test_two_shipments():
    half = Shipment(LANE, 2, {"Flour": 10})
    return mill(), plan(), replace(plan(), shipments=(half, half))


@rejects("shipment-limits")
def test_small_load():
    return mill(Lanes="From|To|Time|Min; Mill|Shop|1|20"), plan(), plan(19)


@rejects("max-deliveries", "Mill sends 1")
def test_too_many_shipments():
    return mill(Sites="Site|Max deliveries; Mill|0; Shop"), EventPlan(), plan()


@rejects("delivery-once")
def test_two_deliveries():
    half = Delivery("Shop", 3, {0: 10})
    return mill(), plan(), replace(plan(), deliveries=(half, half))


@rejects("delivery-window")
def test_late_delivery():
    return mill(Sites="Site|Latest; Mill; Shop|3"), plan(), plan(start=0.001)


@rejects("delivery-limits")
def test_selling_too_much():
    return mill(Demand="Site|Product|Quantity; Shop|Flour|20"), plan(), plan(21)


@rejects("goods-missing")
def test_delivery_a_hair_early_to_be_paid_in_the_period_before():
    return mill(), plan(), changing(plan(), "deliveries", time=3 - 1e-9)


@rejects("goods-left")
def test_goods_thrown_away():
    return mill(Settings=WAIT), plan(), changing(plan(), "deliveries", sold={0: 19})


@rejects("goods-wait")
def test_waiting_goods():
    return mill(), plan(), changing(plan(), "deliveries", time=3.5)


def test_loans_keep_their_term_draws_and_limit():
    assert broken_rules(bank("0.5"), drawing((0.5, 1))) == set()
    assert broken_rules(bank("0.5"), drawing((0.49, 1))) == {"loan-term"}
    assert broken_rules(bank("1||1"), drawing((0, 1), (2, 1))) == {"loan-draws"}
    assert broken_rules(bank("1.2|5"), drawing((0.1, 5), (1.3, 5))) == set()
    assert broken_rules(bank("1.2|5"), drawing((0.1, 5), (1.299, 5))) == {"loan-limit"}


def test_money_on_a_boundary_counts_in_the_later_period():
    sheets = {
        "Settings": settings("Opening cash|5"),
        "Sites": "Site|Fixed cost; Mill|3; Shop|4",
        "Lanes": "From|To|Time|Fixed cost; Mill|Shop|1|2",
        "Loans": "Loan|Term|Rate|Rate per; Bank|2|0.1|term",
    }
    accounts = accepted(mill(**sheets), plan(start=1, draws=(Draw("Bank", 1, 40),)))
    assert accounts.cash == amounts(
        {
            Item.SALES: (0, 0, 0, 200),
            Item.PRODUCTION: (0, -40, 0, 0),
            Item.TRANSPORT: (0, 0, 0, -2),
            Item.SITES: (0, -3, 0, -4),
            Item.INTEREST_PAID: (0, 0, 0, -4),
            Item.LOANS_DRAWN: (0, 40, 0, 0),
            Item.LOANS_REPAID: (0, 0, 0, -40),
        }
    )
    assert accounts.closing_cash == approx((5, 2, 2, 152))
    assert broken_rules(mill(**sheets), plan(start=1, draws=(Draw("Bank", 1 - 1e-9, 40),))) == {"cash-minimum"}


def test_without_carry_over_a_surplus_pays_for_nothing_later():
    rows = ("Opening cash|100", "Cash carry-over|no")
    assert broken_rules(mill(Settings=settings(*rows)), plan(start=1)) == {"cash-minimum"}


def test_waiting_is_charged_as_it_accrues_and_paid_at_the_end():
    case = mill(Settings=WAIT + "; Opening cash|40", Stock="Site|Product|Holding cost; Shop|Flour|2")
    accounts = accepted(case, changing(plan(10), "deliveries", time=3.5))
    assert accounts.profit[Item.HOLDING] == approx((0, 0, -20, -10))
    assert accounts.cash[Item.HOLDING] == approx((0, 0, 0, -30))
