"""The cycle through files and commands: edits, what changed, and what a rolled workbook keeps."""

import json
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table
from pytest import approx

import scplan_xl
from scplan_xl.analysis.rolling.roll import roll_case
from scplan_xl.data.sheet_names import RECORD_TITLE

from ..commands.test_cli import run
from ..support import PRESS, outcome_of, write_book
from .support import edit, later

STEEL = PRESS | {
    "Products": "Product; Bolt; Steel",
    "Recipes": "Product|Input|Quantity; Bolt|Steel|1",
    "Supply": "Site|Product|Max; Plant|Steel|12",
}
WIDE = PRESS | {"Demand": "Site|Product|Price|1|2|3|Remark; Plant|Bolt|10|5|15|4|mine"}


@pytest.fixture
def plan(tmp_path):
    def planned(periods=(1, 1), change=lambda book: None, **sheets):
        path = write_book(tmp_path / "Plant.xlsx", periods, **sheets)
        book = openpyxl.load_workbook(path)
        change(book)
        book.save(path)
        scplan_xl.optimize(path, gap=0).save()
        return path

    return planned


def answer(*arguments, status=0):
    result = run(*arguments, "--json")
    assert result.exit_code == status, result.stdout
    return json.loads(result.stdout)


def values(path, sheet):
    return [list(row) for row in openpyxl.load_workbook(path)[sheet].values]


def text(path, sheet):
    return "\n".join("|".join(str(cell) for cell in row if cell is not None) for row in values(path, sheet))


def test_an_unedited_plan_holds_at_its_own_value(plan):
    found = answer("verify", plan(**PRESS))
    assert (found["holds"], found["edits"], found["objective"], found["difference"]) == (True, [], 155, 0)


def test_an_edit_that_holds_is_priced_and_can_be_adopted(plan):
    path = plan(**PRESS)
    edit(path, "Production plan", G5=7)
    found = answer("verify", path)
    assert (found["holds"], found["difference"], found["edits"][0]["cell"]) == (True, approx(134 - 155), "G5")
    assert "Sales|200|170|-30" in text(path, "Edited plan")
    assert answer("roll", path, status=2)["problems"][0]["cell"] == "G5"
    assert answer("verify", path, "--adopt")["adopted"]
    assert "Edited plan" not in openpyxl.load_workbook(path).sheetnames
    assert scplan_xl.load(answer("roll", path)["output"]).tables["Stock"]["Initial"].tolist() == [2]


def test_a_broken_rule_is_named_with_its_place(plan):
    path = plan(**PRESS)
    edit(path, "Production plan", G6=14)
    found = answer("verify", path, status=3)
    [problem] = found["problems"]
    assert (problem["sheet"], problem["cell"], found["objective"]) == ("Production plan", "G6", None)
    assert all(words in problem["message"] for words in ("Press", "period 2", "1.4"))
    assert "No change to the rest" in found["message"]


def test_the_rest_is_planned_anew_around_an_edit_that_does_not_hold(plan):
    path = plan(**STEEL)
    edit(path, "Purchases", E5=8)
    found = answer("verify", path, status=3)
    assert all(words in found["breaches"][0]["message"] for words in ("Steel", "period 1"))
    assert (found["holds"], found["objective"]) == (False, approx(180 - 36 - 3))


def test_rows_may_be_added_by_few_names_and_deleted(plan):
    path = plan(**PRESS, Loans="Loan|Term|Rate|Rate per; Bank|1|0.1|term")
    edit(path, "Loan plan", A5="bank", C5=1, D5=100)
    edit(path, "Production plan", **dict.fromkeys((f"{column}5" for column in "ABCDEFG"), None))
    edit(path, "Production plan", C7=1, F7="bolt", G7=9)
    assert answer("verify", path)["objective"] == approx(190 - 38 - 4 - 10)


@pytest.mark.parametrize(("cells", "cell"), [({"G5": "many"}, "G5"), ({"C5": "Never"}, "C5"), ({"F5": "Nut"}, "A5")])
def test_an_edit_that_cannot_be_read_is_an_error_in_its_cell(plan, cells, cell):
    path = plan(**PRESS)
    edit(path, "Production plan", **cells)
    assert [problem["cell"] for problem in answer("verify", path, status=2)["problems"]] == [cell]


def test_the_next_run_says_what_changed(plan):
    path = plan(**PRESS)
    edit(path, "Demand", C2=2, D2=12, C3=1, D3=5)  # the two rows swap places, and one quantity changes
    [change] = answer("changes", path)["changes"]
    assert (change["cell"], change["was"], change["is"]) == ("D2", "15", "12")
    answer("optimize", path)
    sheet = text(path, "What changed")
    assert all(words in sheet for words in ("Profit|155|134|-21", "Demand!D2", "1|Bolt on Press|10|7|-3"))


def test_a_damaged_or_newer_record_stops_no_plan(plan):
    path = plan(**PRESS)
    for cells, words in (({"A3": "#AAAA"}, "damaged"), ({"A2": 2}, "newer")):
        edit(path, RECORD_TITLE, **cells)
        assert words in scplan_xl.load(path).warnings[0].message
        assert "no plan to roll" in answer("roll", path, status=2)["problems"][0]["message"]
    assert answer("optimize", path)["objective"] == 155


def test_a_record_of_version_1_can_still_be_frozen_and_rolled():
    cells = json.loads(Path(__file__).with_name("record-1.json").read_text())
    case = later({RECORD_TITLE: {row: [cell] for row, cell in enumerate(cells, 1)}}, (1, 1), **STEEL)
    assert outcome_of(case, frozen_periods=2).objective == approx(155)
    assert roll_case(case, 1).rest.objective == approx(130)


def test_rolling_never_replaces_a_workbook(plan):
    path = plan(**PRESS)
    before = path.read_bytes()
    assert "never replaces" in answer("roll", path, "--out", path, status=2)["problems"][0]["message"]
    names = [scplan_xl.roll(path).path.name for _ in range(2)]
    assert (names, path.read_bytes()) == (["Plant from 2.xlsx", "Plant from 2 (2).xlsx"], before)


def test_a_plain_sheet_is_closed_up_and_keeps_its_look(plan):
    def decorate(book):
        book["Demand"]["E2"].font = Font(bold=True)
        book.create_sheet("Mine")["A1"] = "=1+1"

    saved = scplan_xl.roll(plan((1, 1, 1), decorate, **WIDE), extend=True)
    book = openpyxl.load_workbook(saved.path)
    assert values(saved.path, "Periods") == [["Period", "Length"], [2, 1], [3, 1], [4, 1]]
    assert values(saved.path, "Demand") == [
        ["Site", "Product", "Price", 2, 3, "Remark", 4],
        ["Plant", "Bolt", 10, 15, 4, "mine", 4],
    ]
    assert (book["Demand"]["D2"].font.b, book["Mine"]["A1"].value, "Summary" in book) == (True, "=1+1", False)
    assert answer("optimize", saved.path, "--freeze", 1)["objective"] == approx(230 - 18 * 2)


def test_cells_that_formulas_or_tables_refer_to_stay_where_they_are(plan):
    def refer(book):
        book.create_sheet("Mine")["A1"] = "=Periods!B3"
        for column, header in zip("DEF", "123", strict=True):
            book["Demand"][f"{column}1"] = header
        book["Demand"].add_table(Table(displayName="Forecast", ref="A1:G2"))

    saved = scplan_xl.roll(plan((1, 1, 1), refer, **WIDE))
    book = openpyxl.load_workbook(saved.path)
    assert (saved.notes, book["Periods"]["A3"].value, book["Periods"].row_dimensions[2].hidden) == ((), 2, True)
    assert book["Demand"].tables["Forecast"].column_names == values(saved.path, "Demand")[0]
    assert values(saved.path, "Demand")[1] == ["Plant", "Bolt", 10, None, 15, 4, "mine"]


def test_a_formula_that_builds_on_a_past_period_keeps_its_value(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "Plant.xlsx") as book:
        periods, supply = book.add_worksheet("Periods"), book.add_worksheet("Supply")
        day = book.add_format({"num_format": "yyyy-mm-dd"})
        periods.write_row(0, 0, ["Period", "Length"])
        periods.write_column(1, 1, [7, 7, 7])
        periods.write_datetime(1, 0, datetime(2027, 1, 4), day)
        periods.write_formula(2, 0, "=A2+7", day, 46398)
        periods.write_formula(3, 0, "=A3+7", day, 46405)
        supply.write_row(0, 0, ["Site", "Product"])
        supply.write_row(1, 0, ["P", "A"])
    scplan_xl.optimize(path).save()
    saved = scplan_xl.roll(path)
    assert [row[0] for row in values(saved.path, "Periods")[2:]] == [datetime(2027, 1, 11), "=A3+7"]
    assert (saved.path.name, "Periods!A3" in saved.notes[0]) == ("Plant from 2027-01-11.xlsx", True)


def test_the_opening_state_is_written_in_the_units_of_its_headers(plan):
    units = {
        "Products": "Product|Unit; Bolt|t",
        "Stock": "Site|Product|Initial (kg)|Holding cost; Plant|Bolt|0|1",
        "Settings": "Setting|Value; Currency|EUR; Opening cash (kEUR)|1",
    }
    saved = scplan_xl.roll(plan(**PRESS | units))
    assert (saved.notes, values(saved.path, "Stock")[1][2], values(saved.path, "Settings")[2][1]) == ((), 5000, 1.025)


def test_an_empty_sheet_is_filled_under_its_header_and_a_missing_one_is_added(plan):
    paid = {"Sites": "Site|Fixed cost; Plant|1", "Settings": "Setting|Value; Opening cash|99"}
    late = {"Customers": "Customer|Payment terms; X|1", "Receivables": "Due|Customer|Amount"}
    demand = {"Demand": "Site|Product|Period|Customer|Quantity|Price; Plant|Bolt|1|X|5|10"}
    saved = scplan_xl.roll(plan(**PRESS | paid | late | demand))
    assert values(saved.path, "Receivables") == [["Due", "Customer", "Amount"], [0.5, "X", 50]]
    assert (saved.notes, values(saved.path, "Already paid")[1][0]) == ((), "Plant")
