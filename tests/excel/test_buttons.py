"""Each button, from the macro's call to what the user sees."""

import re
import time
import webbrowser

import openpyxl
import pytest

from scplan_xl import addin
from scplan_xl.addin import delivery, running, selftest, tasks
from scplan_xl.addin.doctor import Finding
from scplan_xl.addin.paths import addin_file
from scplan_xl.addin.tasks import ButtonTask, TaskOutput
from scplan_xl.io.live import write
from scplan_xl.report.layout import Cell, Sheet

from .books import press_book
from .conftest import EVERYWHERE

BOTH = ("german windows", "mac")


def titles(book):
    return [sheet.name for sheet in book.sheets if sheet.visible]


def texts(sheet):
    return " ".join(str(value) for row in sheet.used_range.options(ndim=2).value for value in row if value)


def profit(book):
    return book.names["scplan_profit"].refers_to_range.value


def settings(app):
    return app.calculation, app.screen_updating, app.enable_events, app.display_alerts, app.status_bar


@pytest.fixture
def book(xl, tmp_path):
    return xl.open(press_book(tmp_path / "Zoë's plan & 100%.xlsx"))


@pytest.fixture
def task(monkeypatch):
    """Makes the Optimize button call `during` and then give one sheet, without a solve."""

    def declare(during=lambda stop, tell: None):
        def run(book, stop, tell):
            during(stop, tell)
            return TaskOutput("Done.", [Sheet("Result", [Cell(0, 0, 42)])])

        monkeypatch.setitem(tasks.TASKS, "optimize", ButtonTask("Optimizing", run))

    return declare


def rescued(message):
    return openpyxl.load_workbook(re.search('safe in "(.*)"', message)[1])


@pytest.mark.parametrize("system", EVERYWHERE)
def test_optimize_plans_unsaved_edits_in_a_onedrive_book(xl, book, click):
    xl.locations[book.name] = f"https://example.invalid/personal/Documents/{book.name}"
    book.sheets["Demand"].range("E2").value = 12
    before = settings(book.app)
    assert "a profit of 165" in click("optimize")
    assert (len(xl.alerts), "refused" in xl.alerts[0], settings(book.app)) == (1, False, before)
    assert (profit(book), xl.application.ActiveSheet.Name) == (165, "Summary")


@pytest.mark.usefixtures("unpainted")
def test_a_users_macro_waits_for_the_plan_even_with_manual_calculation(book):
    book.app.calculation = "manual"
    book.sheets["Demand"].range("E2").formula = "=E3"
    book.sheets["Demand"].range("E3").value = 11
    addin.optimize()
    assert (profit(book), book.app.calculation) == (175, "manual")


@pytest.mark.parametrize("system", BOTH)
@pytest.mark.usefixtures("unpainted")
def test_users_formulas_survive_another_run(book, click):
    click("optimize")
    mine = book.sheets.add("Mine")
    formulas = ["=scplan_profit", "=SUM(scplan_sales_table[Delivered])", "='Sales'!A1"]
    for row, formula in enumerate(formulas, 1):
        mine.range(f"A{row}").formula = formula
    book.sheets["Demand"].range("A4:E4").value = ["Plant", "Bolt", 3, 3, 10]
    book.sheets["Periods"].range("A4:B4").value = [3, 1]
    book.sheets["Production"].range("C2").value = 20
    assert "Inputs have changed" in texts(book.sheets["Summary"])
    before = titles(book)
    assert "a profit of 184" in click("optimize")
    mine = book.sheets["Mine"]
    assert (mine.range("A1:A3").value, titles(book)) == ([184, 23, "Sales"], [*before, "What changed"])
    assert "Inputs have changed" not in texts(book.sheets["Summary"])


@pytest.mark.parametrize("system", BOTH)
def test_problems_are_listed_with_links_until_they_are_mended(xl, book, click):
    book.sheets["Periods"].range("B3").value = -1
    book.sheets["Demand"].range("B2").value = "Blot"
    for button in ("optimize", "check"):
        message = click(button)
        assert message.startswith("The input has 2 errors") and "Periods!B3" in message
        links = xl.application.ActiveWorkbook.Worksheets("Problems").Hyperlinks
        assert {link.SubAddress for link in links} == {"'Periods'!B3", "'Demand'!B2"}
    book.sheets["Periods"].range("B3").value = 1
    book.sheets["Demand"].range("B2").value = "Bolt"
    assert click("check") == "The input has no errors and no warnings."
    assert "Problems" not in titles(book)


@pytest.mark.usefixtures("unpainted")
def test_without_a_plan_the_cause_is_shown_and_the_last_plan_stays(xl, book, click):
    click("optimize")
    planned = titles(book)
    book.sheets["Demand"].range("F1:F2").options(transpose=True).value = ["Min", 50]
    book.sheets["Demand"].range("D2").value = 50
    assert "The least change found that gives a plan" in click("optimize")
    [added] = set(titles(book)) - set(planned)
    assert (xl.application.ActiveSheet.Name, profit(book)) == (added, 155)
    assert "F2" in texts(book.sheets[added])
    book.sheets["Demand"].range("F2").value = 5
    click("optimize")
    assert titles(book) == [*planned, "What changed"]


@pytest.mark.parametrize(
    ("button", "sheets"),
    [
        ("compare", {"Scenarios": "Scenario|Sheet|Column|Change|Value; Dear|Demand|Price|scale|1.1"}),
        ("order", {"New_orders": "Order|Site|Product|Period|Quantity|Price; Dear|Plant|Bolt|1|2|30"}),
    ],
)
@pytest.mark.usefixtures("unpainted")
def test_questions_get_a_sheet_of_their_own(xl, tmp_path, click, button, sheets):
    book = xl.open(press_book(tmp_path / "Book.xlsx", **sheets))
    before = titles(book)
    click(button)
    added = titles(book)[len(before) :]
    assert added and not {"Summary", "Problems"} & {*added}
    assert "Dear" in texts(book.sheets[added[0]])
    assert "Profit rises" in texts(book.sheets[added[0]])


@pytest.mark.parametrize(
    ("button", "least", "title", "text"),
    [
        ("short", 0, "Why short", "confirmed"),
        ("bottlenecks", 0, "Bottlenecks", "Time on Press"),
        ("why", 12, "Why no plan", "Demand!F2"),
    ],
)
def test_the_why_buttons_explain(xl, tmp_path, click, button, least, title, text):
    demand = f"Site|Product|Period|Quantity|Price|Min; Plant|Bolt|1|12|10|{least}"
    book = xl.open(press_book(tmp_path / "Book.xlsx", Demand=demand))
    click(button)
    assert text in texts(book.sheets[title])


def test_the_status_bar_shows_progress_and_stop_keeps_the_result(xl, book, click, task):
    def search(stop, tell):
        for tick in range(6000):
            tell(f"{tick} s   best plan 155   gap 1.00%")
            if stop.wait(0.01):
                return
        raise AssertionError("Stop did not reach the search.")

    def click_again_then_stop(name):
        if xl.statuses and "best plan 155" in str(xl.statuses[-1]):
            xl.on_call = lambda name: None
            seen.extend([click("optimize"), click("stop")])

    seen = []
    task(search)
    xl.on_call = click_again_then_stop
    assert click("optimize") == "Done."
    assert (seen[0][:26], seen[1]) == ("A run is already under way", None)
    assert (book.sheets["Result"].range("A1").value, xl.statuses[-1]) == (42, False)
    assert click("stop") == "Nothing is running."


@pytest.mark.parametrize("system", BOTH)
def test_a_busy_excel_gets_the_plan_later_and_a_copy_covers_the_wait(xl, book, click, task, tmp_path, monkeypatch):
    def pause(seconds):
        if list(tmp_path.glob("*(plan*")):
            xl.busy = False

    task(lambda stop, tell: setattr(xl, "busy", True))
    monkeypatch.setattr(delivery.time, "sleep", pause)
    assert click("optimize") == "Done."
    assert (book.sheets["Result"].range("A1").value, list(tmp_path.glob("*(plan*"))) == (42, [])


@pytest.mark.parametrize("system", BOTH)
def test_the_plan_of_a_closed_book_is_saved_with_its_unsaved_inputs(xl, tmp_path, click, task):
    xl.open(press_book(tmp_path / "Other.xlsx"))
    book = xl.open(press_book(tmp_path / "Book.xlsx"))
    book.sheets["Demand"].range("E2").value = 12
    task()
    write_results = delivery.deliver
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delivery, "deliver", lambda *job: book.close() or write_results(*job))
        copy = rescued(click("optimize"))
    assert copy["Result"]["A1"].value == 42
    assert 12 in [cell.value for cell in copy["Demand"][2]]


def test_the_real_worker_leaves_the_plan_and_word_of_it_when_excel_is_gone(xl, book):
    addin.click("optimize")  # the other process has no Excel
    assert xl.alerts == []
    while running.is_running():
        time.sleep(0.05)
    addin.click("stop")
    assert xl.alerts[0].startswith("From the last run:") and "a profit of 155" in xl.alerts[0]
    assert "Summary" in rescued(xl.alerts[0])
    assert not addin_file("notice.txt").exists()


def test_a_worker_that_cannot_start_is_explained(xl, book, monkeypatch):
    monkeypatch.setattr(running.sys, "executable", str(addin_file("missing")))
    addin.click("optimize")
    assert xl.alerts[0].startswith("The planning process did not start")


@pytest.mark.parametrize("system", BOTH)
def test_excel_is_put_back_and_the_plan_saved_when_writing_fails(book, click, task, monkeypatch):
    task()
    monkeypatch.setattr(write, "write_values", lambda *_: 1 / 0)
    before = settings(book.app)
    message = click("optimize")
    assert (settings(book.app), rescued(message)["Result"]["A1"].value) == (before, 42)
    assert "Traceback" not in message and "Traceback" in addin_file("log.txt").read_text()


def test_a_protected_book_is_left_alone(xl, book, click, task):
    task()
    xl.application.ActiveWorkbook.Protect("", True)
    message = click("optimize")
    assert "Review > Protect Workbook" in message and "Result" in rescued(message)


def test_a_defect_ends_in_plain_words(book, click, task):
    task(lambda stop, tell: 1 / 0)
    assert click("optimize").startswith("Something went wrong (division by zero). Your inputs are unchanged.")
    assert not running.is_running()


@pytest.mark.parametrize("system", BOTH)
def test_new_workbooks_open_and_never_replace_one(xl, book, click, home):
    (home / "Documents" / "Plan.xlsx").write_text("mine")
    assert [click("new"), click("example:workshop")] == [None, None]
    assert [other.name for other in book.app.books][1:] == ["Plan 2.xlsx", "Workshop example.xlsx"]
    assert (home / "Documents" / "Plan.xlsx").read_text() == "mine"


def test_help_names_buttons_and_functions(book, click, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda url: opened.append(url) or True)
    assert (click("help"), opened) == (None, [addin_file("help.html").as_uri()])
    assert all(words in addin_file("help.html").read_text() for words in ("Check orders", "=ScplanCash([period])"))


@pytest.mark.parametrize(("system", "failed"), [("mac", []), ("windows", ["FAILED: Worksheet functions answer"])])
def test_the_self_test_tells_what_works(book, click, monkeypatch, failed):
    """The test engine runs no macros, so its cells cannot call the worksheet functions."""
    monkeypatch.setattr(selftest, "examine", lambda: [Finding("Python", "is here.")])
    lines = click("selftest").splitlines()
    assert [line for line in lines if line.startswith("FAILED")] == failed
    assert {"ok: Names stay text", "ok: Python: is here."} <= {*lines}
    assert (lines[0].startswith("The self-test passed"), len(book.app.books)) == (not failed, 1 + len(failed))
