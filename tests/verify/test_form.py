"""Malformed plans get violations, never an exception."""

import math
from dataclasses import replace

import numpy as np
import pytest

from scplan_xl.verify.verifier import verify

from .example import CASE, PLAN, ROAD
from .support import TABLES, accepted, adding, broken_rules, changing, dropping, rejects

NONSENSE = ["Nowhere", "", -1, 1e308, 10**400, math.nan, math.inf, -math.inf, ["Plant"], tuple(ROAD), 1j]
# Sound in some column, so that they get past the first checks and meet the later ones.
MISPLACED = [None, 0, 1, 2, 0.5, "Plant", "Town", "other", "Paint", "Primer", "Resin", "Reactor", "Filler", "Acme"]
CELLS = [
    (table, index, field)
    for kind, table in TABLES.items()
    for index in range(len(getattr(PLAN, table)))
    for field in kind._fields
]


@rejects("unknown-name", "The case has no 'Glue', the product of Use(")
def test_an_unknown_name():
    return CASE, PLAN, changing(PLAN, "uses", product="Glue")


@rejects("unknown-name")
def test_a_demand_is_not_counted_from_the_end():
    return CASE, PLAN, changing(PLAN, "deliveries", demand=-1)


@rejects("outside-horizon")
def test_a_period_past_the_horizon():
    return CASE, PLAN, changing(PLAN, "stock", period=2)


@rejects("bad-amount")
def test_a_quantity_of_nothing():
    return CASE, PLAN, adding(PLAN, PLAN.purchases[0]._replace(period=1, quantity=0))


@rejects("repeated-row", "There are 2 Fill rows for site Plant, store Tank")
def test_a_row_split_in_two():
    half = changing(PLAN, "fills", quantity=10)
    return CASE, PLAN, adding(half, half.fills[0])


@rejects("row-type")
def test_a_row_in_the_wrong_table():
    return CASE, PLAN, replace(PLAN, uses=PLAN.stock)


@pytest.mark.parametrize("table", [table for table in TABLES.values() if getattr(PLAN, table)])
def test_no_table_takes_a_row_twice_or_can_do_without_one(table):
    assert broken_rules(CASE, adding(PLAN, getattr(PLAN, table)[0])) == {"repeated-row"}
    for index in range(len(getattr(PLAN, table))):
        assert broken_rules(CASE, dropping(PLAN, table, index))


def test_nonsense_in_any_cell_leaves_the_plan_unpriced():
    for table, index, field in CELLS:
        for value in NONSENSE:
            verdict = verify(CASE, changing(PLAN, table, index, **{field: value}))
            assert verdict.violations and verdict.accounts is None, (table, field, value)


def test_any_other_value_in_any_cell_is_rejected():
    for table, index, field in CELLS:
        for value in MISPLACED:
            if value != getattr(getattr(PLAN, table)[index], field):
                assert broken_rules(CASE, changing(PLAN, table, index, **{field: value})), (table, field, value)


def test_nonsense_for_an_opening_mode():
    for value in NONSENSE:
        assert broken_rules(CASE, replace(PLAN, opening_modes={"Reactor": value})) == {"opening-mode"}


def test_numpy_numbers_are_numbers():
    plan = changing(PLAN, "makes", period=np.int64(0), slice=np.int32(0), quantity=np.float64(60))
    plan = changing(plan, "deliveries", 1, demand=np.int64(0), period=np.int64(1))
    plan = changing(plan, "changeovers", slice=np.int64(0), last_slice=np.int64(0))
    assert accepted(CASE, plan) == accepted(CASE, PLAN)
