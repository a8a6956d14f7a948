"""Why no plan names each cell that can stand in the way of a plan.

Each case in a topic's LIMITS has no plan, and gets one when its marked cell changes. So that cell is part of the cause.
"""

import pytest

import scplan_xl

from .cases import LIMITS
from .not_limits import CANNOT_BE_EASED, NEVER_BLOCK
from .support import COLUMNS, DECLARED, columns_in_constraints

# These cells have no direction in which they always ease a plan, or belong to a row that another cell refers to.
# Why no plan names the limits that they bear on instead.
# fmt: off
NAMED_THROUGH_OTHERS = {
    # The frame of the plan
    "Periods.Length", "Settings.Objective", "Settings.Price fixed at", "Lines.Kind", "Fleets.Kind", "Fleets.Base",
    # The cell that refers to the calendar or time scale is named
    "Calendars.Kind", "Calendars.From", "Calendars.To", "Calendars.Every",
    "Time scales.Step", "Time scales.Offset", "Time scales.Flow",
    # Another cell of the row, or of the row that it refers to, is named
    "Task materials.Out", "Delivery limits.Per", "Delivery limits.Offset", "Loans.Rate per", "Cash flows.Period",
    "Running campaigns.Time", "Running campaigns.Made", "Already paid.Vehicles", "Opening prices.Price",
    "Supply.Origin", "Stock.Origin", "In transit.Origin", "In transit.Period", "Incompatible.With",
    # Goods and receipts, of which more could always be wished for
    "Demand.Quantity (too little)", "Stock.Initial (too little)", "In transit.Quantity (too little)",
    "Demand.Price", "Backlog.Price", "Disposal.Salvage price", "Receivables.Amount",
    "Demand.Slope", "Demand.Elasticity", "Price points.Price", "Price points.Share",
}
# fmt: on
NAMED = [case for case in LIMITS if case.name not in NAMED_THROUGH_OTHERS]


@pytest.mark.parametrize("case", LIMITS, ids=lambda case: case.name)
def test_why_no_plan_names_the_cell_that_stands_in_the_way(case):
    assert scplan_xl.why(case.load(case.after), solver="highs").status == "feasible"
    answer = scplan_xl.why(case.load(case.before), solver="highs")
    assert answer.status == "infeasible"
    named = {(problem.sheet, problem.cell) for problem in answer.problems}
    assert ((case.sheet, case.cell) in named) == (case in NAMED), answer.message
    assert answer.details["changes"], answer.message


def test_each_declared_limit_has_a_case_in_which_it_is_named():
    assert {(limit.sheet, limit.column) for limit in DECLARED} == {(case.sheet, case.column) for case in NAMED}


@pytest.mark.parametrize("column", sorted({(limit.sheet, limit.column) for limit in DECLARED if not limit.structural}))
def test_a_limit_is_a_param_of_some_constraint_unless_it_is_declared_structural(column):
    cases = [case for case in NAMED if (case.sheet, case.column) == column]
    assert column in {
        found for case in cases for side in (case.before, case.after) for found in columns_in_constraints(side)
    }


def test_each_column_is_a_limit_or_has_a_reason_why_not():
    limits = {(case.sheet, case.column) for case in LIMITS}
    assert sorted([*limits, *NEVER_BLOCK, *CANNOT_BE_EASED]) == sorted(COLUMNS)


def test_each_case_has_a_name_of_its_own():
    names = [case.name for case in LIMITS]
    assert len(set(names)) == len(names)
    assert set(names) >= NAMED_THROUGH_OTHERS
