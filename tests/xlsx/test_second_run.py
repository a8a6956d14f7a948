"""A later run replaces our sheets and never the user's."""

import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from scplan_xl.io.xlsx.arrange import NO_RESULT
from scplan_xl.io.xlsx.references import FormulaReferences
from scplan_xl.report.layout import Column, Table

from .books import MAIN, TYPE, add_part, add_pivot, edit, listing, load, plain_book, report, rezip, run, swap
from .consistency import sheet_parts, unzip

TITLES = ["Demand", "Summary", "Shipments", "Stocks"]


@pytest.fixture
def first(tmp_path):
    return run(tmp_path, plain_book(), report(1))[0]


def with_formula(content, formula):
    return edit(content, lambda book: book["Demand"].cell(1, 3, formula))


def test_sheets_keep_their_place(tmp_path, first):
    def rearrange(book):
        book.move_sheet("Shipments", -2)
        book.create_sheet("Later")
        book["Summary"].sheet_state = book["Stocks"].sheet_state = "hidden"

    content, notes = run(tmp_path, edit(first, rearrange), report(2))
    book = load(content)
    assert book.sheetnames == ["Shipments", "Demand", "Summary", "Stocks", "Later"]
    assert (book.active.title, book["Summary"]["B3"].value, book["Stocks"].sheet_state) == ("Summary", 2, "hidden")
    assert notes == ()


def test_a_result_that_is_gone_takes_its_parts_and_names_along(tmp_path, first):
    def add_later_sheet(book):
        book.create_sheet("Later").defined_names.add(DefinedName("Here", attr_text="Later!$A$1"))

    content, _ = run(tmp_path, edit(first, add_later_sheet), report()[2:])
    book = load(content)
    assert book.sheetnames == ["Demand", "Stocks", "Later"]
    assert (list(book.defined_names), list(book["Later"].defined_names)) == ([], ["Here"])
    assert not [name for name in unzip(content) if "chart" in name or "drawing" in name]


def by_formula(book):
    book["Demand"]["C1"] = "=shipments!B2*2"


def by_table(book):
    book["Demand"]["C1"] = "=SUM(Shipments[Quantity])"


def by_name(book):
    book.defined_names.add(DefinedName("Shipped", attr_text="'Shipments'!$B$2"))


def by_chart(book):
    chart = BarChart()
    chart.add_data(Reference(book["Shipments"], 2, 2, 2, 3))
    book["Demand"].add_chart(chart)


def by_validation(book):
    book["Demand"].add_data_validation(DataValidation("list", formula1="Shipments!$A$2:$A$3", sqref="C1"))


@pytest.mark.parametrize("refer", [by_formula, by_table, by_name, by_chart, by_validation])
def test_a_result_that_is_referred_to_is_emptied_until_it_returns(tmp_path, first, refer):
    content = edit(first, refer)
    for _ in range(2):
        content, notes = run(tmp_path, content, report()[:1])
        book = load(content)
        assert book.sheetnames == TITLES[:3]
        assert (book["Shipments"]["A1"].value, book["Shipments"]["B2"].value) == (NO_RESULT, None)
        assert list(book["Shipments"].tables) == (["Shipments"] if refer is by_table else [])
        assert 'no sheet "Shipments"' in notes[0]
    book = load(run(tmp_path, content, report())[0])
    assert (book.sheetnames, book["Shipments"].tables["Shipments"].ref) == (TITLES, "A1:B3")


@pytest.mark.parametrize("source", ['name="Shipments"', 'ref="A1:B3" sheet="Shipments"'])
def test_the_source_of_a_pivot_table_is_kept(tmp_path, first, source):
    parts = unzip(first)
    add_pivot(parts, "Demand", source)
    assert list(sheet_parts(unzip(run(tmp_path, rezip(parts), report()[:1])[0]))) == TITLES[:3]


def test_a_lost_cell_name_gives_no_value_until_it_returns(tmp_path, first):
    content, _ = run(tmp_path, with_formula(first, "=Profit*2"), report()[1:])
    assert load(content).defined_names["Profit"].value == "#N/A"
    assert load(run(tmp_path, content, report())[0]).defined_names["Profit"].value == "'Summary'!$B$3"


def test_a_lost_column_stays_while_it_is_referred_to(tmp_path, first):
    narrow = listing("Shipments", ["Product"], [["A"]])
    content, notes = run(tmp_path, with_formula(first, "=SUM(Shipments[Quantity])"), [narrow])
    assert list(load(content)["Shipments"].values) == [("Product", "Quantity"), ("A", None)]
    assert 'no column "Quantity"' in notes[0]
    assert load(run(tmp_path, with_formula(content, "=1"), [narrow])[0])["Shipments"].max_column == 1


def test_a_lost_column_with_no_room_keeps_a_table_of_its_own(tmp_path, first):
    crowded = listing("Shipments", ["Product"], [["A"]])
    crowded.tables.append(Table("Neighbour", 0, 1, [Column("Site")], []))
    content = with_formula(first, "=SUM(Shipments[Quantity])")
    for _ in range(2):
        content, notes = run(tmp_path, content, [crowded])
        tables = load(content)["Shipments"].tables
        assert dict(tables.items()) == {"Shipments_plan": "A1:A2", "Neighbour": "B1:B2", "Shipments": "A3:B4"}
        assert '"Shipments_plan"' in notes[0]


@pytest.mark.parametrize(
    ("formula", "stale"),
    [("=Summary!B3", True), ("=Profit", True), ("=SUM(Cash[In])", True), ('=IF(A1="Profit",B1,0)', False)],
)
def test_excel_recalculates_only_if_a_formula_reads_results(tmp_path, first, formula, stale):
    parts = unzip(with_formula(first, formula))
    swap(parts, "xl/workbook.xml", 'fullCalcOnLoad="1"', "")
    assert (b"fullCalcOnLoad" in unzip(run(tmp_path, rezip(parts), report())[0])["xl/workbook.xml"]) == stale


def test_a_formula_typed_on_a_result_sheet_leaves_the_calculation_chain(tmp_path, first):
    parts = unzip(edit(first, lambda book: book["Summary"].cell(1, 8, "=1+1")))
    chain = f'<calcChain xmlns="{MAIN}"><c r="H1" i="2"/></calcChain>'
    add_part(parts, "xl/workbook.xml", "calcChain", "xl/calcChain.xml", chain, TYPE + "calcChain+xml")
    assert "xl/calcChain.xml" not in unzip(run(tmp_path, rezip(parts), report())[0])


def test_the_users_summary_stays_and_ours_keeps_its_other_name(tmp_path):
    content, notes = run(tmp_path, plain_book("SUMMARY", "Summary (plan)"), report(1))
    assert notes == ('The sheet "SUMMARY" is yours, so that result is on "Summary (plan 2)".',)
    assert b"'Summary (plan 2)'!$B$6:$B$9" in unzip(content)["xl/charts/chart1.xml"]
    content, _ = run(tmp_path, content, report(2))
    assert load(content)["SUMMARY"]["A1"].value == "mine"
    book = load(run(tmp_path, edit(content, lambda book: book.remove(book["SUMMARY"])), report(3))[0])
    assert book.sheetnames == ["Summary (plan)", "Summary (plan 2)", "Shipments", "Stocks"]
    assert (book["Summary (plan)"]["A1"].value, book["Summary (plan 2)"]["B3"].value) == ("mine", 3)


def test_a_renamed_sheet_is_the_users_for_good(tmp_path, first):
    parts = unzip(first)
    swap(parts, "xl/workbook.xml", 'name="Summary"', 'name="March"')
    for part in ("xl/workbook.xml", "xl/charts/chart1.xml"):
        swap(parts, part, "'Summary'!", "March!")
    content, _ = run(tmp_path, rezip(parts), report(2))
    book = load(content)
    assert (book["March"]["B3"].value, book["Summary"]["B3"].value) == (1, 2)
    assert (list(book["March"].tables), list(book["Summary"].tables)) == (["Cash"], ["Cash_plan"])
    assert book.defined_names["Profit"].value == "March!$B$3"

    def rename_back(book):
        book.remove(book["Summary"])
        book["March"].title = "Summary"

    assert load(run(tmp_path, edit(content, rename_back), report(3))[0])["Summary"]["B3"].value == 1


def test_a_copied_sheet_is_the_users(tmp_path, first):
    def copy_as_excel_does(book):
        copy = book.copy_worksheet(book["Summary"])
        copy.title = "Summary (2)"
        copy.defined_names.add(DefinedName("scplan_sheet", attr_text='"Summary"', hidden=True))
        copy.defined_names.add(DefinedName("Profit", attr_text="'Summary (2)'!$B$3"))

    book = load(run(tmp_path, edit(first, copy_as_excel_does), report(2))[0])
    assert (book["Summary (2)"]["B3"].value, book["Summary"]["B3"].value) == (1, 2)
    assert book.defined_names["Profit"].value == "'Summary'!$B$3"


def test_a_deleted_sheet_returns_with_its_cell_names(tmp_path, first):
    def delete_as_excel_does(book):
        book.remove(book["Summary"])
        book.defined_names["Profit"].value = "#REF!$B$3"

    content, notes = run(tmp_path, edit(first, delete_as_excel_does), report())
    assert (load(content).defined_names["Profit"].value, notes) == ("'Summary'!$B$3", ())


def test_a_sheet_that_holds_the_users_pivot_table_is_theirs(tmp_path, first):
    parts = unzip(first)
    add_pivot(parts, "Shipments", 'name="Shipments"')
    content, notes = run(tmp_path, rezip(parts), report())
    after, part = unzip(content), sheet_parts(parts)["Shipments"]
    assert list(sheet_parts(after)) == [*TITLES, "Shipments (plan)"]
    assert after[part] == parts[part]
    assert "pivot table" in notes[0]


def test_the_users_names_and_tables_win(tmp_path):
    def fill(book, sheet):
        book.define_name("cash", "=Demand!$B$1")
        book.define_name("Profit", "=Demand!$A$1")
        sheet.add_table("A3:B4", {"name": "SHIPMENTS"})

    content = plain_book(fill=fill)
    for _ in range(2):
        content, notes = run(tmp_path, content, report())
        book = load(content)
        tables = [name for sheet in book for name in sheet.tables]
        assert tables == ["SHIPMENTS", "Cash_plan", "Shipments_plan", "Stocks"]
        assert book.defined_names["Profit"].value == "Demand!$A$1"
        assert book.defined_names["Profit_plan"].value == "'Summary'!$B$3"
        assert len(notes) == 3


def test_the_name_that_vba_knows_a_sheet_by_is_kept(tmp_path, first):
    parts = unzip(first)
    swap(parts, sheet_parts(parts)["Summary"], "<sheetPr>", '<sheetPr codeName="Tabelle7">')
    assert load(run(tmp_path, rezip(parts), report())[0])["Summary"].sheet_properties.codeName == "Tabelle7"


def test_reading_references():
    formulas = ["'Bob''s plan'!A1+SUM(Jan:Mar!B2)", "[1]Far!A1+'[1]Far away'!A1", 'INDIRECT("Near!A"&1)', '"Quoted!A1"']
    found = FormulaReferences([], [*formulas, "RATE(Loans[[#This Row],[Cost '[net']]],Stock!A1)"])
    assert all(map(found.to_sheet, ["Bob's plan", "Jan", "Mar", "Near", "Stock"]))
    assert not any(map(found.to_sheet, ["Far", "Far away", "Quoted", "Loans"]))
    assert not any(map(found.to_name, ["Rate", "Stock", "Cost"]))
    assert found.to_column("Loans", "Cost [net]")
