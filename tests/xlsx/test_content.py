"""Result sheets hold what the report describes."""

import math
from datetime import UTC, date, datetime

import numpy as np
import pytest
from lxml import etree
from openpyxl.utils.escape import unescape

from scplan_xl.io.xlsx.save import save_results
from scplan_xl.report.layout import Area, Cell, Chart, Column, Series, Sheet, Style, Table

from .books import listing, load, plain_book, report, run
from .consistency import unzip

AWKWARD = [
    "=1+1",
    "{=A1}",
    'A&B\'s "best"',
    "https://example.com",
    "<r>x</r>",
    "Q1!A1",
    "007",
    "nan",
    "_x0041_",
    "日本😀",
]


def chart_of(tmp_path, kind, series=1, as_line=False, title="Title", labels=("a", "b")):
    sheet = listing("Bob's & Co", ["Label", "Value"], [[label, 1.5] for label in labels])
    lines = [Series(title, Area(1, 1, len(labels), 1), "4472C4", as_line)] * series
    sheet.charts.append(Chart(kind, title, Area(1, 0, len(labels), 0), lines, 0, 3))
    return etree.fromstring(unzip(run(tmp_path, plain_book(), [sheet])[0])["xl/charts/chart1.xml"])


def setting(chart, path):
    return chart.find(".//" + "/".join("{*}" + step for step in path.split("/"))).get("val")


def test_styles_layout_and_printing(tmp_path):
    book = load(run(tmp_path, plain_book(), report())[0])
    summary, shipments = book["Summary"], book["Shipments"]
    header = summary["A5"]
    assert (header.font.b, header.font.color.rgb, header.fill.fgColor.rgb) == (True, "FFFFFFFF", "FF1F3864")
    assert (header.border.bottom.style, header.border.top.style) == ("thin", None)
    assert (summary["A1"].font.sz, summary.row_dimensions[1].height, str(summary.merged_cells)) == (16, 24, "A1:C1")
    assert summary.column_dimensions["A"].width == pytest.approx(14.7, abs=0.1)
    assert book.defined_names["Profit"].value == "'Summary'!$B$3"
    assert (summary.tables["Cash"].ref, summary.tables["Cash"].autoFilter.ref) == ("A5:D9", "A5:D9")
    assert (shipments.freeze_panes, shipments.print_title_rows) == ("A2", "$1:$1")
    assert (shipments.page_setup.orientation, shipments.page_setup.fitToHeight) == ("landscape", 0)
    assert shipments.sheet_properties.pageSetUpPr.fitToPage
    assert (shipments.oddFooter.left.text, shipments.oddFooter.right.text) == ("&A", "Page &P of &N")
    assert book["Stocks"].tables["Stocks"].ref == "A1:A2"


def test_wide_sheets_repeat_their_first_columns(tmp_path):
    cells = [Cell(0, 0, "x", Style(indent=2, wrap=True))]
    sheet = Sheet("Wide", cells, frozen_rows=2, frozen_columns=2, pages_wide=3, page_breaks=[20], landscape=False)
    wide = load(run(tmp_path, plain_book(), [sheet])[0])["Wide"]
    assert (wide.print_title_cols, wide.print_title_rows, wide.page_setup.fitToWidth) == ("$A:$B", "$1:$2", 3)
    assert [page.id for page in wide.row_breaks.brk] == [20]
    assert (wide["A1"].alignment.horizontal, wide["A1"].alignment.indent) == ("left", 2)


def test_text_stays_text(tmp_path):
    texts = [*AWKWARD, " padded ", "two\nlines", "bell\x07\r\ufffe", "_x0041_x0042_"]
    sheet = load(run(tmp_path, plain_book(), [listing("Texts", texts, [texts])])[0])["Texts"]
    assert [unescape(cell.value) for cell in sheet[2]] == texts
    assert [unescape(cell.value) for cell in sheet[1]][: len(AWKWARD)] == AWKWARD
    assert {cell.data_type for row in sheet for cell in row} == {"s"}


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (math.nan, None),
        (-math.inf, "-∞"),
        (np.float64(0.1), 0.1),
        (np.int64(3), 3),
        (1e22, 1e22),
        (date(2027, 2, 3), datetime(2027, 2, 3)),
        (datetime(2027, 2, 3, 6, 30, tzinfo=UTC), datetime(2027, 2, 3, 6, 30)),
        (date(1899, 1, 1), "1899-01-01"),
        ("lone\ud800", "lone\ufffd"),
        pytest.param("😀" * 20_000, "😀" * 16_383, id="long"),
    ],
)
def test_values_at_the_edges(tmp_path, value, expected):
    assert load(run(tmp_path, plain_book(), [Sheet("S", [Cell(0, 0, value)])])[0])["S"]["A1"].value == expected


def test_headers_are_made_distinct(tmp_path):
    sheet = load(run(tmp_path, plain_book(), [listing("S", ["a", "A", "", "a", "x" * 300, "x" * 301])])[0])["S"]
    assert [cell.value for cell in sheet[1]][:4] == ["a", "A (2)", "Column 3", "a (3)"]


def test_names_are_made_legal(tmp_path):
    titles = ["a/b: [c]?", "'quoted'", "x" * 40, "x" * 41, "History", "Q1", "2 go"]
    first, _ = run(tmp_path, plain_book(), [listing(title, ["a"]) for title in titles])
    book = load(run(tmp_path, first, [listing(title, ["a"]) for title in titles])[0])
    assert book.sheetnames[1:6] == ["a b   c", "quoted", "x" * 31, "x" * 24 + " (plan)", "History (plan)"]
    assert [name for sheet in book.worksheets[6:] for name in sheet.tables] == ["_Q1", "_2_go"]


def test_rows_past_the_last_are_cut_with_a_note(tmp_path):
    table = Table("Long", 1_048_573, 0, [Column("n")], [[1], [2], [3]])
    content, notes = run(tmp_path, plain_book(), [Sheet("Long", tables=[table])])
    assert load(content)["Long"].tables["Long"].ref == "A1048574:A1048576"
    assert "cut short" in notes[0]


def test_overlapping_tables_are_refused(tmp_path):
    sheet = listing("S", ["a"], [[1]] * 9)
    sheet.tables.append(Table("Other", 5, 0, [Column("b")], []))
    with pytest.raises(ValueError, match="overlaps"):
        save_results(plain_book(), [sheet], tmp_path / "Book.xlsx")


@pytest.mark.parametrize("text", AWKWARD)
def test_chart_text_stays_text(tmp_path, text):
    chart = chart_of(tmp_path, "column", title=text, labels=[text, "1"])
    assert chart.findtext(".//{*}title//{*}t") == chart.findtext(".//{*}ser/{*}tx/{*}v") == text
    assert [point.text for point in chart.iterfind(".//{*}strCache//{*}v")] == [text, "1"]
    assert [point.text for point in chart.iterfind(".//{*}numCache//{*}v")] == ["1.5", "1.5"]
    assert [f.text for f in chart.iter("{*}f")] == ["'Bob''s & Co'!$A$2:$A$3", "'Bob''s & Co'!$B$2:$B$3"]


@pytest.mark.parametrize("kind", ["column", "stacked column", "bar", "stacked bar", "line"])
@pytest.mark.parametrize("series", [1, 2])
def test_chart_looks(tmp_path, kind, series):
    chart = chart_of(tmp_path, kind, series)
    assert (chart.find(".//{*}legend") is not None) == (series > 1)
    assert setting(chart, "catAx/tickLblPos") == "low"
    assert setting(chart, "catAx/scaling/orientation") == ("maxMin" if "bar" in kind else "minMax")
    assert (setting(chart, "grouping") == "stacked") == ("stacked" in kind)
    for path in ("catAx/delete", "valAx/delete", "roundedCorners", "title/overlay", "varyColors"):
        assert setting(chart, path) == "0"


@pytest.mark.parametrize(("kind", "drawn"), [("column", "lineChart"), ("bar", "barChart")])
def test_a_chart_whose_only_series_is_a_line(tmp_path, kind, drawn):
    [series] = chart_of(tmp_path, kind, as_line=True).iter("{*}ser")
    assert etree.QName(series.getparent()).localname == drawn


def test_dates_label_an_axis_as_dates(tmp_path):
    chart = chart_of(tmp_path, "column", labels=[date(2027, 1, 1), date(2027, 2, 1)])
    assert chart.find(".//{*}catAx/{*}numFmt").get("formatCode") == r"yyyy\-mm\-dd"


def test_a_chart_of_nothing_is_left_out(tmp_path):
    sheet = Sheet("S", charts=[Chart("line", "Empty", Area(1, 0, 0, 0), [], 0, 0)])
    assert not [name for name in unzip(run(tmp_path, plain_book(), [sheet])[0]) if "chart" in name]


def test_a_hundred_thousand_rows(tmp_path):
    sheet = listing("Big", ["Product", "Quantity"], [[f"P{row % 50}", row / 4] for row in range(100_000)])
    parts = unzip(save_results(plain_book(), [sheet], tmp_path / "Book.xlsx").path.read_bytes())
    assert b"<v>24999.75</v></c></row></sheetData>" in parts["xl/worksheets/sheet2.xml"]
    assert b'ref="A1:B100001"' in parts["xl/tables/table1.xml"]
