import pytest

from scplan_xl.data.plan.accounts import Item
from scplan_xl.data.schema.settings import OBJECTIVES
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.recipes.records import Use
from scplan_xl.features.supply.records import Purchase
from scplan_xl.verify.verifier import verify
from tests.support import case_of

from .example import CASE, PLAN
from .support import accepted, adding, amounts, dropping, plan_of

PAID_AT_ONCE = {
    Item.PURCHASES: (-360, -150),
    Item.PRODUCTION: (-90, 0),
    Item.CHANGEOVERS: (-35, 0),
    Item.TRANSPORT: (-90, -40),
    Item.HOLDING: (-20, -5),
    Item.SITES: (-50, 0),
    Item.INTEREST_PAID: (0, -20),
}


def test_profit():
    others = {Item.SALES: (800, 500), Item.FINAL_VALUE: (0, 20), Item.BACKLOG: (-60, -10), Item.SHORTAGE: (-30, 0)}
    assert accepted(CASE, PLAN).profit == amounts(PAID_AT_ONCE | others)


def test_cash():
    accounts = accepted(CASE, PLAN)
    others = {Item.SALES: (0, 800), Item.CASH_FLOWS: (0, 100), Item.LOANS_DRAWN: (400, 0), Item.LOANS_REPAID: (0, -400)}
    assert accounts.cash == amounts(PAID_AT_ONCE | others)
    assert accounts.closing_cash == pytest.approx((55, 340))


def test_measures():
    expected = {"profit": 360, "cost": 940, "volume": 56, "changeovers": 2, "stock": 5, "transport": 55, "unmet": 5}
    expected["revenue"] = 1300
    assert accepted(CASE, PLAN).measures == pytest.approx(expected)
    assert set(expected) == {*OBJECTIVES, "unmet"}


def test_a_plan_that_breaks_a_rule_is_still_priced():
    verdict = verify(CASE, dropping(PLAN, "draws"))
    assert not verdict.accepted
    assert verdict.accounts.closing_cash == pytest.approx((-345, 360))


def test_without_a_cash_plan_there_is_no_cash():
    case = case_of(
        Sites="Site; Shop",
        Products="Product; A",
        Supply="Site|Product|Unit cost; Shop|A|3",
        Demand="Site|Product|Quantity; Shop|A|1",
    )
    accounts = accepted(case, plan_of(Purchase("Shop", "A", None, 0, 1), Delivery(0, None, 0, 1)))
    assert (accounts.profit, accounts.cash, accounts.closing_cash) == ({Item.PURCHASES: (-3,)}, {}, ())


@pytest.mark.parametrize(("bought", "volume"), [(15, 10 + 5 * 0.1 + 5), (10, 20), (4, 20)])
def test_bought_in_units_are_purchases_less_what_production_uses_and_never_negative(bought, volume):
    case = case_of(
        Sites="Site; Plant",
        Products="Product; Part; Kit",
        Lines="Line|Site; Bench|Plant",
        Production="Line|Product|Rate; Bench|Part|100; Bench|Kit|100",
        Recipes="Product|Input|Quantity; Kit|Part|1",
        Supply="Site|Product; Plant|Part",
        Demand="Site|Product|Quantity; Plant|Part|10; Plant|Kit|10",
    )
    plan = plan_of(Purchase("Plant", "Part", None, 0, bought), Use("Plant", "Part", None, 0, 10))
    for demand, (product, made) in enumerate([("Part", 20 - bought), ("Kit", 10)]):
        make = Make("Plant", "Bench", product, product, 0, 0, made)
        plan = adding(plan, Run("Bench", product, 0, 0.5), make, Delivery(demand, None, 0, 10))
    assert accepted(case, plan).measures["volume"] == pytest.approx(volume)
