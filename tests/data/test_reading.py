"""Different ways to write the same data, and files that cannot be read."""

from datetime import datetime

import openpyxl
import pytest
import xlsxwriter

import scplan_xl
from scplan_xl.io.load import build_case
from scplan_xl.io.xlsx.read import read_grids
from tests.support import PRESS, case_of, grids, write_book


@pytest.mark.parametrize(
    "sheets",
    [
        {"Demand": "Site|Product|Price|1|2; Plant|Bolt|10|5|15"},
        {"Production": "Rates for 2027;|;|unit  COST|Our note|rate|Product|Line;|2|new dies|10|BOLT|press"},
        {"Production": "Line|Product|Rate|Unit cost|Period; Press|Bolt|10|2|1; Press|Bolt|10|2|2"},
        {"Production": "Line|Product|Rate|Unit cost|Period; Press|Bolt|10|9|; Press|Bolt||2|1; Press|Bolt||2|2"},
        {"Sites": "Site", "Notes": "Anything|at all; 1|2"},
    ],
)
def test_another_layout_gives_the_same_case(sheets):
    assert case_of((1, 1), **PRESS | sheets) == case_of((1, 1), **PRESS)


def test_a_row_for_one_period_overrides_cell_by_cell():
    production = "Line|Product|Rate|Unit cost|Period; Press|Bolt|10|2|; Press|Bolt|4||2"
    outputs = case_of((1, 1), **PRESS | {"Production": production}).outputs.values()
    assert [(output.rate, output.unit_cost) for output in outputs] == [(10, 2), (4, 2)]


def test_dates_name_periods_and_start_the_calendar(tmp_path):
    book = openpyxl.load_workbook(write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS))
    book["Periods"]["A2"] = book["Demand"]["C2"] = datetime(2027, 1, 1)
    book["Periods"]["A3"], book["Demand"]["C3"] = datetime(2027, 1, 2), "2027-01-02"
    book.save(tmp_path / "Book.xlsx")
    case = build_case(read_grids((tmp_path / "Book.xlsx").read_bytes()))
    assert (case.calendar.names, case.calendar.start) == (("2027-01-01", "2027-01-02"), datetime(2027, 1, 1))
    assert [row.period for row in case.demand] == [0, 1]


def with_formula_as_rate(path, value):
    with xlsxwriter.Workbook(path) as book:
        for title, grid in grids((1, 1), **PRESS).items():
            sheet = book.add_worksheet(title)
            for number, cells in grid.items():
                sheet.write_row(number - 1, 0, cells)
        book.get_worksheet_by_name("Production").write_formula("C2", "=2*6", None, value)
    return path


def only_problem(path):
    with pytest.raises(scplan_xl.InvalidInput) as caught:
        scplan_xl.load(path)
    [problem] = caught.value.problems
    return str(problem)


def test_a_formula_is_read_by_its_stored_value(tmp_path):
    book = scplan_xl.load(with_formula_as_rate(tmp_path / "Book.xlsx", 12))
    assert book.tables["Production"]["Rate"].tolist() == [12]


def test_an_error_value_is_refused(tmp_path):
    problem = only_problem(with_formula_as_rate(tmp_path / "Book.xlsx", "#N/A"))
    assert problem.startswith("Production!C2: The cell shows the error #N/A")


def test_a_formula_that_was_never_calculated_is_no_blank(tmp_path):
    book = openpyxl.load_workbook(path := write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS))
    book["Production"]["D2"] = "=1+1"
    book.save(path)
    assert only_problem(path).startswith("Production!D2: This formula has never been calculated")


@pytest.mark.parametrize(
    ("content", "words"),
    [(None, "There is no file"), (b"Site,Product", "cannot be read as"), (b"\xd0\xcf\x11\xe0rest", "old .xls")],
)
def test_a_file_that_is_no_workbook_gets_the_way_out(tmp_path, content, words):
    if content:
        (tmp_path / "Book.xlsx").write_bytes(content)
    assert words in only_problem(tmp_path / "Book.xlsx")


def test_a_name_without_its_extension_gets_the_workbook_that_is_meant(tmp_path):
    (tmp_path / "Book.xlsm").touch()
    assert f'Did you mean "{tmp_path / "Book.xlsm"}"?' in only_problem(tmp_path / "Book")
