"""Locks, frozen periods and the opening state."""

from dataclasses import replace

from scplan_xl.features.campaigns.records import Changeover
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.finance.records import Draw
from scplan_xl.features.locks.records import Choice, Fixed
from scplan_xl.features.production.records import Make, Run
from scplan_xl.features.supply.records import Purchase
from scplan_xl.optimizing.rules import evaluate
from tests.support import case_of

from .support import adding, plan_of, rejects
from .test_batches import batches, plant

SHOP = {"Supply": "Site|Product; P|A", "Demand": "Site|Product|Period|Quantity; P|A|1|9"}
REACTOR = {
    "Lines": "Line|Site|Kind|Initial mode; R|P|campaign|A",
    "Production": "Line|Product|Rate; R|A|10; R|B|10",
    "Demand": "Site|Product|Quantity; P|A|99",
}
STAYING = plan_of(Run("R", "A", 0, 4.0), R="A")


def selling(quantity):
    return plan_of(Purchase("P", "A", None, 0, quantity), Delivery(0, None, 0, quantity))


def leaving(after):
    return plan_of(Run("R", "A", 0, after), Changeover("R", "A", "B", 0, 0), Run("R", "B", 0, 4 - after), R="A")


def making(plan, quantity):
    return adding(plan, Make("P", "R", "A", "A", 0, 0, quantity), Delivery(0, None, 0, quantity))


@rejects("added-rule", 'rule "half" by 1')
def test_an_added_rule_holds():
    def rules(model):
        model += 2 * model.amount("sales") <= 10 + model.amount("stock"), "half"

    case = case_of(**SHOP)
    return replace(case, added_rules=evaluate(case, rules)), selling(5), selling(6)


@rejects("lock", "is 6, but row 2 of Locks says at most 5")
def test_more_than_a_lock_allows():
    return case_of(**SHOP, Locks="Lock|Max; purchase|5"), selling(5), selling(6)


@rejects("lock", "does not end period 1 in mode B")
def test_another_mode_than_the_locked_one():
    return case_of((4,), **REACTOR, Locks="Lock|Line|Mode; mode|R|B"), leaving(1.0), STAYING


@rejects("frozen", "is 4, but is fixed at 5")
def test_another_amount_in_a_frozen_period():
    fixed = Fixed({Choice("purchase", 0, "P", product="A"): 5.0}, 1)
    return replace(case_of(**SHOP), fixed=fixed), selling(5), selling(4)


@rejects("frozen", "fixed at 0")
def test_something_new_in_a_frozen_period():
    return replace(case_of(**SHOP), fixed=Fixed({}, 1)), plan_of(), selling(4)


@rejects("campaign-min-run", "lasts 2.5")
def test_leaving_a_running_campaign_too_early():
    case = case_of((4,), **REACTOR, Modes="Line|Mode|Min run; R|A|3", Running_campaigns="Line|Time; R|2")
    return case, leaving(1.0), leaving(0.5)


@rejects("campaign-batches", "makes 35")
def test_leaving_a_batch_of_a_running_campaign_unfinished():
    sized = {"Production": "Line|Product|Rate|Batch size; R|A|10|25; R|B|10|"}
    case = case_of((4,), **REACTOR | sized, Running_campaigns="Line|Product|Made; R|A|10")
    return case, making(STAYING, 15.0), making(STAYING, 25.0)


@rejects("slice-time", "working time is 3")
def test_working_during_a_changeover_that_is_under_way():
    return case_of((4,), **REACTOR, Under_way="Line|Until; R|1"), plan_of(Run("R", "A", 0, 3.0), R="A"), STAYING


@rejects("batch-under-way", "until day 0.5")
def test_a_batch_on_a_unit_that_is_still_held():
    return plant(Under_way="Line|Until; Vat|0.5"), batches(1), batches(0)


@rejects("loan-limit", "101 of Bank")
def test_drawing_what_an_open_loan_takes_up():
    loans = {"Loans": "Loan|Term|Rate|Limit; Bank|1|0|100", "Open_loans": "Loan|Amount|Due; Bank|70|5"}
    return case_of((1, 1), **loans), plan_of(Draw("Bank", 0, 30.0)), plan_of(Draw("Bank", 0, 31.0))


@rejects("delivered-max", "delivers 8")
def test_delivering_what_the_stretch_has_had_already():
    return case_of(**SHOP, Delivery_limits="Site|Per|Max|Offset|Delivered; P|3|7|1|2"), selling(5), selling(6)
