"""The treasurer's sheets and figures, for both planners that plan cash."""

import shutil
import subprocess
from datetime import datetime

import openpyxl
import pytest
from pytest import approx

from scplan_xl.data.build import with_flags
from scplan_xl.io.frames import result_frames
from scplan_xl.io.xlsx.save import save_results
from scplan_xl.optimizing import optimize_case
from scplan_xl.report.build import build_report
from tests.events.random_cases import random_sheets
from tests.events.support import mill, settings
from tests.support import case_of, write_book

LOANS = "Loan|Term|Rate|Rate per|Limit|Kind; "
PLANNERS = ("periods", "events")


def planned(case):
    outcome = optimize_case(with_flags(case, gap=0), financing=True)
    assert outcome.status == "optimal"
    report = build_report(case, outcome)
    return outcome, report, result_frames(report.sheets)


def sheet_of(report, name):
    return next(sheet for sheet in report.sheets if sheet.name == name)


def bakery(planner, limit=100):
    """Up to 30 are bought on the first day for 2 each, and paid for by the customer two days later at 10 each."""
    demand = "Site|Product|Customer|Quantity|Price|Period; Shop|Flour|Ann|30|10|" + "1" * (planner == "periods")
    return case_of(
        (1, 1, 1),
        Settings=f"Setting|Value; Planner|{planner}; Start|2027-03-01; Currency|EUR",
        Sites="Site|Latest; Shop|" + "0" * (planner == "events"),
        Supply="Site|Product|Unit cost; Shop|Flour|2",
        Customers="Customer|Payment terms; Ann|2",
        Demand=demand,
        Loans=LOANS + f"Bank|1|0.01|term|{limit}",
    )


@pytest.mark.parametrize("planner", PLANNERS)
def test_the_loan_plan_and_the_debt_against_its_limit(planner):
    _, report, tables = planned(bakery(planner))
    loans, debt = tables["Loan plan"], tables["Debt plan"]
    assert loans[["Drawn", "Due"]].to_numpy().tolist() == [["1", "2"], ["2", "3"]]
    assert list(loans["Amount"]) == approx([60, 60.6])
    assert list(loans["Interest"]) == approx([0.6, 0.606])
    assert list(loans["Effective annual rate"]) == approx([1.01**365 - 1] * 2)
    assert (loans["Refinances"][1], *loans["Refinanced"]) == ("Bank", 0, approx(60.6))
    assert loans["Due at"][0] == loans["Drawn at"][1] == datetime(2027, 3, 2, 12 if planner == "periods" else 0)
    assert list(debt["Closing"]) == approx([60, 60.6, 0])
    assert list(debt["Unused"]) == approx([40, 39.4, 100])
    assert report.kpis["peak_debt"] == approx(60.6)


@pytest.mark.parametrize("planner", PLANNERS)
@pytest.mark.parametrize(("limit", "bought"), [(100, 30), (40.4, 20)])
def test_financing_costs_its_interest_and_the_sales_that_it_cannot_fund(planner, limit, bought):
    _, report, _ = planned(bakery(planner, limit))
    cost = 8 * (30 - bought) + 2 * bought * (1.01**2 - 1)
    assert (report.kpis["free_cash_profit"], report.kpis["financing_cost"]) == approx((240, cost))
    assert any(f"Financing costs this plan {cost:.2f} EUR." in str(cell.value) for cell in report.sheets[0].cells)


@pytest.mark.parametrize("planner", PLANNERS)
def test_the_least_credit_may_be_dearer_than_the_plans(planner):
    # Rolling the cheap loan over borrows its interest too. The dear one owes 100 throughout.
    case = case_of(
        (1, 1, 1, 1),
        Settings=f"Setting|Value; Planner|{planner}",
        Cash_flows="Period|Amount; 1|-100; 4|200",
        Loans=LOANS + "Short|1|0.01|term; Long|3|0.1|term",
    )
    outcome, report, _ = planned(case)
    assert (report.kpis["peak_debt"], report.kpis["least_credit"]) == approx((100 * 1.01**2, 100))
    assert outcome.financing.least_credit_proven


def indebted():
    """50 are due in period 2 and must be borrowed again; 30 are owed, and 10 on deposit, until after the plan."""
    return case_of(
        (1, 1, 1),
        Cash_flows="Period|Amount; 3|100",
        Loans=LOANS + "Bank|1|0.1|term|100; Fund|9|0.01|term||deposit",
        Open_loans="Loan|Amount|Due|Interest; Bank|50|1.5|2; Bank|30|7|1; Fund|10|8",
    )


def test_open_loans_are_debt_from_the_start():
    _, report, tables = planned(indebted())
    assert tables["Loan plan"][["Drawn", "Due", "Refinanced"]].to_numpy().tolist() == [
        ["before the start", "2", 0],
        ["before the start", "after the plan", 0],
        ["before the start", "after the plan", 0],
        ["2", "3", approx(52)],
    ]
    assert list(tables["Debt plan"]["Opening"]) == approx([80, 80, 82, 10, 10, 10])
    assert list(tables["Cash plan"]["Debt"]) == approx([80, 82, 30])
    assert (report.kpis["peak_debt"], report.kpis["least_credit"]) == approx((82, 82))


def test_the_gantt_dates_every_run_shipment_delivery_and_loan():
    case = mill(Settings=settings("Start|2027-03-01"), Loans=LOANS + "Bank|3.5|0.1|term")
    rows = {}
    for cell in sheet_of(planned(case)[1], "Gantt").cells:
        rows.setdefault(cell.row, {})[cell.column] = cell.value
    shown = {row[0]: (row[2], row[3].day, row[4].day, row[4].hour) for row in list(rows.values())[3:] if row.get(2)}
    assert shown == {
        "Stones": (30, 1, 4, 0),
        "Mill to Shop": (30, 4, 5, 0),
        "Shop": (30, 5, 5, 0),
        "Bank": (60, 1, 4, 12),
    }


def test_a_long_statement_prints_on_several_pages_with_its_title_on_the_first():
    case = case_of([1] * 52, Cash_flows="Period|Amount; 1|1000000")
    sheet = sheet_of(planned(case)[1], "Cash statement")
    assert sheet.pages_wide > 1
    assert [cell.column for cell in sheet.cells if cell.row < 2] == [1, 1]


def cases_with_every_kind_of_line():
    flows = {
        "Cash_flows": "Period|Amount; 1|-100; 2|300; 4|-50",
        "Loans": LOANS + "A|1|0.013|term; B|1|0.007|term||deposit",
    }
    yield bakery("periods")
    yield indebted()
    yield case_of((1, 1, 1, 1), Settings="Setting|Value; Opening cash|20; Minimum cash|5", **flows)
    yield mill(Settings=settings("Opening cash|100", "Minimum cash|5", "Cash carry-over|no"))
    periods, sheets = random_sheets(0)
    yield case_of(periods, **sheets)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_statements_formulas_work_out_to_the_verifiers_figures(tmp_path):
    accounts = {}
    for number, case in enumerate(cases_with_every_kind_of_line()):
        outcome, report, tables = planned(case)
        path = tmp_path / f"{number}.xlsx"
        save_results(write_book(tmp_path / "input.xlsx").read_bytes(), [sheet_of(report, "Cash statement")], path)
        book = openpyxl.load_workbook(path)  # saving drops every cached value
        assert all(
            str(cell.value).startswith("=")
            for row in book["Cash statement"].iter_rows()
            if row[0].value in ("Net change", "Closing cash")
            for cell in row[1 : len(case.calendar.names) + 2]
        )
        book.save(path)
        accounts[path.name] = outcome.accounts, tables["Cash plan"]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", *accounts]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)

    for name, (verified, cash_plan) in accounts.items():
        sheet = openpyxl.load_workbook(tmp_path / "saved" / name, data_only=True)["Cash statement"]
        periods = len(verified.closing_cash)
        rows = {row[0]: row[1 : periods + 2] for row in sheet.iter_rows(values_only=True)}
        assert rows["Closing cash"] == approx((*verified.closing_cash, verified.closing_cash[-1]), abs=0.006)
        assert rows["Opening cash"][1:periods] == rows["Closing cash"][: periods - 1]
        for item, amounts in verified.cash.items():
            assert rows[item.value] == approx((*amounts, sum(amounts)), abs=1e-5)
        for label in ("Debt", "On deposit"):
            assert rows.get(label, (0,) * periods)[:periods] == approx(tuple(cash_plan[label]), abs=0.006)
