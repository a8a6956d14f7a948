"""Rules added from Python: tiny cases worked out by hand, mistakes, explanations, and seeded cases."""

import logging
import random
import re
from dataclasses import replace

import openpyxl
import pulp
import pytest
from pytest import approx

import scplan_xl
from scplan_xl import InvalidInput
from scplan_xl.optimizing import restricted
from scplan_xl.optimizing.rules import evaluate
from tests.periods.random_cases import PRODUCTS, random_sheets
from tests.periods.test_properties import SEEDS, without_shortcuts
from tests.support import PRESS, case_of, outcome_of, write_book
from tests.test_docs import ROOT

SHOP = {
    "Supply": "Site|Product|Supplier|Unit cost|Order cost|Max; Shop|Tea|Cheap|1||100; Shop|Tea|Dear|3|4|100",
    "Demand": "Site|Product|Quantity|Price; Shop|Tea|10|5",
}


def planned(rule, periods=(1, 1), **sheets):
    """Returns the outcome under the one constraint that `rule` makes of the model's `amount`."""
    case = case_of(periods, **sheets)
    return outcome_of(case, added_rules=evaluate(case, lambda model: model.add(rule(model.amount))))


@pytest.fixture
def press(tmp_path):
    return scplan_xl.load(write_book(tmp_path / "Press.xlsx", (1, 1), **PRESS))


@pytest.mark.parametrize(
    ("rule", "profit"),
    [
        (lambda x: x("production") <= 12, 12 * 8),  # 5 and 7, so nothing is held
        (lambda x: x("production", line="press", product="BOLT", period=1) <= 6, 16 * 8 - 1),
        (lambda x: x("stock", period="2") >= 3, 17 * 10 - 20 * 2 - 5 - 3),
        (lambda x: x("sales", period=2) == 2 * x("sales", period=1), 15 * 8),
        (lambda x: x("sales", period=[1, 2]) + 4 * x("stock") <= 25, 17 * 8 - 2),  # 15 + 2 + 4 × 2
        (lambda x: 1e-12 * x("production") <= 12e-12, 12 * 8),
    ],
)
def test_a_rule_binds(rule, profit):
    assert planned(rule, **PRESS).objective == approx(profit)


def test_a_share_of_purchases_pays_the_order_cost():
    outcome = planned(lambda x: x("purchase", supplier="Dear") >= 0.3 * x("purchase"), (1,), **SHOP)
    assert outcome.objective == approx(50 - 7 - 9 - 4)


@pytest.mark.parametrize(
    ("rule", "made"),
    [
        (lambda x: x("production") >= 40, 40),
        (lambda x: x("stock") >= 40, 42),
        (lambda x: x("stock") >= 3 * x("sales"), 8),
        (lambda x: x("production") >= 4 * x("production", product="Nut"), 6),
    ],
)
def test_big_m_bounds_leave_room_for_goods_that_only_a_rule_wants(rule, made):
    sheets = {
        "Production": "Line|Product|Rate|Unit cost; Press|Bolt|100|1; Press|Nut|100|1",
        "Modes": "Line|Mode|Setup cost; Press|Bolt|1; Press|Nut|9",
        "Lines": "Line|Site; Press|Plant",
        "Stock": "Site|Product; Plant|Bolt",
        "Demand": "Site|Product|Quantity|Price; Plant|Bolt|2|99" + ("; Plant|Nut|2|99" if made == 6 else ""),
    }
    outcome = planned(rule, (1,), **sheets)
    assert sum(make.quantity for make in outcome.plan.makes if make.product == "Bolt") == approx(made)


def test_a_rule_without_a_limit_is_refused_where_a_fixed_cost_needs_one():
    unlimited = SHOP | {"Supply": SHOP["Supply"].replace("|100", "|")}
    with pytest.raises(InvalidInput, match=r'Rule "1" sets no upper limit to the purchase .* Fill in Max'):
        planned(lambda x: x("purchase", supplier="Dear") >= 0.3 * x("purchase"), (1,), **unlimited)


def test_shipments_are_named_by_both_ends():
    sheets = {
        "Supply": "Site|Product; Near|Tea; Far|Tea",
        "Lanes": "From|To|Unit cost; Near|Shop|1; Far|Shop|2",
        "Demand": SHOP["Demand"],
    }
    assert planned(lambda x: x("shipment", site="Near", to="Shop") <= 4, (1,), **sheets).objective == approx(
        50 - 4 - 12
    )


def test_a_rule_tells_loans_on_the_same_terms_apart_and_does_not_bind_free_cash(tmp_path):
    sheets = {
        "Settings": "Setting|Value; Opening cash|0",
        "Supply": "Site|Product|Unit cost; Shop|Tea|1",
        "Customers": "Customer|Payment terms; Inn|1",
        "Demand": "Site|Product|Customer|Period|Quantity|Price; Shop|Tea|Inn|1|10|5",
        "Loans": "Loan|Term|Rate|Rate per|Limit|Draws; A|1|0.1|term|6|1; B|1|0.1|term|6|1",
    }
    book = write_book(tmp_path / "Loans.xlsx", (1, 1), **sheets)
    result = scplan_xl.optimize(book, gap=0, rules=lambda model: model.add(model.amount("loan", loan="B") <= 1))
    assert result.objective == approx(7 * 3.9)
    assert result.kpis["financing_cost"] == approx(40 - 7 * 3.9)


def test_the_plan_at_list_prices_keeps_the_rule():
    sheets = {"Supply": "Site|Product; Shop|Tea", "Demand": "Site|Product|Quantity|Price|Slope; Shop|Tea|10|5|1"}
    outcome = planned(lambda x: x("sales") <= 4, (1,), **sheets)
    assert (outcome.objective, outcome.list_prices.objective) == approx((4 * (10 - 4), 4 * 5), rel=1e-4)


def test_an_order_is_tried_under_the_rules(press):
    order = {"Site": "Plant", "Product": "Bolt", "Period": 1, "Quantity": 2, "Price": 50}
    answer = scplan_xl.try_orders(press, order, rules=lambda model: model.add(model.amount("sales", period=1) <= 0))
    assert answer.details["orders"][0]["answer"] == "no"
    assert scplan_xl.try_orders(press, order).details["orders"][0]["answer"] != "no"


def test_the_restricted_and_pooled_models_keep_the_rule(monkeypatch):
    plants = "ABCDEF"
    sheets = {
        "Supply": "Site|Product|Origin|Unit cost;" + ";".join(f"{p}|Tea|{p}|1" for p in plants),
        "Lanes": "From|To|Unit cost;" + ";".join(f"{p}|{q}|1" for p in plants for q in plants if p != q),
        "Customers": "Customer|Origins; Inn|A",
        "Demand": "Site|Product|Customer|Quantity|Price;" + ";".join(f"{p}|Tea|Inn|10|5" for p in plants),
    }
    monkeypatch.setattr(restricted, "_near", lambda case, whole: whole)
    monkeypatch.setattr(restricted, "_search_whole", lambda *_: pytest.fail("The pooled model gave no proof."))
    assert planned(lambda x: x("purchase") <= 25, (1,), **sheets).objective == approx(10 * 4 + 15 * 3)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (lambda m: m.amount("production", product="Bolts"), 'no product "Bolts". Did you mean "Bolt"?'),
        (lambda m: m.amount("production", period=0), 'no period "0"'),
        (lambda m: m.amount("make"), '"make" is no kind of amount. Use production, shipment'),
        (lambda m: m.amount("stock", line="Press"), '"line" is no key of stock.'),
        (lambda m: m.add(m.amount("sales") * m.amount("stock") <= 1), "A rule must be linear"),
        (lambda m: m.add(m.amount("sales") ** 2 <= 1), "A rule must be linear"),
        (lambda m: m.add(m.amount("sales") < 1), "A rule must be linear"),
        (lambda m: m.add(m.amount("sales"), "aim"), 'Rule "aim" cannot be added: it is no constraint'),
        (lambda m: m.add(True), "A rule cannot use !="),
        (lambda m: m.add(FOREIGN <= 1), "a variable that is no amount"),
        (lambda m: m.amount("sales") and m.add(FOREIGN <= 1), "a variable that is no amount"),
        (lambda m: m.add(m.amount("sales") + FOREIGN <= 1), "a variable that is no amount"),
        (lambda m: m.amount("sales") <= 1, "added no rule"),
        (lambda m: {}["cap"], "test_added_rules.py. KeyError: 'cap'"),
    ],
)
def test_a_mistake_in_the_rules_is_invalid_input(press, rules, message):
    with pytest.raises(InvalidInput, match=re.escape(message)):
        scplan_xl.optimize(press, rules=rules)


OTHER = pulp.LpProblem("other")
FOREIGN = OTHER.add_variable("sales_0")  # named as the first amount of sales is


def test_other_planners_refuse_rules():
    with pytest.raises(InvalidInput, match="events planner takes no rules"):
        scplan_xl.optimize(ROOT / "templates" / "loans.xlsx", rules=lambda m: m.add(m.amount("sales") <= 1))


def test_rules_in_conflict_are_named_and_no_cell_is(press):
    def rules(model):
        model += model.amount("stock") <= 50, "harmless"
        model += model.amount("production") <= 8, "cap"
        model += model.amount("sales") >= 9, "promise"

    result = scplan_xl.optimize(press, rules=rules)
    assert result.status == "infeasible"
    assert '"cap" and "promise" together. Without added rules there is a plan.' in result.message
    assert [problem.cell for problem in result.problems] == [None, None]
    assert scplan_xl.why(press, rules=rules).details["rules"] == ["cap", "promise"]


def test_cells_are_blamed_where_there_is_no_plan_without_the_rules(tmp_path):
    demand = "Site|Product|Period|Quantity|Min; Plant|Bolt|1|15|15"
    book = write_book(tmp_path / "Press.xlsx", (1, 1), **PRESS | {"Demand": demand})
    result = scplan_xl.optimize(book, rules=lambda model: model.add(model.amount("stock") <= 50))
    assert ("Demand", "E2") in [(problem.sheet, problem.cell) for problem in result.problems]


def test_the_rules_are_called_once_and_the_report_and_its_explanations_know_them(press, tmp_path):
    calls = []

    def rules(model):
        calls.append(model.periods)
        model += model.amount("production") <= 12, "power cap"

    result = scplan_xl.optimize(press, rules=rules)
    summary = openpyxl.load_workbook(result.save(tmp_path / "Out.xlsx").path)["Summary"]
    assert any('1 added rule from Python, not kept in the workbook: "power cap"' in str(row) for row in summary.values)
    answer = scplan_xl.why_short(result)
    assert "power cap" in answer.tables["Why short"].to_csv()
    assert calls == [("1", "2")]


def random_rule(case, seed):
    draw = random.Random(seed)

    def rules(model):
        def amount():
            kind = draw.choice(("production", "production", "purchase", "shipment", "sales", "stock"))
            return model.amount(
                kind, product=draw.choice(PRODUCTS), period=draw.choice((*model.periods, model.periods))
            )

        model += amount() >= draw.choice((0, 0, 0.5, 2)) * amount() + draw.choice((0, 0, 5, 40))

    return evaluate(case, rules)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_derived_bound_cuts_off_the_best_plan_under_a_rule(seed, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG, "scplan_xl")
    lengths, sheets = random_sheets(seed)
    case = case_of(lengths, **sheets)
    limited = {key: replace(offer, max=min(offer.max, 300)) for key, offer in case.supply.items()}
    lanes = {key: replace(lane, max=min(lane.max, 300)) for key, lane in case.lanes.items()}
    case = replace(case, supply=limited, lanes=lanes, added_rules=random_rule(case, seed))
    first = outcome_of(case, solver="highs")
    without_shortcuts(monkeypatch)
    second = outcome_of(case, solver="highs")
    assert first.status == second.status
    assert first.status in ("optimal", "infeasible")
    assert (first.objective or 0) == approx(second.objective or 0, rel=1e-6, abs=1e-4)
    assert "Rejected" not in caplog.text
