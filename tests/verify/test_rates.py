"""The verifier of the `rates` planner, on plans written by hand."""

import math

import pytest

from scplan_xl.data.plan.accounts import Item
from scplan_xl.data.plan.rates import RatePlan, Run
from tests.rates.support import PEAK, shop, stock

from .support import accepted, amounts, broken_rules, rejects

LISTED = {"Routings": "Product|Line|Time", "Production": "Line|Product|Rate|Max|Unit cost; Press|Bolt|10|50|2"}


def plan(*spans, line=None, product="Bolt"):
    return RatePlan(tuple(Run("Plant", product, line, line and product, *span) for span in spans))


STEADY = plan((0, 10, 5))
EARLY = plan((0, 5, 10))
LATE = plan((5, 10, 10))


def test_stock_and_backlog_are_integrated_across_a_crossing():
    """From −10 the surplus passes 0 at time 2, peaks at 10 at time 4, and falls through 0 at 6 to −20."""
    accounts = accepted(shop(**LISTED, Stock=stock(Initial=-10)), plan((0, 4, 10), line="Press"))
    assert accounts.profit == amounts({Item.PRODUCTION: [-80], Item.HOLDING: [-20], Item.BACKLOG: [-4 * (10 + 40)]})
    assert accounts.measures["cost"] == pytest.approx(300)


@pytest.mark.parametrize("span", [(-1, 5, 1), (5, 5, 1), (0, math.nan, 1), (0, 5, math.nan), (0, 5, math.inf)])
def test_a_malformed_run_is_a_violation(span):
    assert broken_rules(shop(), plan(span)) in ({"rate-run-times"}, {"rate-positive"})


@rejects("rate-run-times")
def test_a_run_past_the_end():
    return shop(), STEADY, plan((0, 11, 5))


@rejects("rate-positive")
def test_a_negative_rate():
    return shop(), STEADY, plan((0, 10, -5))


@rejects("rate-unlisted", "names no line")
def test_a_product_without_a_routing():
    return shop(), STEADY, plan((0, 10, 5), product="Nut")


@rejects("rate-unlisted", "does not make it")
def test_a_run_into_a_period_without_its_production_row():
    case = shop(**PEAK | LISTED | {"Production": "Line|Product|Rate|Period; Press|Bolt|10|1"})
    return case, plan((0, 10, 5), line="Press"), plan((0, 11, 5), line="Press")


@rejects("rate-capacity", "From 4 to 5")
def test_runs_that_overload_a_line_for_a_moment():
    return shop(), plan((0, 5, 6), (5, 7, 6)), plan((0, 5, 6), (4, 6, 6))


@rejects("rate-capacity")
def test_a_rate_that_downtime_leaves_no_room_for():
    return shop(Downtime="Line|Time; Press|5"), STEADY, EARLY


@rejects("rate-capacity")
def test_a_rate_above_that_of_its_production_row():
    return shop(**LISTED), plan((0, 4, 10), line="Press"), plan((0, 4, 11), line="Press")


@rejects("rate-max")
def test_more_than_max():
    return shop(**LISTED), plan((0, 10, 5), line="Press"), plan((0, 10, 5.1), line="Press")


@rejects("rate-late")
def test_a_backlog_that_is_gone_by_the_period_end():
    return shop(Stock=stock(Backlog_cost="")), EARLY, LATE


@rejects("rate-stock-unlisted")
def test_stock_without_a_stock_row():
    return shop(Stock="Site|Product"), STEADY, EARLY


@rejects("rate-stock-min")
def test_a_dip_below_min_within_a_period():
    return shop(Stock=stock(Initial=30, Min=10)), EARLY, LATE


@rejects("rate-stock-min", "At 10")
def test_less_than_final():
    return shop(Stock=stock(Final=10)), plan((0, 10, 6)), STEADY


@rejects("rate-stock-max")
def test_a_peak_above_max_within_a_period():
    return shop(Stock=stock(Max=20)), STEADY, EARLY
