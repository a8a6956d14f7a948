"""What users do with a workbook between two runs, and what Excel does unasked."""

import pytest

from scplan_xl.io.live.native import Protected
from scplan_xl.io.live.platforms import native_for
from scplan_xl.io.live.write import write_book
from scplan_xl.report.layout import Area, Cell, Chart, Column, Series, Sheet, Table

from .books import press_book
from .compare import live_charts
from .engine.recorded import Recorded

pytestmark = pytest.mark.parametrize("system", ["windows", "mac"])


@pytest.fixture
def book(xl, tmp_path):
    return xl.open(press_book(tmp_path / "Book.xlsx"))


@pytest.fixture
def mine(xl, book):
    """A sheet of the user's, as Excel's own object."""
    book.sheets.add("Mine")
    return xl.application.ActiveWorkbook.Worksheets("Mine")


def result(row=0, **columns):
    table = Table("scplan_t", 2, 0, list(map(Column, columns or {"Sum": 1})), [list(columns.values()) or [1]])
    return Sheet("Out", [Cell(row, 0, 42, name="scplan_x")], [table])


def test_grouped_sheets_are_ungrouped_before_one_is_added(xl, book):
    """Or Excel adds one for each of the group, and refuses tables."""
    calls = []
    xl.on_call = calls.append
    write_book(book, [result()], {})
    assert "Select" in calls[: calls.index("Add")]


def test_names_are_changed_from_a_sheet_that_has_no_local_copies_of_them(xl, book, mine):
    """A copied result sheet has names of its own. While it is active, Excel changes those and not the workbook's."""
    write_book(book, [result()], {})
    mine.Names.Add("scplan_x", "=Mine!$A$1")
    mine.Activate()
    active = []
    xl.on_call = lambda name: name == "Add" and active.append(xl.model.workbooks()[0].active_sheet.name)
    write_book(book, [result(row=1)], {})
    assert (active, book.names["scplan_x"].refers_to_range.address) == (["Out"], "$A$2")


def test_a_protected_sheet_never_loses_its_formulas(book, mine):
    write_book(book, [result(Sum=1)], {})
    mine.Range("A1").Formula = "=SUM(scplan_t[Sum])"
    mine.Protect()
    write_book(book, [result(Sum=2)], {})
    with pytest.raises(Protected, match='"Mine" is protected'):
        write_book(book, [result(New=5, Sum=3)], {})
    assert (mine.Range("A1").Formula, mine.Range("A1").Value) == ("=SUM(scplan_t[Sum])", 2)


def test_a_users_name_for_a_column_follows_it(xl, book, mine):
    write_book(book, [result(Sum=1)], {})
    xl.application.ActiveWorkbook.Names.Add("Sums", RefersToR1C1="=scplan_t[Sum]")
    mine.Range("A1").Formula = "=SUM(Sums)"
    assert write_book(book, [result(New=5, Sum=3)], {}) == []
    assert mine.Range("A1").Value == 3


def test_hidden_formulas_do_not_keep_results_out(book, mine):
    write_book(book, [result(), Sheet("Gone")], {})
    mine.Range("A1").Formula = "=1+1"
    mine.Range("A1").FormulaHidden = True
    mine.Protect()
    assert write_book(book, [result()], {}) == []
    assert "Gone" not in [sheet.name for sheet in book.sheets]


def test_a_new_chart_drops_what_excel_plots_of_the_selection(xl, book, monkeypatch):
    add = Recorded._add

    def with_a_series(self, *args):
        added = add(self, *args)
        if self.kind == "ChartObjects":
            added.Chart.SeriesCollection().NewSeries()
        return added

    monkeypatch.setattr(Recorded, "_add", with_a_series)
    sheet, cell = result(), Area(3, 0, 3, 0)
    sheet.charts = [Chart("column", "Sums", cell, [Series("Sum", cell, "3E7CB1")], 9, 0)]
    assert write_book(book, [sheet], {}) == []
    assert live_charts(xl, "Out") == [("Sums", [("col clustered", "Sum", "3E7CB1", "$A$4", "$A$4")])]


def test_a_very_hidden_result_sheet_is_not_activated(xl, book):
    """Excel would show its neighbour instead, whose panes would then be frozen."""
    sheets = [result(), Sheet("Secret")]
    write_book(book, sheets, {})
    xl.application.ActiveWorkbook.Worksheets("Secret").Visible = 2
    active = set()
    xl.on_call = lambda name: active.add(xl.model.workbooks()[0].active_sheet.name)
    write_book(book, sheets, {})
    assert active == {"Out"}


@pytest.mark.parametrize("mode", ["automatic", "manual"])
def test_worksheet_functions_are_calculated_again_while_excel_is_held(xl, book, mine, mode):
    """They have no precedents, so not even F9 would."""
    book.app.calculation = mode
    mine.Range("A1").Formula = '=IF(TRUE,1,ScplanKpi("profit"))'
    held = []
    xl.on_call = lambda name: name == "CalculateFull" and held.append(not book.app.screen_updating)
    write_book(book, [result()], {})
    assert ({*held}, book.app.calculation) == ({True}, mode)


def test_finding_the_location_leaves_alerts_as_they_were(xl, book, system):
    """On macOS, the question would ask for the password of a protected sheet."""
    alerts = []
    xl.on_call = lambda name: name == "FullName" and alerts.append(book.app.display_alerts)
    assert native_for(book).location().endswith("Book.xlsx")
    assert (alerts, book.app.display_alerts) == ([system != "mac"], True)


def test_a_click_in_some_other_workbook_leaves_it_alone(xl, book, click):
    for sheet in list(book.sheets):
        sheet.name = "My " + sheet.name
    before = [sheet.name for sheet in book.sheets]
    assert click("optimize").startswith('"Book.xlsx" is not a planning workbook')
    assert [sheet.name for sheet in book.sheets] == before
