"""Prices, substitutes and disposal."""

import math

import pytest

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.disposal.records import Disposal
from scplan_xl.features.prices.records import Price
from scplan_xl.features.substitutes.records import Substitution
from scplan_xl.features.supply.records import Purchase
from tests.support import case_of

from .support import accepted, adding, amounts, broken_rules, plan_of, rejects


def market(rules="", **sheets):
    """Demand of 100 − price in two periods. `rules` are Lowest price, Highest price, Price held and Max price step."""
    header = "Site|Product|Period|Quantity|Slope|Shortage cost|Lowest price|Highest price|Price held|Max price step"
    demand = f"{header}; S|A|1|100|1|2|{rules}; S|A|2|100|1|2|{rules}"
    return case_of((1, 2), **{"Supply": "Site|Product; S|A", "Demand": demand} | sheets)


def priced(*prices, sold=0, period=0):
    goods = (Purchase("S", "A", None, period, sold), Delivery(0, None, period, sold)) if sold else ()
    return plan_of(*(Price(*pair) for pair in enumerate(prices)), *goods)


@rejects("price-decided", "in period 2 has no price")
def test_each_curve_needs_a_price():
    return market(), priced(0, 50), priced(50)


@rejects("price-decided", "not for the plan to set")
def test_a_given_price_stands():
    return market(Demand="Site|Product|Period|Quantity|Price; S|A|1|9|5"), priced(), priced(6)


@rejects("price-range", "must be from 30 to 60")
def test_lowest_price():
    return market("30|60"), priced(30, 60), priced(29.99, 60)


@rejects("price-range", "must be from 0 to 100")
def test_no_price_lies_past_the_end_of_demand():
    return market(), priced(50, 100), priced(50, 100.1)


@pytest.mark.parametrize("price", [math.nan, math.inf, -1, None, "50"])
def test_a_price_is_a_number(price):
    assert broken_rules(market(), priced(50, price)) == {"price-range"}


@rejects("price-held", "is 51 after 50")
def test_a_held_price():
    return market("||2"), priced(50, 50), priced(50, 51)


@rejects("price-step", "Max price step is 5")
def test_a_step_down():
    return market("|||5"), priced(50, 45), priced(50, 44.9)


@rejects("demand-max", "gets 40, but at a price of 61 it is 39")
def test_demand_follows_the_plans_price():
    return market(), priced(60, 50, sold=40), priced(61, 50, sold=40)


@pytest.mark.parametrize(("fixed_at", "price"), [("order", 60), ("delivery", 90)])
def test_revenue_backlog_and_shortage_follow_from_the_prices(fixed_at, price):
    case = market(Settings=f"Setting|Value; Price fixed at|{fixed_at}", Stock="Site|Product|Backlog cost; S|A|0.5")
    assert accepted(case, priced(60, 90, sold=30, period=1)).profit == amounts(
        {Item.SALES: (0, 30 * price), Item.BACKLOG: (-20, -0.5 * 2 * 20), Item.SHORTAGE: (-20, -20)}
    )


@rejects("cash-minimum")
def test_cash_has_the_true_revenue():
    case = market(Cash_flows="Period|Amount; 1|-2400")
    return case, priced(60, 50, sold=40), priced(59, 50, sold=40)


def shop(rules="", **sheets):
    base = {
        "Supply": "Site|Product|Supplier|Origin; S|A|N|North; S|B|N|North; S|B|Z|South; S|C|N",
        "Customers": f"Customer|Origins|Single origin; X|{rules}",
        "Demand": "Site|Product|Customer|Quantity|Price; S|A|X|10|20",
        "Substitutes": "Product|Substitute|Quantity|Penalty; A|B|2|3",
        "Disposal": "Site|Product|Unit cost|Salvage price|Max; S|B|1|5|8",
    }
    return case_of(**base | sheets)


def substituting(quantity, product="B", origin=None):
    bought = Purchase("S", product, "Z" if origin == "South" else "N", 0, quantity)
    return plan_of(bought, Substitution(0, product, origin, 0, quantity))


def disposing(quantity, product="B", origin=None):
    return plan_of(Purchase("S", product, "N", 0, quantity), Disposal("S", product, origin, 0, quantity))


@rejects("substitute-accepted", "does not accept C")
def test_only_listed_substitutes():
    return shop(), substituting(4), substituting(4, "C")


@rejects("substitute-accepted", "does not accept B of origin South")
def test_substitutes_come_from_accepted_origins():
    return shop("North"), substituting(4, origin="North"), substituting(4, origin="South")


@rejects("origin-single", "North and South")
def test_substitutes_share_the_single_origin():
    own = Purchase("S", "A", "N", 0, 1), Delivery(0, "North", 0, 1)
    return shop("|yes"), *(adding(substituting(4, origin=origin), *own) for origin in ("North", "South"))


@rejects("demand-max", "gets 10.5")
def test_substitutes_count_towards_demand():
    return shop(), substituting(20), substituting(21)


@rejects("origin-tracking")
def test_an_untracked_substitute_has_no_origin():
    return shop(), substituting(4), substituting(4, origin="North")


@rejects("origin-tracking")
def test_tracked_goods_are_disposed_of_by_origin():
    return shop("North"), disposing(4, origin="North"), disposing(4)


@rejects("disposal-listed", "no way to dispose of C")
def test_only_listed_goods_are_disposed_of():
    return shop(), disposing(4), disposing(4, "C")


@rejects("disposal-max", "Max is 8")
def test_disposal_has_a_limit():
    return shop(), disposing(8), disposing(8.01)


def test_salvage_is_cash_and_a_penalty_is_not():
    case = shop(Settings="Setting|Value; Opening cash|0")
    substituted, disposed = accepted(case, substituting(8)), accepted(case, disposing(5))
    assert substituted.profit == amounts({Item.SALES: (80,), Item.SUBSTITUTION: (-12,)})
    assert substituted.cash == amounts({Item.SALES: (80,)})
    assert disposed.profit == disposed.cash == amounts({Item.DISPOSAL: (20,)})
