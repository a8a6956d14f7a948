"""Locks and frozen periods, in cases worked out by hand. Left alone, the press makes 10 and 10 and earns 155."""

import pytest
from pytest import approx

import scplan_xl
from scplan_xl.data.build import with_flags
from scplan_xl.problems import InvalidInput

from ..support import PRESS, case_of, outcome_of, problems_of, solve, write_book
from .support import amounts, edit, later, planned

LITTLE = {"Demand": "Site|Product|Period|Quantity|Price; Plant|Bolt|1|5|10; Plant|Bolt|2|5|10"}
TRADE = {
    "Supply": "Site|Product|Supplier|Unit cost; Port|A|Cheap|1; Port|A|Dear|3",
    "Lanes": "From|To|Lane|Unit cost; Port|Town|Rail|1; Port|Town|Road|2",
    "Demand": "Site|Product|Period|Customer|Quantity|Price; Town|A|1|X|10|10; Town|A|1|Y|5|10",
}  # earns 8 on each of 15
REACTOR = {
    "Lines": "Line|Site|Kind|Initial mode; R|P|campaign|A",
    "Production": "Line|Product|Rate; R|A|10; R|B|10",
    "Changeovers": "Line|From|To|Time|Cost; R|A|B|0|3; R|B|A|0|3",
    "Demand": "Site|Product|Period|Quantity|Price; P|A|1|10|1; P|A|2|10|1; P|A|3|10|1",
}


@pytest.mark.parametrize(
    ("sheets", "lock", "profit"),
    [
        (PRESS, "Lock|Period|Line|Quantity; production|1|Press|7", 170 - 34 - 2),
        (PRESS, "Lock|Product|Max; production|Bolt|6", 120 - 24 - 1),
        (PRESS | LITTLE, "Lock|Min; production|10", 100 - 40 - 5 - 10),  # more than anyone wants
        (TRADE, "Lock|Period|Supplier|Quantity; purchase|1|dear|4", 120 - 4 * 2),
        (TRADE, "Lock|Period|To|Lane|Min; shipment|1|Town|Road|6", 120 - 6),
        (TRADE, "Lock|Customer|Max; sales|Y|2", 120 - 3 * 8),
    ],
)
def test_an_amount_is_held(sheets, lock, profit):
    assert solve((1, 1), **sheets, Locks=lock).objective == approx(profit)


def test_a_draw_is_held_on_the_very_loan_among_twins():
    loans = "Loan|Term|Rate|Rate per|Draws; One|1|0.1|term|1; Two|1|0.1|term|1"
    outcome = solve((1, 1), **PRESS, Loans=loans, Locks="Lock|Period|Loan|Quantity; loan|1|Two|500")
    assert (outcome.objective, outcome.plan.draws) == (approx(155 - 50), (("Two", 0, approx(500)),))


def test_a_fleet_carries_what_is_locked():
    fleet = {"Fleets": "Fleet|Base|Capacity|Trip cost; Truck|Port|10|9", "Routes": "From|To|Time; Port|Town|0.2"}
    locked = solve((1,), **TRADE | fleet, Locks="Lock|Fleet|Min; shipment|Truck|1")
    assert locked.objective == approx(120 + 10 - 2 * 9)  # once it goes, it goes full


def test_a_locked_mode_is_kept_though_it_makes_nothing():
    outcome = solve((1, 1, 1), **REACTOR, Locks="Lock|Period|Line|Mode; mode|2|R|B")
    assert outcome.objective == approx(20 - 6)


def test_a_lots_line_runs_only_the_locked_mode():
    sheets = REACTOR | {"Lines": "Line|Site; R|P", "Changeovers": "Line|From|To"}
    assert solve((1, 1, 1), **sheets, Locks="Lock|Period|Line|Mode; mode|2|R|B").objective == approx(20)


def test_a_batch_counts_in_the_period_in_which_it_lands():
    vat = {
        "Lines": "Line|Site|Kind; Vat|P|batch",
        "Tasks": "Task|Line|Duration|Max|Unit cost; Mix|Vat|1|10|1",
        "Task_materials": "Task|Product|Out; Mix|A|1",
        "Demand": "Site|Product|Period|Quantity|Price; P|A|2|10|3; P|A|3|10|3",
    }
    assert solve((1, 1, 1), **vat, Locks="Lock|Period|Mode|Quantity; production|2|mix|4").objective == approx(28)


def test_an_origin_lock_keeps_the_customer_with_the_dearer_plant():
    sheets = TRADE | {
        "Supply": "Site|Product|Supplier|Unit cost|Origin; Port|A|Cheap|1|Port; Port|A|Dear|3|Town",
        "Customers": "Customer|Single origin; X|yes; Y|",
    }
    assert solve(**sheets, Locks="Lock|Customer|Origin; origin|X|Town").objective == approx(120 - 20)


@pytest.mark.parametrize(
    ("lock", "cell", "words"),
    [
        ("Lock|Line|Quantity; shipment|Press|1", "B2", "has no Line"),
        ("Lock|Quantity|Max; production|1|2", "B2", "Quantity is exact"),
        ("Lock|Mode|Min; production|Nut|1", "A2", "allows no production in mode Nut"),
        ("Lock|Line|Mode; mode|Press|Nut", "C2", 'no mode "Nut"'),
        ("Lock|Mode; mode|Bolt", "A2", "needs a lots or campaign Line"),
        ("Lock|Origin; origin|Plant", "A2", "needs a Customer"),
    ],
)
def test_a_lock_that_makes_no_sense_is_an_error_in_its_cell(lock, cell, words):
    [problem] = problems_of((1, 1), **PRESS, Locks=lock)
    assert (problem.sheet, problem.cell) == ("Locks", cell)
    assert words in problem.message


@pytest.mark.parametrize(("column", "says"), [("Min", "at most 10"), ("Quantity", "locks the production")])
def test_a_lock_that_cannot_hold_is_named_by_its_cell(tmp_path, column, says):
    locks = f"Lock|Period|Line|{column}; production|1|Press|8; production|2|Press|12"
    result = scplan_xl.optimize(write_book(tmp_path / "a.xlsx", (1, 1), **PRESS, Locks=locks))
    assert result.status == "infeasible"
    assert [p.cell for p in result.problems if p.sheet == "Locks"] == ["D3"]
    assert says in result.message


def test_frozen_periods_keep_the_last_plan_after_demand_falls():
    _, record = planned((1, 1), **PRESS)
    case = later(record, (1, 1), **PRESS | LITTLE)
    assert outcome_of(case).objective == approx(80)
    frozen = outcome_of(case, frozen_periods=1)
    assert amounts(case, frozen, "production") == {(1, "Plant", "Press", "Bolt", "Bolt"): 10}
    assert frozen.objective == approx(75)


def test_a_frozen_period_starts_nothing_new_and_is_found_by_its_name():
    _, record = planned((1, 1, 1), **REACTOR)
    more = {
        "Demand": "Site|Product|Period|Quantity|Price; P|B|2|10|9; P|A|2|10|1; P|B|3|10|9",
        "Periods": "Period|Length; 2|1; 3|1",
    }
    case = later(record, (), **REACTOR | more, Settings="Setting|Value; Frozen periods|1")
    frozen = outcome_of(case)
    assert amounts(case, frozen, "mode") == {(1, "R", "A"): 1, (2, "R", "B"): 1}
    assert frozen.objective == approx(10 + 90 - 3)


def test_a_lock_frees_what_it_covers_from_the_freeze():
    _, record = planned((1, 1), **PRESS)
    case = later(record, (1, 1), **PRESS | LITTLE, Locks="Lock|Line|Max; production|Press|9")
    assert outcome_of(case, frozen_periods=2).objective == approx(80)


def test_a_freeze_that_cannot_hold_is_named(tmp_path):
    path = write_book(
        tmp_path / "a.xlsx",
        (1, 1),
        **PRESS,
        Downtime="Line|Period|Time; Press|2|0",
        Settings="Setting|Value; Frozen periods|",
    )
    scplan_xl.optimize(path).save()
    edit(path, "Downtime", C2=0.5)
    result = scplan_xl.optimize(path, freeze=2)
    assert result.status == "infeasible"
    assert "lower Settings!B2 from 2 to 1" in result.message
    assert ("Downtime", "C2") in [(problem.sheet, problem.cell) for problem in result.problems]


def test_there_must_be_a_plan_to_freeze():
    with pytest.raises(InvalidInput, match="no plan to freeze"):
        with_flags(case_of((1, 1), **PRESS), frozen_periods=1)
    first_run = with_flags(case_of((1, 1), **PRESS, Settings="Setting|Value; Frozen periods|1"))
    assert [(w.cell, "nothing is frozen" in w.message) for w in first_run.warnings] == [("B2", True)]
