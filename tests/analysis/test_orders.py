"""The press makes 10 a period at 2 each, and all 20 already sell at 10."""

import json
import threading

import openpyxl
import pytest
from typer.testing import CliRunner

import scplan_xl
from scplan_xl.analysis.whatif import orders
from scplan_xl.cli import app
from tests.support import PRESS, write_book

HEADER = "Order|Site|Product|Period|Quantity|Price"


@pytest.fixture
def ask(tmp_path, monkeypatch):
    monkeypatch.setattr(orders, "run_all", lambda tasks, *_: [task(threading.Event()) for task in tasks])

    def asked(rows, **sheets):
        book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS | sheets, New_orders=f"{HEADER};{rows}")
        return scplan_xl.try_orders(book, gap=0)

    return asked


def test_an_order_that_fits_displaces_nothing(ask):
    answer = ask("A|Plant|Bolt|1|3|4", Demand="Site|Product|Period|Quantity|Price; Plant|Bolt|1|5|10")
    assert answer.message == (
        "A: Yes. All 3 box can be delivered on time. Profit rises by 6 (15.0%). It displaces nothing."
    )


def test_a_cheap_order_displaces_demand_and_does_not_pay(ask):
    # Four boxes fetch 5 in place of 10, and are no longer held for 1.
    answer = ask("A|Plant|Bolt|1|4|5")
    (order,) = answer.details["orders"]
    assert (order["answer"], order["profit_change"]) == ("yes", -16)
    assert [(row["cell"], row["lost"]) for row in order["displaced"]] == [("D3", 4)]
    assert "about 4 more a unit" in answer.message
    assert list(answer.tables["Displaced"]["Lost"]) == [4]


def test_promises_are_kept_so_that_only_a_part_or_nothing_fits(ask):
    demand = "Site|Product|Period|Quantity|Min|Price; Plant|Bolt|1|10|10|10; Plant|Bolt|2|15|3.5|10"
    rows = "Late|Plant|Bolt|2|9|20; Soon|Plant|Bolt|1|1|20; Two|Plant|Bolt|2|4|9; Two|Plant|Bolt|2|4|8"
    rows += "; Odd|Plant|Blot|1|1|"
    answer = ask(rows, Demand=demand)
    assert [(o["answer"], [line["taken"] for line in o["lines"]]) for o in answer.details["orders"]] == [
        ("partly", [6.5]),
        ("no", [0]),
        ("partly", [4, 2.5]),
        ("invalid", []),
    ]
    assert [(problem.sheet, problem.cell) for problem in answer.problems] == [("New orders", "C6")]


def test_demand_that_may_wait_is_delayed(ask):
    stock = "Site|Product|Holding cost|Backlog cost; Plant|Bolt|1|1"
    answer = ask("A|Plant|Bolt|1|4|9", Stock=stock, Demand="Site|Product|Period|Quantity|Price; Plant|Bolt|1|10|10")
    assert answer.message.endswith("Profit rises by 24 (30.0%). It delays 4 box of other demand.")


def test_without_a_plan_to_begin_with_the_conflict_is_named(ask):
    answer = ask("A|Plant|Bolt|2|1|5", Demand="Site|Product|Period|Quantity|Min; Plant|Bolt|1|12|12")
    assert (answer.status, answer.problems[0].cell) == ("infeasible", "E2")


def test_an_order_from_flags(tmp_path):
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS)
    flags = ["order", str(book), "--json", "--site", "plant", "--product", "Bolt", "--period", "1", "--price", "20"]
    refused = CliRunner().invoke(app, flags)
    assert refused.exit_code == 2
    assert json.loads(refused.stdout)["problems"] == [
        {"sheet": None, "cell": None, "message": "Quantity is blank. Give it with --quantity."}
    ]
    (order,) = json.loads(CliRunner().invoke(app, [*flags, "--quantity", "12"]).stdout)["orders"]
    assert (order["answer"], order["lines"][0]["taken"], order["profit_change"]) == ("partly", 10, 105)


def test_an_order_for_the_events_planner(tmp_path):
    # One run of at most 100 boxes, of which 80 sell at 10 so far.
    sheets = PRESS | {
        "Settings": "Setting|Value; Planner|events",
        "Sites": "Site; Plant; Shop",
        "Lanes": "From|To; Plant|Shop",
        "Stock": "Site|Product",
        "Demand": "Site|Product|Quantity|Price; Shop|Bolt|80|10",
    }
    order = {"Site": "Shop", "Product": "Bolt", "Quantity": 50, "Price": 12}
    (found,) = scplan_xl.try_orders(write_book(tmp_path / "Book.xlsx", (10,), **sheets), order, gap=0).details["orders"]
    assert (found["answer"], found["profit_change"], found["displaced"][0]["lost"]) == ("yes", 260, 30)


@pytest.mark.parametrize(
    ("period", "sheets"),
    [
        (
            1,
            {
                "Demand": "Site|Product|Period|Quantity|Price|Customer; Plant|Bolt|1|5|10|Acme",
                "Locks": "Lock|Customer|Period|Min; sales|Acme|1|2",
            },
        ),
        (
            1,
            {
                "Demand": "Site|Product|Period|Quantity|Price; Plant|Bolt|1|5|10",
                "Price_points": "Site|Product|Price|Share; Plant|Bolt|10|1; Plant|Bolt|20|0",
            },
        ),
        (
            "",
            {
                "Settings": "Setting|Value; Planner|events",
                "Sites": "Site|Latest; Plant; Shop; Port|9",
                "Lanes": "From|To; Plant|Shop; Plant|Port; Port|Shop",
                "Stock": "Site|Product",
                "Demand": "Site|Product|Quantity|Price; Port|Bolt|5|10",
            },
        ),
    ],
    ids=["sales lock", "price points", "delivery window"],
)
def test_rules_about_other_demand_do_not_spoil_an_order(ask, period, sheets):
    (order,) = ask(f"A|{'Plant' if period else 'Shop'}|Bolt|{period}|3|15", **sheets).details["orders"]
    assert (order["answer"], order["profit_change"]) == ("yes", pytest.approx(39))


def test_a_name_like_a_formula_stays_text(tmp_path, ask):
    sheets = {"Demand": "Site|Product|Period|Quantity|Price|Customer; Plant|Bolt|1|10|10|Acme"}
    book = scplan_xl.load(write_book(tmp_path / "Other.xlsx", (1,), **PRESS | sheets))
    order = {"Site": "Plant", "Product": "Bolt", "Period": 1, "Customer": "=1+1", "Quantity": 2, "Price": 20}
    saved = openpyxl.load_workbook(scplan_xl.try_orders(book, order, solver="highs").save().path)
    assert [cell.data_type for row in saved["Order answers"] for cell in row if cell.value == "=1+1"] == ["s"]


def test_an_order_goes_before_a_queue_of_waiting_demand(ask):
    stock = "Site|Product|Holding cost|Backlog cost; Plant|Bolt|1|1"
    demand = "Site|Product|Period|Quantity|Price; Plant|Bolt|1|10|10"
    backlog = "Site|Product|Quantity|Price; Plant|Bolt|1|10; Plant|Bolt|1|10"
    answer = ask("A|Plant|Bolt|1|4|10", Stock=stock, Demand=demand, Backlog=backlog)
    assert answer.message.endswith("Profit rises by 28 (29.8%). It delays 4 box of other demand.")
