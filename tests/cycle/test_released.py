"""A workbook of format 1 that release 575eb82 planned and saved. It must never be saved anew."""

import shutil
from pathlib import Path

import pytest
from pytest import approx

import scplan_xl

PROFIT = 957.58


@pytest.fixture
def book(tmp_path):
    return shutil.copy(Path(__file__).with_name("format-1.xlsx"), tmp_path)


def test_it_opens_without_a_warning_and_its_plan_still_holds(book):
    assert scplan_xl.load(book).warnings == ()
    found = scplan_xl.check_plan(book, time_limit=5).details
    assert (found["holds"], found["edits"], found["difference"]) == (True, [], approx(0, abs=1e-6))


def test_a_new_search_starts_from_its_plan(book):
    result = scplan_xl.optimize(book, gap=1)
    assert result.objective >= PROFIT - 1e-6
    assert result.save().notes == ()


def test_its_plan_can_be_frozen_and_rolled(book):
    assert scplan_xl.optimize(book, freeze=5).objective == approx(PROFIT)
    assert len(scplan_xl.load(scplan_xl.roll(book).path).tables["Periods"]) == 4
