"""Formulas and links on result sheets, and the warning that the inputs have changed."""

import io
import shutil
import subprocess
from datetime import datetime, time

import openpyxl
import pytest

from scplan_xl.io.xlsx import change_detection
from scplan_xl.io.xlsx.save import save_results
from scplan_xl.report.layout import INPUTS_CHANGED, Cell, Column, Formula, Link, Sheet, Table
from tests.support import PRESS, write_book

from .books import load, rezip, rich_book, run, swap
from .consistency import unzip

ODD = 'Bob\'s "#1" & <co>'
CHANGED = "Inputs have changed since this plan was made: "


def test_formulas_keep_their_text_and_their_result(tmp_path):
    cells = [Cell(0, 0, Formula('IF(A2<1,"a&b","")', "a&b")), Cell(0, 1, Formula("A2*2", 0.5)), Cell(1, 0, 0.25)]
    table = Table("Sums", 4, 0, [Column("Twice")], [[Formula("A2*2", 0.5)]])
    content, _ = run(tmp_path, rich_book(), [Sheet("Out", cells, [table])])
    places = ("A1", "B1", "A6")
    assert [load(content)["Out"][at].value for at in places] == ['=IF(A2<1,"a&b","")', "=A2*2", "=A2*2"]
    assert [load(content, data_only=True)["Out"][at].value for at in places] == ["a&b", 0.5, 0.5]


def test_the_calculation_chain_goes_when_it_lists_a_formula_of_an_earlier_run(tmp_path):
    parts = unzip(run(tmp_path, rich_book(), [Sheet("Out", [Cell(0, 0, Formula("1+1", 2.0))])])[0])
    sheet_id = parts["xl/workbook.xml"].decode().partition('name="Out" sheetId="')[2].partition('"')[0]
    swap(parts, "xl/calcChain.xml", "</calcChain>", f'<c r="A1" i="{sheet_id}"/></calcChain>')
    assert "xl/calcChain.xml" not in unzip(run(tmp_path, rezip(parts), [Sheet("Out", [Cell(0, 0, 2)])])[0])


def test_links_lead_to_sheets_with_any_title(tmp_path):
    table = Table("Places", 2, 0, [Column("Cell")], [[Link("=B7", ODD, "B7")]])
    content, _ = run(tmp_path, rich_book(), [Sheet("Out", [Cell(0, 0, Link("Go", "Demand", "A1"))], [table])])
    sheet = load(content)["Out"]
    assert [(sheet[at].value, sheet[at].data_type, sheet[at].hyperlink.location) for at in ("A1", "A4")] == [
        ("Go", "s", "'Demand'!A1"),
        ("=B7", "s", "'Bob''s \"#1\" & <co>'!B7"),
    ]


def test_formulas_and_links_follow_a_result_that_had_to_take_another_title(tmp_path):
    cells = [Cell(0, 0, Formula("'Demand'!A1", 1.0)), Cell(1, 0, Link("Go", "Demand", "A1"))]
    sheet = load(run(tmp_path, rich_book(), [Sheet("Out", cells), Sheet("Demand", [Cell(0, 0, 1)])])[0])["Out"]
    assert (sheet["A1"].value, sheet["A2"].hyperlink.location) == ("='Demand (plan)'!A1", "'Demand (plan)'!A1")


def planned(path):
    """With cells of every kind beside the data."""
    book = openpyxl.load_workbook(write_book(path, (1, 1), **PRESS))
    book["Products"]["D1"] = "Notes"
    for row, value in enumerate(
        [True, "#N/A", datetime(2027, 1, 4, 8, 20), time(7, 5), "007", "=1+1", " ", 0, -2.5], 2
    ):
        book["Products"].cell(row, 4, value)
    book.create_sheet("Lanes")
    book.save(path)
    save_results(path.read_bytes(), [Sheet("Summary", [Cell(0, 0, INPUTS_CHANGED)])], path)
    return path.read_bytes()


EDITS = {
    "nothing": ({}, None),
    "a_number": ({"Demand!D2": 5.001}, "Demand"),
    "two_swapped": ({"Demand!D2": 15, "Demand!D3": 5}, "Demand"),
    "a_letter": ({"Lines!A2": "Dress"}, "Lines"),
    "a_zero_cleared": ({"Products!D9": None}, "Products"),
    "a_blank_made_zero": ({"Products!C2": 0}, "Products"),
    "a_row_far_below": ({"Sites!A90": "Depot"}, "Sites"),
    "a_new_column": ({"Stock!F1": "Max"}, "Stock"),
    "an_empty_sheet_filled": ({"Lanes!A1": "From"}, "Lanes"),
    "two_sheets": ({"Sites!A2": "Mill", "Demand!E3": "#N/A"}, "Sites, Demand"),
    "a_formula_without_a_result": ({"Demand!A9": '=""'}, None),
    "another_run": ({"scplan inputs!B1": "run 0"}, "earlier"),
    "large_unchanged": ({}, None),
    "large_with_another_number": ({"Demand!D2": 6}, "Demand"),
}


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_spreadsheet_program_notices_changed_inputs(tmp_path, monkeypatch):
    content = planned(tmp_path / "Book.xlsx")
    monkeypatch.setattr(change_detection, "_MOST_CELLS", 0)
    large = planned(tmp_path / "Large.xlsx")
    for name, (edits, _) in EDITS.items():
        book = openpyxl.load_workbook(io.BytesIO(large if name.startswith("large") else content))
        for place, value in edits.items():
            title, _, cell = place.partition("!")
            book[title][cell] = value
        book.save(tmp_path / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*command, *(f"{name}.xlsx" for name in EDITS)], cwd=tmp_path, check=True, capture_output=True)
    shown = {
        n: openpyxl.load_workbook(tmp_path / "saved" / f"{n}.xlsx", data_only=True)["Summary"]["A1"] for n in EDITS
    }
    words = {None: None, "earlier": "This sheet is from an earlier plan."}
    assert {name: cell.value for name, cell in shown.items()} == {
        name: words.get(sheets, f"{CHANGED}{sheets}") for name, (_, sheets) in EDITS.items()
    }


def test_the_copy_of_the_inputs_is_hidden_and_replaced(tmp_path):
    path = tmp_path / "Book.xlsx"
    first = load(planned(path))
    save_results(path.read_bytes(), [Sheet("Summary", [Cell(0, 0, INPUTS_CHANGED)])], path)
    second = load(path.read_bytes())
    assert first.sheetnames == second.sheetnames
    assert (second["scplan inputs"].sheet_state, second.active.title) == ("hidden", "Summary")
    assert first["Summary"]["A1"].value == second["Summary"]["A1"].value
