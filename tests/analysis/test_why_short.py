"""Each case plants one reason for a shortfall, worked out by hand, and must get its cell and its margin back."""

import itertools
import json
import time

import openpyxl
import pytest
from typer.testing import CliRunner

import scplan_xl
from scplan_xl.analysis.sensitivity import bottlenecks, plan_model, results, why_short
from scplan_xl.analysis.sensitivity import explain as sensitivity
from scplan_xl.analysis.source import CaseSource
from scplan_xl.api import application
from scplan_xl.cli import app
from tests.analysis.support import BUY, LINE, PLANTED, answers, wants
from tests.support import grids, outcome_of, write_book


@pytest.mark.parametrize("name", PLANTED)
def test_the_planted_reason_is_found_and_its_test_confirms_it(name):
    periods, sheets, (reason, cell, margin) = PLANTED[name]
    (quick,), (tested,) = (found["shortfalls"] for found in answers(periods, sheets))
    for shortfall in (quick, tested):
        assert (shortfall["reason"], "{sheet}!{cell}".format(**shortfall["cells"][0])) == (reason, cell), shortfall
        assert shortfall["margin"] == (margin and pytest.approx(margin))
    assert quick["confirmed"] is None
    assert tested["confirmed"] is (None if reason == "no route" else True), tested


def test_shortfalls_that_share_a_set_up_share_its_cost():
    demand = {"Demand": "Site|Product|Period|Quantity|Price|Customer; P|A|1|2|10|C; P|A|1|3|10|D"}
    quick, _ = answers((1,), LINE | demand | {"Modes": "Line|Mode|Setup cost; L|A|50"})
    message = "L is not set up for A in period 1. Changing that would cost 50 and earn at most 40."
    assert [row["message"] for row in quick["shortfalls"]] == [message, message]


def test_a_reason_that_is_not_enough_is_not_confirmed():
    sheets = wants(9, "D", price=1) | BUY | {"Lanes": "From|To|Max; P|D|0"}
    (shortfall,) = answers((1,), sheets)[1]["shortfalls"]
    assert (shortfall["reason"], shortfall["confirmed"]) == ("lane", False)


@pytest.mark.parametrize("ticks", range(0, 60, 4))
def test_whenever_time_runs_out_the_sheets_say_what_is_missing(ticks):
    source = CaseSource.read(grids(*PLANTED["supply"][:1], **PLANTED["supply"][1]))
    case, clock = source.case(), itertools.count()
    found = results.analyse(source, case, outcome_of(case, solver="highs"), lambda: next(clock) >= ticks)
    said = why_short.overview(found) + bottlenecks.overview(found)
    assert why_short.sheet(found).tables[0].rows
    assert len(bottlenecks.sheets(found)) == 2
    assert ("Time ran out" in said) != (found.reasons[0].route is not None and found.bottlenecks[0].exact)


@pytest.fixture
def unhurried(monkeypatch):
    monkeypatch.setattr(sensitivity, "_LEAST_SECONDS", 600.0)


def test_optimize_carries_the_sheets_with_links_to_the_input(tmp_path, unhurried):
    book = write_book(tmp_path / "a.xlsx", **PLANTED["supply"][1])
    result = scplan_xl.optimize(book, solver="highs")
    assert result.tables["Why short"][["Short", "Reason", "Tested"]].to_numpy().tolist() == [
        [3.5, "Supply", "not tested"]
    ]
    assert result.tables["Bottlenecks"]["Worth of one unit"].tolist() == [3]
    result.save()
    saved = openpyxl.load_workbook(book)
    for name in ("Why short", "Bottlenecks"):
        assert [cell.hyperlink.location for row in saved[name] for cell in row if cell.hyperlink] == ["'Supply'!C2"]
        assert "whole-number decisions fixed" in saved[name]["A2"].value

    answer = scplan_xl.why_short(result)
    assert answer.tables["Why short"]["Tested"].tolist() == ["confirmed"]
    assert scplan_xl.bottlenecks(result).details["bottlenecks"][0]["test"] == {"step": 0.9, "gain": pytest.approx(2.7)}
    with pytest.raises(TypeError, match="cannot change a Result"):
        scplan_xl.why_short(result, gap=0)


def test_a_fault_in_the_explanation_does_not_cost_the_plan(tmp_path, monkeypatch):
    monkeypatch.setattr(sensitivity, "analyse", lambda *_: 1 / 0)
    result = scplan_xl.optimize(write_book(tmp_path / "a.xlsx", **LINE | wants(12)), solver="highs")
    assert (result.objective, "Why short" in result.tables) == (80, False)


@pytest.mark.parametrize(("command", "key"), [("short", "shortfalls"), ("bottlenecks", "bottlenecks")])
def test_the_commands_write_the_plan_with_the_tested_sheets(tmp_path, command, key):
    book = write_book(tmp_path / "a.xlsx", **LINE | wants(12))
    run = CliRunner().invoke(app, [command, str(book), "--json", "--solver", "highs"])
    answer = json.loads(run.stdout)
    assert (run.exit_code, answer["objective"], answer["verified"], len(answer[key])) == (0, 80, True, 1)
    saved = openpyxl.load_workbook(book)
    assert {"Summary", "Sales", "Bottlenecks"} <= set(saved.sheetnames)
    assert "confirmed" in [cell.value for cell in saved["Why short"][5]]


def test_search_and_tests_share_one_time_limit(tmp_path, monkeypatch):
    search, clock, given = application.optimize_case, time.time, {}

    def unhurried_search(case, *more, **named):
        outcome, given["search"] = search(case, *more, **named), case.settings.time_limit
        monkeypatch.setattr(time, "time", lambda: clock() + given["search"])
        return outcome

    monkeypatch.setattr(application, "optimize_case", unhurried_search)
    monkeypatch.setattr(sensitivity, "confirm", lambda *arguments: given.update(tests=arguments[3] - time.time()))
    scplan_xl.why_short(write_book(tmp_path / "a.xlsx", **LINE | wants(12)), solver="highs", time_limit=1000)
    assert 0 < given["tests"] < 1000 - given["search"]


def test_without_a_plan_the_answer_is_why_there_is_none(tmp_path):
    demand = {"Demand": "Site|Product|Period|Quantity|Min; P|A|1|12|12"}
    answer = scplan_xl.why_short(write_book(tmp_path / "a.xlsx", **LINE | demand), solver="highs")
    assert (answer.status, answer.problems[0].cell) == ("infeasible", "E2")
    assert "Why no plan" in openpyxl.load_workbook(answer.save().path).sheetnames


def test_a_model_too_large_for_the_time_is_not_built_again(tmp_path, monkeypatch, unhurried):
    monkeypatch.setattr(sensitivity, "_SECONDS_A_VARIABLE", 1e6)
    monkeypatch.setattr(plan_model, "MODELS", {})
    result = scplan_xl.optimize(write_book(tmp_path / "a.xlsx", **LINE | wants(12)), solver="highs")
    assert result.tables["Why short"][["Short", "Why"]].to_numpy().tolist() == [
        [2, "Time ran out before this was explained."]
    ]


@pytest.mark.parametrize(
    "more",
    [
        {"Modes": "Line|Mode|Setup time|Setup cost; L|A|2|10"},
        {"Sites": "Site|Fixed cost; P|50", "Settings": "Setting|Value; Opening cash|100"},
    ],
)
def test_a_set_up_or_a_site_that_is_in_use_is_never_said_to_be_unused(more):
    sheets = LINE | wants(120, period=2) | {"Customers": "Customer|Payment terms; C|30"} | more
    (shortfall,) = answers((10, 10), sheets)[0]["shortfalls"]
    assert shortfall["reason"] in ("line", "cash")
    assert "not set up" not in shortfall["message"] and "not used" not in shortfall["message"]
