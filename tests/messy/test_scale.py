"""The same case in grams or in millions has the same best plan."""

import os

import pytest
from pytest import approx

from scplan_xl.data.build import case_from_rows
from scplan_xl.data.rows import Findings
from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.io.parse.tables import read_tables
from tests.fleets.test_properties import mixed_sheets
from tests.periods.random_cases import random_schedule, random_sheets
from tests.support import grids, outcome_of


def with_outlets(seed):
    lengths, sheets = random_sheets(seed)
    return lengths, sheets | {
        "Substitutes": "Product|Substitute|Quantity|Penalty; A|B|1.2|1; C|A||2",
        "Disposal": "Site|Product|Unit cost|Salvage price|Max; North|Slag|1||; Depot|A||5|6",
    }


def with_fleets(seed):
    sheets = mixed_sheets(seed)
    return sheets.pop("periods"), sheets


def scaled(drawn, quantity, money):
    lengths, sheets = drawn
    factors = dict.fromkeys(("quantity", "quantity per time"), quantity) | {
        **dict.fromkeys(("money", "money per time", "money per distance"), money),
        "time per unit": 1 / quantity,
    }
    factors |= dict.fromkeys(("money per unit", "money per unit and time"), money / quantity)
    findings = Findings()
    tables = read_tables(grids(lengths, **sheets), findings)
    for name, rows in tables.items():
        for row in rows:
            for column in SHEETS[name].columns:
                if column.name in row and column.unit in factors:
                    row.values[column.name] *= factors[column.unit]
            if row.get("Setting") == "Opening cash" and "Value" in row:
                row.values["Value"] *= money
    return outcome_of(case_from_rows(tables, findings, []), objective="profit")


@pytest.mark.parametrize("seed", range(int(os.environ.get("SCPLAN_TEST_SEEDS", "2"))))
@pytest.mark.parametrize("draw", [with_outlets, random_schedule, with_fleets])
def test_units_do_not_change_the_best_profit(draw, seed):
    usual = scaled(draw(seed), 1, 1)
    for quantity, money in ((1e6, 1), (1e6, 1e-6), (1e-3, 1e3)):
        other = scaled(draw(seed), quantity, money)
        assert other.status == usual.status
        assert other.objective == (usual.objective and approx(usual.objective * money, rel=1e-5))
