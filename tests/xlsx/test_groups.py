"""Result sheets are replaced and removed a group at a time."""

import openpyxl
import pytest

from scplan_xl.io.xlsx.save import save_results
from scplan_xl.report.layout import NO_PLAN, PLAN, PROBLEMS, Cell, Sheet
from tests.support import PRESS, write_book


@pytest.fixture
def save(tmp_path):
    path = write_book(tmp_path / "Book.xlsx", **PRESS)
    inputs = openpyxl.load_workbook(path).sheetnames

    def save(*sheets, remove=()):
        assert save_results(path.read_bytes(), sheets, path, remove=remove).notes == ()
        book = openpyxl.load_workbook(path)
        names = [name for name, defined in book.defined_names.items() if not defined.hidden]
        return book.sheetnames[len(inputs) :], sorted(names), book.active.title

    return save


def sheet(title, group):
    return Sheet(title, [Cell(0, 0, 1, name=f"on_{title}")], group=group)


def test_a_group_replaces_only_itself(save):
    save(sheet("Summary", PLAN), sheet("Sales", PLAN))
    assert save(sheet("Compare", "scenarios"))[0] == ["Summary", "Sales", "Compare"]
    assert save(sheet("Summary", PLAN)) == (["Summary", "Compare"], ["on_Compare", "on_Summary"], "Summary")
    assert save(sheet("Other", "scenarios")) == (["Summary", "Other"], ["on_Other", "on_Summary"], "Other")
    assert save(remove=["scenarios"]) == (["Summary"], ["on_Summary"], "Periods")


def test_a_plan_outdates_problems_and_the_lack_of_a_plan(save):
    save(sheet("Summary", PLAN))
    save(sheet("Why", NO_PLAN))
    assert save(sheet("Problems", PROBLEMS))[0] == ["Summary", "Why", "Problems"]
    assert save(sheet("Summary", PLAN))[:2] == (["Summary"], ["on_Summary"])
