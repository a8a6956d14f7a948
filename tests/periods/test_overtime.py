"""Overtime and stock targets, worked out by hand. The line makes 10 a day, and the period has two days."""

import pytest
from pytest import approx

from scplan_xl.io.frames import result_frames
from scplan_xl.report.build import build_report
from tests.support import case_of, outcome_of, problems_of, solve


def press(kind, wanted, cost=15, **sheets):
    return {
        "Lines": f"Line|Site|Kind; L|Plant|{kind}",
        "Production": "Line|Product|Rate; L|A|10",
        "Overtime": f"Line|Max|Cost; L|1|{cost}",
        "Demand": f"Site|Product|Period|Quantity|Price; Plant|A|1|{wanted}|2",
    } | sheets


@pytest.mark.parametrize("kind", ["lots", "campaign"])
@pytest.mark.parametrize(("wanted", "cost", "profit"), [(99, 15, 60 - 15), (24, 15, 48 - 6), (99, 21, 40)])
def test_overtime_is_worked_as_far_as_it_pays(kind, wanted, cost, profit):
    assert solve([2], **press(kind, wanted, cost)).objective == approx(profit)


def test_a_routing_uses_overtime():
    sheets = press("lots", 99, Production="Line|Product|Rate", Routings="Product|Line|Time; A|L|0.1")
    assert solve([2], **sheets).objective == approx(60 - 15)


def test_overtime_makes_nothing_of_a_mode_that_the_line_is_not_in():
    sheets = press(
        "campaign",
        99,
        Lines="Line|Site|Kind|Slices|Initial mode; L|Plant|campaign|2|B",
        Production="Line|Product|Rate; L|A|10; L|B|10",
        Changeovers="Line|From|To|Cost; L|B|A|100",
    )
    assert solve([2], **sheets).objective == 0


def test_the_sheets_show_overtime_within_its_period():
    case = case_of([2], **press("campaign", 24))
    report = build_report(case, outcome_of(case))
    tables = result_frames(report.sheets)
    assert list(tables["Overtime plan"].iloc[0][["Time", "Share of max", "Cost"]]) == approx([0.4, 0.4, 6])
    assert list(tables["Production plan"].iloc[0][["Time", "Start", "End"]]) == approx([2.4, 0, 2])
    assert report.kpis["utilisation"] == approx(1)


def test_a_batch_line_is_refused():
    (problem,) = problems_of([2], Lines="Line|Site|Kind; L|Plant|batch", Overtime="Line|Max|Cost; L|1|1")
    assert (problem.sheet, problem.cell) == ("Overtime", "A2")


@pytest.mark.parametrize(("penalty", "profit"), [(0.5, 40 - 6), (1.5, 28)])
def test_a_target_is_missed_if_selling_pays_more_than_its_penalty(penalty, profit):
    stock = f"Site|Product|Target|Target penalty; Plant|A|6|{penalty}"
    assert solve([2], **press("lots", 99, 99, Stock=stock)).objective == approx(profit)


def test_goods_are_bought_for_a_target_alone_and_its_penalty_is_not_cash():
    outcome = solve(
        [1],
        Settings="Setting|Value; Opening cash|4",
        Supply="Site|Product|Unit cost; Plant|A|1",
        Stock="Site|Product|Target|Target penalty; Plant|A|6|5",
    )
    assert outcome.objective == approx(-4 - 2 * 5)


def test_overtime_in_a_period_without_a_step_of_its_own_gets_a_warning():
    (warning,) = case_of(
        [1, 1, 1],
        Lines="Line|Site|Time scale; L|S|Slow",
        Time_scales="Time scale|Step; Slow|3",
        Production="Line|Product|Rate; L|A|10",
        Overtime="Line|Period|Max|Cost; L|2|1|1; L|3|1|1",
        Demand="Site|Product|Period|Quantity|Price; S|A|3|100|1",
    ).warnings
    assert (warning.sheet, warning.cell) == ("Overtime", "C3")
