"""Every error names its sheet and cell, and all are reported together."""

import pytest

from scplan_xl.data.build import with_flags
from tests.support import PRESS, case_of, problems_of

CAMPAIGN = {"Lines": "Line|Site|Kind; Press|Plant|campaign"}


def found(**sheets):
    return [(f"{p.sheet}!{p.cell}", p.message) for p in problems_of((1, 1), **PRESS | sheets)]


@pytest.mark.parametrize(
    ("sheets", "place", "words"),
    [
        ({"Production": "Line|Product|Rate; Press|Blot|10"}, "Production!B2", 'Did you mean "Bolt"?'),
        ({"Production": "Line|Product|Rate; Press|Bolt|fast"}, "Production!C2", 'it is "fast"'),
        ({"Production": "Line|Product|Rate; Press|Bolt|-1"}, "Production!C2", "0 or more"),
        ({"Production": "Line|Product|Rate; Press|Bolt|inf"}, "Production!C2", "leave the cell blank"),
        ({"Production": "Line|Product|Rate; Press|Bolt|1,234"}, "Production!C2", "thousands or decimals"),
        ({"Production": "Line|Product|Rate; Press|Bolt|"}, "Production!C2", "Rate is blank"),
        ({"Production": "Line|Product|Raet; Press|Bolt|1"}, "Production!C1", 'Did you mean "Rate"?'),
        ({"Production": "Line|Product; Press|Bolt"}, "Production!A1", "Rate is missing"),
        ({"Production": "Line|Product|Rate|Rate; Press|Bolt|1|2"}, "Production!D1", "also the header of C1"),
        ({"Production": "Line|Product|Rate; Press|Bolt|1; Press|Bolt|2"}, "Production!A3", "Row 2 has the same"),
        ({"Production": "Line|Product|Rate|Period; Press|Bolt|1|3"}, "Production!D2", "not listed in Periods"),
        ({"Stock": "Site|Product|Holding cost (a year); Plant|Bolt|1"}, "Stock!C1", "not converted"),
        ({"Stock": "Site|Product|Min|Max; Plant|Bolt|5|4"}, "Stock!C2", "more than Max (4) in D2"),
        ({"Stock": "Site|Product|Initial|Period; Plant|Bolt|5|2"}, "Stock!C2", "first period"),
        ({"Lines": "Line|Site|Kind; Press|Plant|campain"}, "Lines!C2", 'Did you mean "campaign"?'),
        ({"Lines": "Line|Site|Slices; Press|Plant|2"}, "Lines!C2", "campaign lines only"),
        ({"Lines": "Line|Site|Kind|Slices; Press|Plant|campaign|1.5"}, "Lines!D2", "whole number"),
        ({"Lines": "Line|Site|Kind|Units; Press|Plant|campaign|2"}, "Lines!D2", "one unit"),
        ({"Lines": "Line|Site|Kind|Initial mode; Press|Plant|campaign|Bolts"}, "Lines!D2", 'Did you mean "Bolt"?'),
        ({"Changeovers": "Line|From|To|Time; Press|Bolt|Bolt|1"}, "Changeovers!A2", "lots line"),
        (CAMPAIGN | {"Changeovers": "Line|From|To|Time; Press|Bolt|Bolt|1"}, "Changeovers!C2", "stays in its mode"),
        (CAMPAIGN | {"Routings": "Product|Line|Time; Bolt|Press|1"}, "Routings!B2", "need lots lines"),
        (CAMPAIGN | {"Modes": "Line|Mode|Min run|Period; Press|Bolt|1|2"}, "Modes!C2", "cannot differ by period"),
        ({"Modes": "Line|Mode|Setup cost; Press|Nut|1"}, "Modes!B2", "makes nothing"),
        ({"Recipes": "Product|Input|Quantity; Bolt|Bolt|1"}, "Recipes!B2", "its own input"),
        ({"Lanes": "From|To; Plant|Plant"}, "Lanes!B2", "ends where it starts"),
        ({"Customers": "Customer|Origins; X|Plant, Plnat"}, "Customers!B2", 'Did you mean "Plant"?'),
        ({"Customers": "Customer|Single origin; X|maybe"}, "Customers!B2", "yes or no"),
        ({"Demand": "Site|Product|Quantity; Plant|Bolt|5"}, "Demand!A2", "Period is blank"),
        ({"Demand": "Site|Product|Period|Quantity; Plant|Bolt|1|5; Plant|Bolt|1|5"}, "Demand!A3", "Add the quantities"),
        ({"Demand": "Site|Product|1|2; Plant|Bolt|5|many"}, "Demand!D2", "must be a number"),
        ({"Settings": "Setting|Value; Objectiv|cost"}, "Settings!A2", 'Did you mean "Objective"?'),
        ({"Settings": "Setting|Value; Minimum cash|5"}, "Settings!B2", "Fill in Opening cash"),
        ({"Settings": "Setting|Value; Start|03/04/2027"}, "Settings!B2", "2027-01-31"),
        ({"Periods": "Period|Length; 1|1; 2|0"}, "Periods!B3", "more than 0"),
        (
            {"Loans": "Loan|Kind|Term|Rate|Rate per; Bank|loan|1|0.01|term; Fund|deposit|1|0.02|term"},
            "Loans!A3",
            "profit has no end",
        ),
        (
            {"Stock": "Site|Product|Min; Plant|Bolt|9", "Storage": "Site|Store|Product|Capacity; Plant|Bin|Bolt|8"},
            "Stock!C2",
            "hold only 8",
        ),
    ],
)
def test_one_mistake_gives_one_error(sheets, place, words):
    [(where, message)] = found(**sheets)
    assert where == place
    assert words in message


def test_all_errors_come_at_once_in_the_order_of_the_workbook():
    errors = found(
        Production="Line|Product|Rate; Pres|Bolt|x",
        Stock="Site|Product|Min|Max; Plant|Bolt|5|4",
        Demand="Site|Product|Period|Quantity; Plant|Bolt|1|-5; Plnt|Bolt|2|5",
    )
    assert [where for where, _ in errors] == ["Production!A2", "Production!C2", "Stock!C2", "Demand!D2", "Demand!A3"]


def test_a_later_format_is_refused_before_anything_else():
    [(where, message)] = found(Settings="Setting|Value; Format version|99", Lanes="From|To; Nowhere|Plant")
    assert where == "Settings!B2"
    assert "Upgrade" in message


def test_a_workbook_needs_periods():
    [problem] = problems_of(Periods="Period|Length")
    assert (problem.sheet, problem.cell) == ("Periods", "A2")


@pytest.mark.parametrize(
    ("sheets", "place", "words"),
    [
        ({"Recipe": "Product|Input|Quantity; Bolt|Steel|1"}, "Recipe!A1", 'name it "Recipes"'),
        ({"Stock": "Site|Product|Holding cots; Plant|Bolt|1"}, "Stock!C1", 'Did you mean "Holding cost"?'),
        ({"Stock": "Site|Product; Plant|Bolt; Plant|Bolt"}, "Stock!A3", "counts once"),
        ({"Demand": "Site|Product|1|2|3; Plant|Bolt|5|5|5"}, "Demand!E1", "Periods does not list"),
        ({"Production": "Line|Product|Rate"}, "Demand!B2", "Nothing brings Bolt to Plant"),
        ({"Loans": "Loan|Term|Rate; Bank|1|5"}, "Loans!C2", "For 5%, type 0.05"),
        ({"Loans": "Loan|Term|Rate; Bank|9|0.05"}, "Loans!B2", "cannot be used"),
        ({"Cash_flows": "Period|Amount; 2|-5"}, "Settings!None", "starts at 0"),
        ({"Sites": "Site; Plant; Depot", "Lanes": "From|To|Time; Plant|Depot|96"}, "Lanes!C2", "past the end"),
        ({"Production": "Line|Product|Rate|Batch size; Press|Bolt|10|11"}, "Production!D2", "a period allows 10"),
        (CAMPAIGN | {"Modes": "Line|Mode|Min run; Press|Bolt|3"}, "Production!A2", "the whole plan allows 2"),
        ({"Downtime": "Line|Period|Time; Press|1|3"}, "Downtime!C2", "does not work then"),
    ],
)
def test_what_looks_unintended_gives_a_warning(sheets, place, words):
    [warning] = case_of((1, 1), **PRESS | sheets).warnings
    assert f"{warning.sheet}!{warning.cell}" == place
    assert words in warning.message


@pytest.mark.parametrize(
    ("periods", "unit", "cells"),
    [
        ("2027-01-01|1; 2027-02-01|1", "day", ["B2"]),
        ("2027-02-01|28; 2027-01-01|31", "day", ["A3"]),
        ("2027-01-01|1; 2027-02-01|1; 2027-03-01|1", "month", []),
        ("2027-01-31|31; 2027-02-28|28; 2027-06-30|122", "day", []),
    ],
)
def test_dates_that_disagree_with_length_or_order_give_a_warning(periods, unit, cells):
    case = case_of(Periods=f"Period|Length; {periods}", Settings=f"Setting|Value; Time unit|{unit}")
    assert [warning.cell for warning in case.warnings] == cells


def test_demand_without_prices_gives_a_warning_only_under_profit():
    case = case_of((1, 1), **PRESS | {"Demand": "Site|Product|Period|Quantity|Price; Plant|Bolt|1|5|"})
    assert [(warning.sheet, warning.cell) for warning in with_flags(case).warnings] == [("Demand", "E2")]
    assert with_flags(case, objective="cost").warnings == ()
