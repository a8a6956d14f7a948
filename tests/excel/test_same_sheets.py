"""The live adapter and the file adapter read the same grids and write the same sheets."""

import os
import threading
from datetime import datetime, time, timedelta

import pytest

import scplan_xl
from scplan_xl.data.grid import ErrorValue, Padded, Percent
from scplan_xl.data.sheet_names import input_sheet
from scplan_xl.io.live.platforms import native_for
from scplan_xl.io.live.read import read_book
from scplan_xl.io.live.write import write_book
from scplan_xl.io.load import build_case
from scplan_xl.io.template import InputTable, author_workbook
from scplan_xl.io.xlsx.read import read_grids
from scplan_xl.io.xlsx.save import with_results
from scplan_xl.report.layout import Area, Cell, Chart, Column, Formula, Link, Series, Sheet, Style, Table
from tools.generate import EXAMPLES

from .books import press_book
from .compare import file_charts, live_charts, loaded, saved, seen, sizes
from .conftest import EVERYWHERE

PERIODS = int(os.environ.get("SCPLAN_TEST_PERIODS", 2))
STANDARD_WIDTH = 9.14


def assert_same(xl, book, path, sheets):
    grids = read_book(book)
    assert grids | read_grids(path.read_bytes()) == grids
    assert write_book(book, sheets, grids) == []
    live, filed = saved(xl, book, path.parent), with_results(path.read_bytes(), sheets, path)[0]
    titles = [sheet.name for sheet in book.sheets if not input_sheet(sheet.name) and sheet.name != "Guide"]
    live = loaded(live, titles)
    one, other = seen(live, titles), seen(loaded(filed, titles), titles)
    assert [(key, one.get(key), other.get(key)) for key in one | other if one.get(key) != other.get(key)][:5] == []
    for sheet in sheets:
        assert live_charts(xl, sheet.name) == file_charts(filed, sheet.name)
        widths, heights = sizes(live[sheet.name])
        assert {column: widths.get(column, STANDARD_WIDTH) for column in sheet.widths} == pytest.approx(
            sheet.widths, abs=0.85
        )
        assert {row: heights[row] for row in sheet.heights} == pytest.approx(sheet.heights, abs=0.75)


def shortened(tables):
    """The first periods of a case for the periods planner, since the Excel in memory is slow."""
    if any(row[0] == "Planner" and row[1] != "periods" for row in tables["Settings"].rows):
        return tables
    later = [row[0] for row in tables["Periods"].rows[PERIODS:]]

    def short(headers, rows):
        kept = [index for index, header in enumerate(headers) if header not in later]
        rows = [row for row in rows if "Period" not in headers or row[headers.index("Period")] not in later]
        return InputTable([headers[index] for index in kept], [[row[index] for index in kept] for row in rows])

    return {name: short(*table) for name, table in tables.items()}


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_examples(xl, tmp_path, example):
    path = tmp_path / "Book.xlsx"
    path.write_bytes(author_workbook(shortened(EXAMPLES[example].tables())))
    stop = threading.Event()  # any plan will do
    result = scplan_xl.optimize(
        path, stop=stop, time_limit=600, on_progress=lambda p: p.objective is None or stop.set()
    )
    assert result.verified
    assert_same(xl, xl.open(path), path, result._found.report.sheets)


def awkward(rows):
    texts = ["=1+1", "007", "1-2", "TRUE", "'quoted", "+5", "@x", "#N/A", "12%", "Größe\n日本", "x" * 9000]
    money = Style('#,##0.00_W_);-#,##0.00;"–"', bold=True, align="right", rule_below="D9DEE3")
    columns = [
        Column("2027"),
        Column("Amount", money),
        Column("When", Style("yyyy\\-mm\\-dd\\ hh:mm")),
        Column("Twice"),
    ]
    body = [
        [text, 1234.5 * n, datetime(2027, 1, n, 8, 30), Formula(f"ROUND(B{n + 2}*2,2)", 2469.0 * n)]
        for n, text in enumerate(texts[:rows], 1)
    ]
    x, amounts, twice = (Area(2, column, rows + 1, column) for column in (2, 1, 3))
    series = [Series("Amount", amounts, "3E7CB1"), Series("Twice", twice, "E3A33B", as_line=True)]
    cells = [
        Cell(0, 0, "Title", Style(size=18, italic=True, colour="1F3A5F", fill="F2F5F8", valign="center"), span=2),
        Cell(0, 2, 0.25, Style("0.0%", align="left", indent=1, wrap=True), name="scplan_share"),
        Cell(0, 3, Link("Go", "Demand", "B2")),
        Cell(0, 4, datetime(2027, 3, 4)),
    ]
    charts = [Chart(kind, kind, x, series, 20, 0) for kind in ("stacked column", "bar", "line", "scatter")]
    sizes = {"widths": {0: 30, 1: 0, 2: 30}, "heights": {0: 30, 2: 21}, "frozen_rows": 2, "frozen_columns": 1}
    return [Sheet("Bob's plan", cells, [Table("scplan_t", 1, 0, columns, body)], charts, page_breaks=[9], **sizes)]


@pytest.mark.parametrize("system", EVERYWHERE)
def test_awkward_text_and_every_kind_of_cell_and_chart_twice(xl, tmp_path):
    path = press_book(tmp_path / "Book.xlsx")
    book = xl.open(path)
    for rows in (4, 11, 2):
        assert_same(xl, book, path, awkward(rows))


def odd_cells(book):
    sheet = book.add_worksheet("Loans")
    formats = ["0.00%", "0000", '"$"#,##0.00', "yyyy-mm-dd", "h:mm", "[h]:mm", "General"]
    for row, (value, code) in enumerate(zip([0.05, 42, 0.123456789, 46388, 0.25, 1.5, 7], formats, strict=True), 2):
        sheet.write_number(row, 1, value, book.add_format({"num_format": code}))
    sheet.write_formula("C3", "=NA()", None, "#N/A")
    sheet.write_formula("C4", "=1+1", None, 2)
    sheet.write_row("C5", [True, " padded "])
    sheet.merge_range("C7:D8", "merged")
    sheet.set_row(4, None, None, {"hidden": True})
    book.add_worksheet("Notes").write("A1", "not an input")


@pytest.mark.parametrize("system", ["german windows", "german mac"])
def test_cells_arrive_raw_and_unrounded(xl, tmp_path, system):
    book = xl.open(press_book(tmp_path / "Book.xlsx", odd_cells))
    book.sheets["Sites"].range("A3").value = "Unsaved"
    grids = read_book(book)
    loans = grids["Loans"]
    assert dict(loans) == {
        3: [None, 0.05, ErrorValue("#NV" if "mac" in system else "#N/A")],
        4: [None, 42, 2],
        5: [None, 0.123456789, True, " padded "],
        6: [None, datetime(2027, 1, 1)],
        7: [None, time(6), "merged"],
        8: [None, timedelta(hours=36)],
        9: [None, 7],
    }
    assert [type(loans[row][1]) for row in (3, 4, 9)] == [Percent, Padded, float]
    assert (loans.merged, loans.hidden_rows) == ([(7, 2, 8, 3)], {5})
    assert (grids["Sites"][3], grids["Notes"]) == (["Unsaved"], {})


def messy(book):
    """A title, a merged key, typed numbers, a hidden row, a total, and a sheet under another spelling."""
    sheet = book.add_worksheet(" DEMAND ")
    sheet.write("B1", "Forecast of March")
    sheet.write_row("B3", ["site", "Product ", "Period", "Quantity (box)", "Price", "My note"])
    sheet.merge_range("B4:B5", "plant")
    sheet.write_row("C4", ["bolt\u00a0", "1", " 5 ", "10.00", "ask Zoë"])
    sheet.write_row("C5", ["Bolt", 2, 15, 10])
    sheet.write_row("B7", ["Total", None, None, 20])
    sheet.set_row(4, None, None, {"hidden": True})
    loans = book.add_worksheet("loans")
    loans.write_row("A1", ["Loan", "Term", "Rate"])
    loans.write_number("A2", 42, book.add_format({"num_format": "0000"}))
    loans.write_number("B2", 1)
    loans.write_number("C2", 0.05, book.add_format({"num_format": "0.0%"}))


@pytest.mark.parametrize("system", ["german windows", "german mac"])
def test_a_messy_workbook_gives_the_same_case_and_warnings(xl, tmp_path):
    path = press_book(tmp_path / "Book.xlsx", messy, Demand=None)
    live, filed = build_case(read_book(xl.open(path))), build_case(read_grids(path.read_bytes()))
    assert (live, live.warnings) == (filed, filed.warnings)
    assert ([row.quantity for row in live.demand], list(live.loans)) == ([5, 15], ["0042"])
    assert any("Hidden and filtered rows" in warning.message for warning in live.warnings)


@pytest.mark.parametrize("system", ["windows", "mac"])
def test_formulas_follow_a_column_that_moves_and_keep_a_sheet_that_goes(xl, tmp_path):
    def result(**columns):
        return Sheet("Out", tables=[Table("scplan_t", 0, 0, list(map(Column, columns)), [list(columns.values())])])

    book = xl.open(press_book(tmp_path / "Book.xlsx"))
    write_book(book, [result(Name="a", Sum=1), Sheet("Used"), Sheet("Unused", [Cell(0, 0, 1, name="scplan_x")])], {})
    native_for(book).define("Drucktitel", "Unused!$1:$2", book.sheets["Unused"])  # as Excel does for rows to repeat
    mine = book.sheets.add("Mine")
    mine.range("A1").formula = "=SUM(scplan_t[Sum])"
    mine.range("A2").formula = "=Used!B2"
    [note] = write_book(book, [result(Name="a", New=5, Sum=2)], {})
    assert book.sheets["Mine"].range("A1:A2").value == [2, 0]
    assert 'sheet "Used"' in note and "Unused" not in [sheet.name for sheet in book.sheets]
    assert "scplan_x" not in book.names


@pytest.mark.parametrize("system", ["german windows", "mac"])
def test_formats_far_below_the_data_are_not_fetched(xl, tmp_path):
    def bloat(book):
        book.get_worksheet_by_name("Demand").write_blank("Z20000", None, book.add_format({"bold": True}))

    path = press_book(tmp_path / "Book.xlsx", bloat)
    assert read_book(xl.open(path)) == read_grids(path.read_bytes())


def test_the_calls_do_not_grow_with_the_rows(xl, tmp_path):
    def calls(rows):
        demand = "Site|Product|Quantity;" + "Plant|Bolt|1;" * rows
        book = xl.open(press_book(tmp_path / f"Book {rows}.xlsx", Demand=demand))
        table = Table("t", 0, 0, [Column("Name"), Column("Sum", Style("0.0", rule_below="000000"))], [["a", 1]] * rows)
        before = xl.calls
        write_book(book, [Sheet("Out", tables=[table])], read_book(book))
        return xl.calls - before

    assert calls(300) <= calls(3) + 10
