"""Units on the sheets of tasks, calendars and prices."""

from datetime import time

import pytest
from pytest import approx

from scplan_xl.data.rows import Findings
from scplan_xl.io.parse.tables import read_tables
from scplan_xl.io.xlsx.sheet_reader import as_shown

from .support import book, rows, settings

PRODUCTS = "Product|Unit; Bolt|t; Dye|kg"
DEMAND = "Site|Product|Period|Quantity|{}; Plant|Bolt|1|5|2"


def typed(sheet, table, products=PRODUCTS):
    findings = Findings()
    units = settings(Time_unit="hour", Currency="EUR")
    tables = read_tables(book(Products=products, Settings=units, **{sheet: table}), findings)
    findings.raise_errors([])
    return tables[sheet][0].values


@pytest.mark.parametrize(
    ("sheet", "table", "expected"),
    [
        ("Calendars", "Calendar|From|To|Every (days); Day|06:00|14:30:00|7", {"From": 6, "To": 14.5, "Every": 168}),
        ("Calendars", rows(["Calendar", "From", "To"], ["Night", time(22), "30:00"]), {"From": 22, "To": 30}),
        ("Time scales", "Time scale|Step (min)|Offset; Fine|30|-2 h", {"Step": 0.5, "Offset": -2}),
        ("Tasks", "Task|Line|Duration (d)|Max|Fixed cost (kEUR); Mix|Vat|2|5|3", {"Duration": 48, "Fixed cost": 3000}),
        ("Task materials", "Task|Product|Out (%)|Ready after (min); Mix|Bolt|40|90", {"Out": 0.4, "Ready after": 1.5}),
        ("Task materials", "Task|Product|In (kg/t); Mix|Dye|40", {"In": 40}),
        ("Substitutes", "Product|Substitute|Quantity (kg/t); Bolt|Dye|900", {"Quantity": 900}),
        ("Price points", "Site|Product|Price (EUR/kg)|Share (%); Plant|Bolt|2|120", {"Price": 2000, "Share": 1.2}),
        ("Disposal", "Site|Product|Salvage price (EUR/t); Plant|Dye|500", {"Salvage price": 0.5}),
        ("Demand", DEMAND.format("Slope (t per EUR/t)"), {"Slope": 2}),
        ("Demand", DEMAND.format("Price held (weeks)"), {"Price held": 336}),
    ],
)
def test_units_are_converted(sheet, table, expected):
    values = typed(sheet, table)
    assert {name: values[name] for name in expected} == approx(expected)


def test_a_batch_is_counted_in_the_unit_that_all_products_share():
    assert typed("Task materials", "Task|Product|In (kg/t); Mix|Bolt|40", "Product|Unit; Bolt|t")["In"] == 0.04


@pytest.mark.parametrize("header", ["Elasticity (%)", "Slope (kg)", "Slope (t/kEUR)", "Slope (t per EUR/kg)"])
def test_units_that_leave_a_doubt_are_refused(header):
    with pytest.raises(ValueError, match=r"Demand!E1: .* is not converted"):
        typed("Demand", DEMAND.format(header))


def test_a_shift_may_end_at_midnight():
    table = rows(["Calendar", "From", "To"], ["Late", time(16), as_shown(1, "h:mm", date1904=False)])
    assert typed("Calendars", table)["To"] == approx(24)
