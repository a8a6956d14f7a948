"""Cash, loans and deposits, over four periods of 10 days."""

import pytest

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.finance.records import Draw
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, amounts, plan_of, rejects


def firm(loans="Credit|loan|20|0.1|term", opening=1000, minimum=0, **sheets):
    return case_of(
        (10, 10, 10, 10),
        Settings=f"Setting|Value; Opening cash|{opening}; Minimum cash|{minimum}",
        Loans=f"Loan|Kind|Term|Rate|Rate per|Limit|Draws; {loans}",
        **sheets,
    )


def drawing(*amounts, name="Credit"):
    return plan_of(*(Draw(name, period, amount) for period, amount in enumerate(amounts) if amount))


def trader(opening):
    return firm(
        opening=opening,
        Sites="Site; Shop",
        Products="Product; A",
        Supply="Site|Product|Unit cost; Shop|A|10",
        Customers="Customer|Payment terms; Slow|15",
        Demand="Site|Product|Period|Customer|Quantity|Price; Shop|A|1|Slow|99|30; Shop|A|3|Slow|99|30",
    )


def trading(first, third=1):
    purchases = Purchase("Shop", "A", None, 0, first), Purchase("Shop", "A", None, 2, third)
    return plan_of(*purchases, Delivery(0, None, 0, first), Delivery(1, None, 2, third))


@rejects("cash-minimum", "Cash is 49 at the end of period 2, but Minimum cash is 50.")
def test_minimum_cash():
    case = firm(opening=100, minimum=50, Cash_flows="Period|Amount; 2|-80; 3|200")
    return case, drawing(0, 30), drawing(0, 29)


@rejects("cash-minimum", "period 1")
def test_a_sale_pays_for_nothing_before_it_is_paid():
    return trader(100), trading(10), trading(10.001)


@rejects("cash-minimum", "period 3")
def test_interest_must_be_covered():
    return firm(opening=10), drawing(100), drawing(101)


@rejects("cash-minimum")
def test_a_deposit_needs_the_money():
    return firm("Bond|deposit|10|0.1|term"), drawing(1000, name="Bond"), drawing(1001, name="Bond")


@rejects("cash-minimum")
def test_the_tolerance_follows_the_flows_up_to_the_period_and_not_later_ones():
    case = firm(opening=0, Cash_flows="Period|Amount; 1|-1e6; 3|1e12")
    return case, drawing(1e6 - 0.5), drawing(1e6 - 100)


@rejects("loan-term", "after the last period")
def test_a_loan_ends_within_the_horizon():
    return firm(), drawing(0, 1), drawing(0, 0, 1)


@rejects("loan-term", "in the same period")
def test_a_loan_ends_in_a_later_period():
    return firm("Credit|loan|5|0|term; Brief|loan|4|0|term"), drawing(1), drawing(1, name="Brief")


@rejects("loan-limit", "101 of Credit is outstanding at the end of period 2")
def test_limit_caps_overlapping_draws_without_interest():
    return firm("Credit|loan|20|0.1|term|100"), drawing(60, 40), drawing(60, 41)


@rejects("loan-limit")
def test_what_is_repaid_can_be_drawn_again_in_that_period():
    return firm("Credit|deposit|10|0.1|term|100"), drawing(100, 100, 100), drawing(100, 100, 100.01)


@rejects("loan-draws", "Draws is 1")
def test_the_least_draw_counts():
    return firm("Credit|loan|20|0.1|term||1"), drawing(60), drawing(60, 1e-8)


def test_a_sale_paid_past_the_horizon_counts_in_profit_but_not_in_cash():
    accounts = accepted(trader(100), trading(10, 2))
    assert accounts.profit[Item.SALES] == (300, 0, 60, 0)
    assert accounts.cash[Item.SALES] == (0, 0, 300, 0)
    assert accounts.closing_cash == (0, 0, 280, 280)


def test_principal_and_interest_stand_side_by_side():
    case = firm("Credit|loan|20|0.01|day; Bond|deposit|10|0.05|term", Cash_flows="Period|Amount; 2|-7")
    accounts = accepted(case, plan_of(Draw("Credit", 0, 100), Draw("Bond", 2, 200)))
    interest = {Item.INTEREST_PAID: (0, 0, -22.019004, 0), Item.INTEREST_EARNED: (0, 0, 0, 10)}
    principal = {
        Item.LOANS_DRAWN: (100, 0, 0, 0),
        Item.LOANS_REPAID: (0, 0, -100, 0),
        Item.DEPOSITS_PLACED: (0, 0, -200, 0),
        Item.DEPOSITS_RETURNED: (0, 0, 0, 200),
    }
    assert accounts.profit == amounts(interest)
    assert accounts.cash == amounts(interest | principal | {Item.CASH_FLOWS: (0, -7, 0, 0)})
    assert accounts.closing_cash == pytest.approx((1100, 1093, 770.980996, 980.980996))
    assert accounts.measures["cost"] == pytest.approx(12.019004)
