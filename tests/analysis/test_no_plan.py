"""Each case plants one conflict, worked out by hand, and must get its cells back."""

import threading
import time

import pytest

from scplan_xl.analysis.infeasibility import diagnosis, oracle
from scplan_xl.analysis.infeasibility.diagnosis import diagnose
from scplan_xl.analysis.infeasibility.elastic import elastic_model
from scplan_xl.analysis.infeasibility.relaxable import eased, relaxable_cells
from scplan_xl.analysis.infeasibility.why import explain
from scplan_xl.analysis.source import CaseSource
from scplan_xl.data.schema.settings import SETTINGS
from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.features.registry import LIMITS
from tests.support import PRESS, grids, outcome_of

LINE = {"Products": "Product|Unit; A|t; B|t", "Lines": "Line|Site; L|P", "Production": "Line|Product|Rate; L|A|10"}
BUY = {"Supply": "Site|Product|Unit cost; P|A|2"}
TWO_MODES = {"Production": "Line|Product|Rate; L|A|100; L|B|100"}


def wants(quantity, site="P", period=1):
    return {"Demand": f"Site|Product|Period|Quantity|Min|Customer; {site}|A|{period}|{quantity}|{quantity}|C"}


EVENTS = LINE | {
    "Settings": "Setting|Value; Planner|events",
    "Lanes": "From|To; P|D",
    "Demand": "Site|Product|Quantity|Min; D|A|50|50",
}
BATCHES = {"Lines": "Line|Site|Kind; L|P|batch", "Task_materials": "Task|Product|Out; T|A|1"}
BOTH = {"Demand": "Site|Product|Period|Quantity|Min; P|A|1|5|5; P|B|1|6|6"}

# Periods, sheets, and every cell in conflict with the value that gives a plan.
PLANTED = {
    "line": ((1,), LINE | wants(12), {"Demand!E2": 10, "Production!C2": 12}),
    "downtime": (
        (10,),
        LINE | wants(85) | {"Downtime": "Line|Time; L|4"},
        {"Demand!E2": 60, "Production!C2": 14.17, "Downtime!B2": 1.5},
    ),
    "routing": (
        (10,),
        wants(8) | {"Lines": "Line|Site; L|P", "Routings": "Product|Line|Time; A|L|2"},
        {"Demand!E2": 5, "Routings!C2": 1.25},
    ),
    "tank": (
        (1, 1),
        wants(120, period=2)
        | {"Supply": "Site|Product|Period; P|A|1", "Storage": "Site|Store|Product|Capacity; P|T|A|85"},
        {"Demand!E2": 85, "Storage!D2": 120},
    ),
    "supply": (
        (1,),
        LINE | wants(8) | {"Recipes": "Product|Input|Quantity; A|B|2", "Supply": "Site|Product|Max; P|B|9"},
        {"Demand!E2": 4.5, "Supply!C2": 16},
    ),
    "supply minimum": (
        (1,),
        {"Supply": "Site|Product|Min; P|A|30", "Stock": "Site|Product|Max; P|A|20"},
        {"Supply!C2": 20, "Stock!C2": 30},
    ),
    "lane": ((1,), BUY | wants(9, "D") | {"Lanes": "From|To|Max; P|D|7"}, {"Demand!E2": 7, "Lanes!C2": 9}),
    "lane time": ((2, 2), BUY | wants(9, "D") | {"Lanes": "From|To|Time; P|D|2"}, {"Demand!E2": 0, "Lanes!C2": 0.999}),
    "lane minimum": ((1,), BUY | wants(9, "D") | {"Lanes": "From|To|Min; P|D|20"}, {"Demand!E2": 0, "Lanes!C2": 9}),
    "origin": (
        (1,),
        BUY | wants(9) | {"Sites": "Site; P; Q", "Customers": "Customer|Origins; C|Q"},
        {"Demand!E2": 0, "Customers!B2": None},
    ),
    "cash": (
        (1,),
        {"Settings": "Setting|Value; Opening cash|1000000", "Cash_flows": "Period|Amount; 1|-1000350"},
        {"Cash flows!B2": -1000000, "Settings!B2": 1000350},
    ),
    "minimum cash": (
        (1,),
        {"Settings": "Setting|Value; Opening cash|70; Minimum cash|100"},
        {"Settings!B3": 70, "Settings!B2": 100},
    ),
    "loan": (
        (1, 1),
        {"Cash_flows": "Period|Amount; 1|-100; 2|200", "Loans": "Loan|Term|Rate|Limit; Bank|1|0|60"},
        {"Cash flows!B2": -60, "Loans!D2": 100, "Opening cash in Settings": 40},
    ),
    "safety stock": ((1,), LINE | {"Stock": "Site|Product|Min; P|A|25"}, {"Stock!C2": 10, "Production!C2": 25}),
    "opening stock": ((1,), {"Stock": "Site|Product|Initial|Max; P|A|50|20"}, {"Stock!C2": 20, "Stock!D2": 50}),
    "opening backlog": (
        (1,),
        LINE | {"Stock": "Site|Product|Initial; P|A|-15"},
        {"Stock!C2": -10, "Production!C2": 15},
    ),
    "in transit": ((1,), {"In_transit": "Site|Product|Period|Quantity; P|A|1|5"}, {"In transit!D2": 0}),
    "changeover cap": (
        (1,),
        TWO_MODES | BOTH | {"Lines": "Line|Site|Kind|Max changeovers; L|P|campaign|0"},
        {"Demand!E2": 0, "Demand!E3": 0, "Lines!D2": 1},
    ),
    "batch": (
        (1,),
        LINE | wants(7) | {"Production": "Line|Product|Rate|Batch size; L|A|10|4"},
        {"Demand!E2": 4, "Production!D2": None},
    ),
    "overtime": (
        (1,),
        LINE | wants(18) | {"Overtime": "Line|Max|Cost; L|0.5|1"},
        {"Demand!E2": 15, "Production!C2": 12, "Overtime!B2": 0.8},
    ),
    "task size": (
        (1, 1),
        wants(12, period=2) | BATCHES | {"Tasks": "Task|Line|Duration|Max; T|L|1|10"},
        {"Demand!E2": 10, "Tasks!D2": 12},
    ),
    "calendar": (
        (2,),
        LINE | wants(15) | {"Lines": "Line|Site|Calendar; L|P|Days", "Calendars": "Calendar|From|To; Days|0|1"},
        {"Demand!E2": 10, "Production!C2": 15, "Lines!C2": None},
    ),
    "delivery limit": (
        (1,),
        BUY | wants(9) | {"Delivery_limits": "Site|Max; P|7"},
        {"Demand!E2": 7, "Delivery limits!B2": 9},
    ),
    "events window": (
        (10,),
        EVENTS | {"Sites": "Site|Latest; P; D|4"},
        {"Demand!D2": 40, "Production!C2": 12.5, "Sites!B3": 5},
    ),
    "events cash": (
        (10,),
        {"Settings": "Setting|Value; Planner|events; Opening cash|30", "Cash_flows": "Period|Amount; 1|-100"},
        {"Cash flows!B2": -30, "Settings!B3": 100},
    ),
    "rates": (
        (1,),
        LINE | {"Settings": "Setting|Value; Planner|rates", "Demand": "Site|Product|Quantity; P|A|12"},
        {"Demand!C2": 10, "Production!C2": 12},
    ),
    "cost objective": (
        (1,),
        LINE | wants(12) | {"Settings": "Setting|Value; Objective|cost"},
        {"Demand!D2": 10, "Production!C2": 12},
    ),
}


def diagnosed(periods, sheets, seconds=600):
    source = CaseSource.read(grids(periods, **sheets))
    return source, diagnose(source, source.case(), time.time() + seconds, threading.Event(), lambda: None)


def ways(found):
    return [{cell.label: value for cell, value in way.relaxed.items()} for way in found.ways]


@pytest.mark.parametrize("kind", PLANTED)
def test_a_planted_conflict_comes_back_with_its_least_changes(kind):
    periods, sheets, expected = PLANTED[kind]
    _, found = diagnosed(periods, sheets)
    assert [{cell.label for cell in conflict.cells} for conflict in found.conflicts] == [set(expected)]
    assert {place: value for way in ways(found) for place, value in way.items()} == pytest.approx(expected)
    assert found.complete
    assert all(way.least and len(way.relaxed) == 1 for way in found.ways)


@pytest.mark.parametrize("kind", ["downtime", "loan", "changeover cap"])
def test_the_ordinary_search_finds_a_plan_with_each_way_out(kind):
    source, found = diagnosed(*PLANTED[kind][:2])
    assert [outcome_of(eased(source, way.relaxed).case()).status for way in found.ways] == ["optimal"] * 3


def test_separate_conflicts_each_get_a_cell_and_innocent_cells_stay_out():
    demand = "Site|Product|Period|Quantity|Min; P|A|1|12|12; P|A|2|5|5; P|A|3|14|14; P|B|1|3|3"
    _, found = diagnosed((1, 1, 1), LINE | {"Demand": demand, "Supply": "Site|Product|Max; P|B|3"})
    assert ways(found) == [{"Production!C2": 14}, {"Demand!E4": 10, "Demand!E2": 10}]
    assert [[cell.label for cell in conflict.cells] for conflict in found.conflicts] == [
        ["Demand!E4", "Production!C2"],
        ["Demand!E2", "Production!C2"],
    ]


@pytest.fixture
def as_if_large(monkeypatch):
    monkeypatch.setattr(oracle, "FEW_DECISIONS", 0)
    monkeypatch.setattr(diagnosis, "FEW_DECISIONS", 0)


def test_a_change_that_only_fractions_allow_is_never_offered(as_if_large):
    # Two and a half batches would make 10. Whole ones make 8.
    source, found = diagnosed((1,), LINE | wants(12) | {"Production": "Line|Product|Rate|Batch size; L|A|10|4"})
    (way,) = (way for way, cells in zip(found.ways, ways(found), strict=True) if "Demand!E2" in cells)
    assert max(way.relaxed.values()) <= 8
    assert outcome_of(eased(source, way.relaxed).case()).status == "optimal"


def test_a_minimum_that_the_horizon_cuts_short_is_eased_in_full():
    # The plan covers half of the interval, and so needs half of Min. With 3 on offer, Min can be 6.
    sheets = {
        "Supply": "Site|Product|Max; P|A|3",
        "Demand": "Site|Product|Quantity; P|A|50",
        "Delivery_limits": "Site|Per|Min; P|2|10",
    }
    source = CaseSource.read(grids((1,), **sheets))
    case = source.case()
    cells = [cell for cell in relaxable_cells(source, case) if cell.label == "Delivery limits!C2"]
    assert list(elastic_model(source, case, cells).estimates(60).values()) == [pytest.approx(6, rel=1e-2)]


def test_several_conflicts_in_a_large_model_give_way_at_once(as_if_large):
    sheets = LINE | {
        "Production": "Line|Product|Rate|Batch size; L|A|10|4",
        "Demand": "Site|Product|Period|Quantity|Min; P|A|1|12|12; P|A|2|14|14; P|B|1|5|0",
        "Supply": "Site|Product|Period|Min; P|B|1|7",
    }
    _, found = diagnosed((1, 1), sheets)
    assert ways(found) == [{"Demand!E2": 8, "Demand!E3": 8, "Supply!D2": 5}]
    assert not found.ways[0].least


def explained(periods, sheets, stop=None, **flags):
    source = CaseSource.read(grids(periods, **sheets), **flags)
    return explain(source, source.case(), time.time(), stop or threading.Event(), lambda: None)


def test_it_is_said_in_the_planners_words():
    periods, sheets, _ = PLANTED["tank"]
    found = explained(periods, sheets | {"Products": "Product|Unit; A|t"}, time_limit=600)
    assert found.message == (
        "Demand!E2 needs 120 t of A at P for C in period 2; at most 85 t can arrive. It conflicts with Storage!D2. "
        "The least change found that gives a plan: lower Demand!E2 from 120 to 85 t."
    )
    assert str(found.problems[1]) == (
        "Storage!D2: Capacity lets T at P hold 85 t of A. For a plan, raise it from 85 to 120 t."
    )


def test_names_with_braces_stay_as_they_are():
    found = explained((1,), {"Demand": "Site|Product|Quantity|Min; {value}|[{Site}]|3|3"}, time_limit=600)
    assert found.message.startswith("Demand!D2 needs 3 of [{Site}] at {value}; at most 0 can arrive.")


def test_without_time_nothing_untested_is_claimed():
    found = explained(*PLANTED["line"][:2], time_limit=1e-9)
    assert (found.problems, found.ways) == ((), [])
    assert found.message.startswith("Time ran out before a change that gives a plan was found")


@pytest.mark.parametrize("ticks", [20, 60, 120, 200, 300])
def test_stopped_at_any_moment_what_is_reported_holds(ticks):
    periods, sheets, expected = PLANTED["downtime"]
    source, stop, counted = CaseSource.read(grids(periods, **sheets)), threading.Event(), iter(range(ticks))
    found = diagnose(source, source.case(), time.time() + 600, stop, lambda: next(counted, None) is None and stop.set())
    assert all(way.items() <= expected.items() for way in ways(found))
    assert all({cell.label for cell in conflict.cells} <= set(expected) for conflict in found.conflicts)


def test_every_limit_names_a_column_and_can_be_eased():
    for limit in LIMITS:
        assert limit.column in (SETTINGS if limit.sheet == "Settings" else SHEETS[limit.sheet].by_name)
    source = CaseSource.read(grids((1,), **LINE | wants(12)))
    assert [cell.label for cell in relaxable_cells(source, source.case())] == ["Demand!E2", "Production!C2"]


def test_a_safety_stock_gives_way_where_the_product_has_set_ups():
    """The press makes 10 in period 1, so no more can be in stock at its end."""
    sheets = PRESS | {"Modes": "Line|Mode|Setup cost; Press|Bolt|5", "Stock": "Site|Product|Min; Plant|Bolt|50"}
    source = CaseSource.read(grids((1, 1), **sheets))
    model = elastic_model(
        source, source.case(), [cell for cell in relaxable_cells(source, source.case()) if cell.value == 50]
    )
    assert list(model.estimates(60).values()) == [pytest.approx(10)]
