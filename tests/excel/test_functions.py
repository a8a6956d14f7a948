"""The worksheet functions, called as the macros call them: through xlwings' call_udf."""

import importlib
import sys
from datetime import datetime

import pytest
import xlwings as xw

from scplan_xl.addin import functions
from scplan_xl.addin.functions import NOT_AVAILABLE
from scplan_xl.api import application
from scplan_xl.optimizing import unbounded

from .books import press_book

OMITTED = -2147352572
LOAN = {"Loans": "Loan|Term|Rate|Rate per; Bank|1|0.1|term; Dear|1|0.5|term"}


@pytest.fixture
def ask(xl, monkeypatch):
    udfs = importlib.import_module("xlwings.udfs")
    monkeypatch.setattr(sys.modules["xlwings._xlwindows"], "BOOK_CALLER", None)
    for function in functions.FUNCTIONS.values():
        udfs.xlfunc(function)  # on Linux, xw.func does nothing

    def call(name, *arguments):
        monkeypatch.delattr(xw.Book, "_mock_caller", raising=False)
        book = xl.application.ActiveWorkbook
        caller = book.Worksheets(1).Range("Z1")
        arguments = [OMITTED if argument is None else argument for argument in arguments]
        with pytest.MonkeyPatch.context() as patch:
            for module in (application, unbounded):
                patch.setattr(module, "optimize_case", None)  # they never start a solve
            answer = udfs.call_udf(functions.__name__, name, arguments, book, caller)
        return answer if name == "check" else answer[0][0]

    return call


@pytest.mark.usefixtures("unpainted")
def test_the_periods_planner(xl, tmp_path, click, ask):
    """Period 1 pays 20 + 5 and is paid a period later, so it borrows 25 at 10%."""
    demand = "Site|Product|Customer|Period|Quantity|Price; Plant|Bolt|Acme|1|5|10; Plant|Bolt||2|15|10"
    sheets = {"Demand": demand, "Customers": "Customer|Payment terms; Acme|1", "Products": "Product; Bolt; Nut"}
    book = xl.open(press_book(tmp_path / "Book.xlsx", **sheets, **LOAN))
    click("optimize")
    bolt = xl.application.ActiveWorkbook.Worksheets("Products").Range("A2")
    expected = {
        ("kpi", "Profit"): 152.5,
        ("kpi", "service level"): 1,
        ("production",): 20,
        ("production", bolt, 2.0, "plant", "Press"): 10,
        ("production", "Nut"): 0,
        ("sales", "Bolt", "2"): 15,
        ("sales", None, None, None, "Acme"): 5,
        ("stock", "Bolt", 1.0): 5,
        ("stock", "Bolt"): 0,
        ("cash", 1.0): 0,
        ("cash",): 152.5,
        ("repayment", "Bank"): 27.5,
        ("repayment", None, 1.0): 0,
        ("repayment", "Dear"): 0,
    }
    assert [ask(*call) for call in expected] == pytest.approx(list(expected.values()), abs=1e-4)
    for slip in [("kpi", "proft"), ("production", "Blot"), ("stock", "Bolt", 3.0), ("repayment", "Bnak")]:
        assert ask(*slip) == NOT_AVAILABLE
    products = xl.application.ActiveWorkbook.Worksheets("Products")
    products.Range("C1").Formula = "=NA()"
    assert ask("production", products.Range("C1")) == NOT_AVAILABLE  # and not the total, as for a blank
    products.Names.Add("scplan_profit", "=Periods!$B$2")  # as on a copy of the Summary
    products.Activate()
    assert ask("kpi", "profit") == pytest.approx(152.5, abs=1e-4)
    book.sheets["Sales"].name = "My sales"
    assert ask("sales") == NOT_AVAILABLE


@pytest.mark.usefixtures("unpainted")
def test_the_events_planner(xl, tmp_path, click, ask):
    """One run of 5 for 2 each, sold for 10 each."""
    sheets = {
        "Settings": "Setting|Value; Planner|events; Opening cash|100",
        "Sites": "Site; Plant; Town",
        "Production": "Line|Product|Rate|Unit cost|Max; Press|Bolt|10|2|8",
        "Lanes": "From|To|Time; Plant|Town|0.1",
        "Stock": "Site|Product",
        "Demand": "Site|Product|Quantity|Price; Town|Bolt|5|10",
    }
    xl.open(press_book(tmp_path / "Book.xlsx", **sheets, **LOAN))
    click("optimize")
    calls = [("kpi", "profit"), ("production", "Bolt"), ("sales", "Bolt", None, "Town"), ("cash",), ("repayment",)]
    assert [ask(*call) for call in calls] == pytest.approx([40, 5, 5, 140, 0], abs=1e-4)


def test_the_rates_planner_with_dates_for_periods(xl, tmp_path, click, ask):
    """The press makes 10 a day, so 5 of the second day's 15 are made on the first."""
    sheets = {"Settings": "Setting|Value; Planner|rates", "Stock": "Site|Product|Holding cost; Plant|Bolt|1"}
    demand = "Site|Product|Period|Quantity; Plant|Bolt|1|2; Plant|Bolt|2|15"
    book = xl.open(press_book(tmp_path / "Book.xlsx", Demand=demand, **sheets))
    days = [datetime(2027, 1, 1), datetime(2027, 1, 2)]
    for title, cells in (("Periods", "A2:A3"), ("Demand", "C2:C3")):
        book.sheets[title].range(cells).raw_value = [[day] for day in days]
    click("optimize")
    calls = [("production", "Bolt", days[0]), ("stock", "Bolt", 46388.0), ("sales", None, "2027-01-02"), ("sales",)]
    assert [ask(*call) for call in calls] == pytest.approx([7, 5, 15, 17], abs=1e-4)
    assert ask("cash") == NOT_AVAILABLE


def test_before_any_plan_only_the_check_answers(xl, tmp_path, ask):
    book = xl.open(press_book(tmp_path / "Book.xlsx"))
    assert (ask("kpi", "profit"), ask("production"), ask("check")[1][0]) == (NOT_AVAILABLE, NOT_AVAILABLE, "OK")
    book.sheets["Periods"].range("B3").value = -1
    assert [row[:3] for row in ask("check")] == [["Kind", "Sheet", "Cell"], ["Error", "Periods", "B3"]]


def test_the_check_does_not_solve_to_see_whether_profit_is_endless(xl, tmp_path, ask):
    sheets = {"Supply": "Site|Product|Unit cost; Plant|Bolt|3", "Stock": "Site|Product|Final value; Plant|Bolt|4"}
    xl.open(press_book(tmp_path / "Book.xlsx", **sheets))
    assert "Error" not in [row[0] for row in ask("check")]
