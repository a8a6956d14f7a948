"""Overtime and stock targets. The line makes 10 a day in a period of two days, and may work one more at 15."""

from scplan_xl.data.plan.accounts import Item
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.overtime.records import Overtime
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.stock.records import Stock
from tests.support import case_of

from .support import accepted, adding, amounts, changing, plan_of, rejects


def press(kind):
    return case_of(
        [2],
        Lines=f"Line|Site|Kind; L|Plant|{kind}",
        Production="Line|Product|Rate; L|A|10; L|B|10",
        Overtime="Line|Max|Cost; L|1|15",
        Demand="Site|Product|Period|Quantity; Plant|A|1|99",
    )


def lots(made, extra):
    rows = Run("L", "A", 0, made / 10), Make("Plant", "L", "A", "A", 0, 0, made), Delivery(0, None, 0, made)
    return plan_of(*rows, Overtime("L", None, 0, extra))


def campaign(made, extra):
    rows = Run("L", "A", 0, 2), Make("Plant", "L", "A", "A", 0, 0, made), Delivery(0, None, 0, made)
    return plan_of(*rows, Overtime("L", "A", 0, extra), L="A")


def test_overtime_is_paid():
    assert accepted(press("lots"), lots(25, 0.5)).profit == amounts({Item.OVERTIME: [-7.5]})


@rejects("overtime-max", "Max is 1")
def test_max():
    return press("lots"), lots(30, 1), lots(31, 1.1)


@rejects("overtime-unlisted")
def test_overtime_without_a_mode_on_a_campaign_line():
    return press("campaign"), campaign(20, 1), changing(campaign(20, 1), "overtime", mode=None)


@rejects("lot-capacity", "it can work 2.4")
def test_too_little_overtime_on_a_lots_line():
    return press("lots"), lots(25, 0.5), lots(25, 0.4)


@rejects("production-rate")
def test_too_little_overtime_on_a_campaign_line():
    return press("campaign"), campaign(25, 0.5), campaign(25, 0.4)


@rejects("campaign-mode")
def test_overtime_in_another_mode():
    return press("campaign"), campaign(25, 0.5), adding(campaign(25, 0.5), Overtime("L", "B", 0, 0.5))


def test_the_penalty_is_paid_on_what_is_lacking_for_the_length_of_the_period():
    case = case_of([2], Stock="Site|Product|Initial|Target|Target penalty; Plant|A|4|7|5")
    assert accepted(case, plan_of(Stock("Plant", "A", None, 0, 4))).profit == amounts({Item.BELOW_TARGET: [-30]})
