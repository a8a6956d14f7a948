"""Why no plan names each cell that can stand in the way of a plan.

Each case in a topic's LIMITS has no plan, and gets one when its marked cell changes. So that cell is part of the cause.
"""

import pytest

import scplan_xl

from .cases import LIMITS
from .not_limits import CANNOT_BE_EASED, NEVER_BLOCK
from .support import COLUMNS

# The limits that Why no plan does not name yet. The test of one fails once it is named: then take it off this list.
# fmt: off
NOT_NAMED = {
    # Quantities, times and rules
    "Periods.Length", "Settings.Objective",
    "Lines.Kind", "Lines.Units (batch line)", "Modes.Shared time",
    "Production.Slice min", "Production.Slice max", "Production.Slice multiple",
    "Recipes.Quantity", "Recipes.Quantity (by-product)", "Substitutes.Quantity",
    "Tasks.Duration", "Task materials.In", "Task materials.Out", "Task materials.Ready after",
    "Supply.Max order", "Supply.Origin", "Stock.Origin", "Storage.Kind", "Storage.Line",
    "In transit.Period", "In transit.Origin", "In transit.Lands", "In transit.Over",
    "Fleets.Base", "Fleets.Speed", "Fleets.Calendar", "Fleets.Time scale", "Vehicles.Site",
    "Routes.Fleet", "Routes.Time", "Routes.Distance", "Routes.Way back", "Routes.Calendar",
    "Compartments.Kind", "Incompatible.With",
    "Delivery limits.Per", "Delivery limits.Offset", "Delivery limits.Delivered",
    "Calendars.Kind", "Calendars.From", "Calendars.To", "Calendars.Every",
    "Lines.Time scale", "Stock.Time scale", "Delivery times.Time scale",
    "Time scales.Step", "Time scales.Offset", "Time scales.Flow",
    "Running campaigns.Time", "Running campaigns.Made", "Under way.Units", "Backlog.Quantity", "Locks.Mode",
    # Amounts that are named only when they are too large
    "Demand.Quantity (too little)", "Stock.Initial (too little)", "In transit.Quantity (too little)",
    # Costs that are paid in cash
    "Sites.Fixed cost", "Storage.Fixed cost", "Stock.Holding cost", "Disposal.Unit cost",
    "Production.Unit cost", "Modes.Setup cost", "Changeovers.Cost", "Routings.Unit cost", "Overtime.Cost",
    "Tasks.Fixed cost", "Tasks.Unit cost", "Supply.Unit cost", "Supply.Order cost",
    "Lanes.Unit cost", "Lanes.Fixed cost", "Routes.Trip cost", "Routes.Unit cost",
    "Fleets.Kind", "Fleets.Fixed cost", "Fleets.Trip cost", "Fleets.Time cost", "Fleets.Distance cost",
    "Already paid.Vehicles",
    # Receipts and credit
    "Demand.Price", "Backlog.Price", "Disposal.Salvage price", "Receivables.Amount", "Receivables.Due",
    "Cash flows.Period", "Loans.Term", "Loans.Rate", "Loans.Rate per", "Open loans.Due", "Open loans.Interest",
    # Prices that the plan decides
    "Demand.Slope", "Demand.Elasticity", "Demand.Lowest price", "Demand.Highest price",
    "Demand.Price held", "Demand.Max price step", "Price points.Price", "Price points.Share",
    "Opening prices.Price", "Opening prices.Held until", "Settings.Price fixed at",
}
# fmt: on


def _with_marks(case):
    # Why no plan raises TypeError for input with a mode lock. A case that is wrong in itself must still fail.
    raises = TypeError if case.name == "Locks.Mode" else pytest.fail.Exception
    not_named = pytest.mark.xfail(case.name in NOT_NAMED, reason="not named yet", raises=raises, strict=True)
    return pytest.param(case, id=case.name, marks=not_named)


@pytest.mark.parametrize("case", [_with_marks(case) for case in LIMITS])
def test_why_no_plan_names_the_cell_that_stands_in_the_way(case):
    assert scplan_xl.why(case.load(case.after), solver="highs").status == "feasible"
    answer = scplan_xl.why(case.load(case.before), solver="highs")
    assert answer.status == "infeasible"
    if (case.sheet, case.cell) not in {(problem.sheet, problem.cell) for problem in answer.problems}:
        pytest.fail(f"{case.sheet}!{case.cell} is not named: {answer.message}", pytrace=False)


def test_each_column_is_a_limit_or_has_a_reason_why_not():
    limits = {(case.sheet, case.column) for case in LIMITS}
    assert sorted([*limits, *NEVER_BLOCK, *CANNOT_BE_EASED]) == sorted(COLUMNS)


def test_each_case_has_a_name_of_its_own():
    names = [case.name for case in LIMITS]
    assert len(set(names)) == len(names)
    assert set(names) >= NOT_NAMED
