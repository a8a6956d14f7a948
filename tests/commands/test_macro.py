"""The macro's entry point, with a stand-in for the calling workbook."""

from unittest.mock import Mock

import openpyxl
import pytest
import xlwings

from scplan_xl import addin
from tests.support import PRESS, write_book


@pytest.fixture
def click(monkeypatch):
    def click(path):
        book = Mock(fullname=str(path))
        monkeypatch.setattr(xlwings.Book, "caller", lambda: book)
        addin.optimize()
        return book.app.alert.call_args.args[0], [call.args[0] for call in book.app.books.open.call_args_list]

    return click


def test_the_plan_opens_beside_the_workbook(tmp_path, click):
    message, opened = click(write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS))
    assert "a profit of 155" in message
    assert opened == [str(tmp_path / "Book (plan 1).xlsx")]
    assert "Summary" in openpyxl.load_workbook(opened[0])


def test_problems_come_as_a_message(tmp_path, click):
    message, opened = click(write_book(tmp_path / "Book.xlsx", (1, -1), **PRESS))
    assert (message[:11], opened) == ("Periods!B3:", [])


def test_a_workbook_without_a_file_must_be_saved_first(click):
    assert click("Book1")[0].startswith("Save the workbook")
