"""Rolling leaves the rest of the old plan as it was, and puts the right figures into the opening state."""

import os
from dataclasses import replace
from datetime import datetime

import pytest
from pytest import approx

from scplan_xl.analysis.rolling import horizon
from scplan_xl.analysis.rolling.roll import roll_case
from scplan_xl.data.build import with_flags
from scplan_xl.data.last_run import read_last_run
from scplan_xl.data.rows import Findings
from scplan_xl.problems import InvalidInput
from scplan_xl.report.build import build_report

from ..periods.random_cases import random_schedule, random_sheets
from ..support import PRESS, case_of, outcome_of
from .support import later, planned, record_of, rolled, rows, value_of_the_rest

SEEDS = range(int(os.environ.get("SCPLAN_TEST_SEEDS", "16")))


def holds_at_the_same_value(outcome, next_month, count=1):
    assert next_month.rest, next_month.notes
    accounts = next_month.rest.accounts
    assert accounts.measures["profit"] == approx(value_of_the_rest(outcome, next_month, count), abs=1e-5)
    assert accounts.closing_cash == approx(outcome.accounts.closing_cash[count:], abs=1e-5)


def rolling(periods, **sheets):
    outcome, next_month = rolled(periods, **sheets)
    holds_at_the_same_value(outcome, next_month)
    return next_month


@pytest.mark.parametrize("make", [random_sheets, random_schedule])
def test_the_rest_of_a_random_plan_holds_at_the_same_value(make):
    tried = 0
    for seed in SEEDS:
        lengths, sheets = make(seed)
        if len(lengths) < 2:
            continue
        case = with_flags(case_of(lengths, **sheets))
        outcome = outcome_of(case, gap=0.1, solver="highs")
        if outcome.plan is None:
            continue
        count = 1 + (seed % 3 == 0 and len(lengths) > 2)
        next_month = roll_case(later(record_of(build_report(case, outcome).sheets), lengths, **sheets), count)
        if not case.scaled_sites:  # else a step may run on across the cut
            holds_at_the_same_value(outcome, next_month, count)
            tried += 1
    assert tried >= len(SEEDS) // 5


def test_stock_cash_and_the_start_move_on():
    settings = "Setting|Value; Opening cash|100; Start|2027-01-31"
    next_month = rolling((1, 1), **PRESS, Settings=settings)
    assert rows(next_month, "Stock") == [{"Site": "Plant", "Product": "Bolt", "Holding cost": 1, "Initial": 5}]
    case = next_month.case
    assert (case.calendar.names, case.calendar.start, case.cash.opening) == (("2",), datetime(2027, 2, 1), 125)
    assert outcome_of(case).objective == approx(130)


def test_a_changeover_under_way_goes_on_and_counts_once():
    next_month = rolling(
        (2, 2, 2),
        Lines="Line|Site|Kind|Initial mode|Max changeovers; R|P|campaign|A|3",
        Production="Line|Product|Rate; R|A|10; R|B|10",
        Changeovers="Line|From|To|Time|Cost; R|A|B|2.5|1; R|B|A|9|1",
        Demand="Site|Product|Period|Quantity|Price; P|A|1|10|5; P|B|2|99|1; P|B|3|99|1",
    )
    assert rows(next_month, "Under way") == [{"Line": "R", "Until": 1.5, "Units": 1}]
    assert rows(next_month, "Running campaigns") == [{"Line": "R", "Time": 0}]
    assert (next_month.case.lines["R"].initial_mode, next_month.case.lines["R"].max_changeovers) == ("B", 2)


def test_a_campaign_and_a_receivable_survive_two_rolls():
    sheets = {
        "Settings": "Setting|Value; Opening cash|0",
        "Lines": "Line|Site|Kind; R|P|campaign",
        "Production": "Line|Product|Rate|Batch size; R|A|10|30",
        "Customers": "Customer|Payment terms; X|2",
        "Demand": "Site|Product|Period|Customer|Quantity|Price; P|A|1|X|10|1; P|A|2|X|10|2; P|A|3|X|10|3",
    }
    first = rolling((1, 1, 1), **sheets)
    second = roll_case(replace(first.case, last_run=read_last_run(record_of(first.sheets), Findings())), 1)
    holds_at_the_same_value(first.rest, second)
    assert rows(second, "Running campaigns") == [{"Line": "R", "Time": 2, "Product": "A", "Made": 20}]
    assert [(row["Amount"], row["Due"]) for row in rows(second, "Receivables")] == [(10, 0.5), (20, 1.5)]


def test_an_open_loan_and_its_used_draw_carry_over():
    next_month = rolling(
        (1, 1),
        Loans="Loan|Term|Rate|Rate per|Limit|Draws; Bank|1|0.1|term|50|1",
        Cash_flows="Period|Amount; 1|-50; 2|60",
    )
    assert rows(next_month, "Open loans") == [{"Loan": "Bank", "Amount": 50, "Due": 0.5, "Interest": 5}]
    assert next_month.case.loans["Bank"].draws == 0


def test_a_truck_on_the_road_keeps_its_place_and_its_load():
    next_month = rolling(
        (1, 1, 1),
        Fleets="Fleet|Base|Capacity|Fixed cost|Trip cost; Truck|Port|10|4|1",
        Routes="From|To|Time; Port|Town|1.5",
        Supply="Site|Product; Port|A",
        Demand="Site|Product|Period|Quantity|Price; Town|A|2|10|5",
    )
    assert rows(next_month, "Vehicles") == [{"Vehicle": "Truck", "Fleet": "Truck", "Site": "Town", "Free from": 0.5}]
    assert rows(next_month, "In transit") == [
        {"Site": "Town", "Product": "A", "Period": "2", "Quantity": 10, "Lands": 0.5}
    ]
    assert outcome_of(next_month.case).objective == approx(50 - 1)


def test_what_is_in_a_pipe_goes_on_flowing():
    next_month = rolling(
        (1, 1),
        Fleets="Fleet|Kind|Capacity; Pipe|pipe|10",
        Routes="From|To|Fleet|Time; Port|Town|Pipe|0.25",
        Supply="Site|Product; Port|A",
        Demand="Site|Product|Period|Quantity|Price; Town|A|1|99|5; Town|A|2|99|5",
    )
    assert [(row["Quantity"], row["Over"]) for row in rows(next_month, "In transit")] == [(2.5, 0.25)]


def test_a_held_price_stays_held_for_what_is_left_of_its_time():
    demand = ";".join(f"P|A|{period}|{quantity}|1|2" for period, quantity in enumerate((4, 12, 20), 1))
    sheets = {"Supply": "Site|Product; P|A", "Demand": f"Site|Product|Period|Quantity|Slope|Price held; {demand}"}
    outcome, next_month = rolled((1, 1, 1), **sheets)
    held = outcome.plan.prices[0].price
    assert rows(next_month, "Opening prices") == [{"Site": "P", "Product": "A", "Price": approx(held), "Held until": 1}]
    assert [row.price for row in outcome_of(next_month.case).plan.prices] == approx([held, 10], abs=1e-2)


def test_calendars_and_time_scales_keep_their_phase():
    timing = {
        "Calendars": "Calendar|Kind|From|To|Every; Nights|shift|2|4|3; Nights|closed|1|6|; Once|shift|0|1|",
        "Time_scales": "Time scale|Step|Offset; Fours|4|1",
        "Lines": "Line|Site|Calendar|Time scale; Press|Plant|Nights|Fours; Spare|Plant|Once|",
    }
    lines = rolling((5, 8), **PRESS | timing).case.lines
    assert lines["Press"].hours.shifts == ((1, 2), (3, 5), (6, 8))
    assert ([step.end for step in lines["Press"].steps], lines["Spare"].capacity) == ([4, 8], (0,))


def test_the_rates_planner_carries_stock():
    sheets = PRESS | {"Demand": "Site|Product|Period|Quantity; Plant|Bolt|1|5; Plant|Bolt|2|15"}
    next_month = rolling((1, 1), **sheets, Settings="Setting|Value; Planner|rates")
    assert rows(next_month, "Stock")[0]["Initial"] == approx(5)


def test_the_state_is_the_plans_and_the_forecast_is_the_new_one():
    _, record = planned((1, 1), **PRESS)
    lower = {"Demand": "Site|Product|Period|Quantity|Price; Plant|Bolt|2|8|10; Plant|Bolt|1|5|10"}
    next_month = roll_case(later(record, (1, 1), **PRESS | lower), 1)
    assert (next_month.rest, [row.quantity for row in next_month.case.demand]) == (None, [8])
    assert "1 change since" in next_month.notes[0] and "does not hold" in next_month.notes[1]
    assert outcome_of(next_month.case).objective == approx(80 - 3 * 2)


@pytest.mark.parametrize(
    ("count", "sheets", "words"),
    [
        (2, {}, "at least one must remain"),
        (1, {"Periods": "Period|Length; 1|2; 2|1"}, "first periods have changed"),
        (
            1,
            {"Settings": "Setting|Value; Planner|events", "Demand": "Site|Product|Quantity", "Stock": "Site|Product"},
            "events planner",
        ),
    ],
)
def test_what_cannot_be_rolled_is_refused(count, sheets, words):
    _, record = planned((1, 1), **PRESS)
    with pytest.raises(InvalidInput, match=words):
        roll_case(later(record, (1, 1), **PRESS | sheets), count)


@pytest.mark.parametrize(
    "names",
    [
        "11,12,13",
        "W08,W09,W10",
        "Nov,Dec,Jan",
        "April,May,June",
        "Nov-27,Dec-27,Jan-28",
        "2027-11,2027-12,2028-01",
        "2027-02-01,2027-03-01,2027-04-01",
        "2027-01-31,2027-02-28,2027-03-31",
        "2027-01-04,2027-01-11,2027-01-18",
    ],
)
def test_an_added_period_is_named_like_those_before_it(names):
    *before, following = names.split(",")
    assert horizon._following(before) == following
