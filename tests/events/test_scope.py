"""Whatever the schema offers beyond the `events` planner is refused by cell, also what is added later."""

import pytest

from scplan_xl.data.schema.declare import Type
from scplan_xl.data.schema.planners import SCOPES
from scplan_xl.data.schema.sheets import SHEETS
from tests.support import problems_of

from .support import FOUR_DAYS, MILL

INPUT = [sheet for sheet in SHEETS.values() if not sheet.asks and sheet.name != "Settings"]
NAMES = {"Sites": "Mill", "Products": "Flour", "Lines": "Stones", "Periods": "2"}


def filled(column):
    if column.type is Type.YES_NO:
        return "no" if column.blank == "yes" else "yes"
    if column.type is Type.CHOICE:
        return next(choice for choice in column.choices if choice != column.blank)
    return NAMES.get(column.refers, "2")


def refused_cells(sheet, columns):
    text = f"{'|'.join(column.name for column in columns)}; {'|'.join(map(filled, columns))}"
    problems = problems_of(FOUR_DAYS, **MILL | {sheet.name: text})
    return [f"{problem.sheet}!{problem.cell}" for problem in problems if "cannot honour" in problem.message]


@pytest.mark.parametrize(
    "sheet", [s for s in INPUT if s.name not in SCOPES["events"].columns], ids=lambda sheet: sheet.name
)
def test_a_sheet_is_refused(sheet):
    assert refused_cells(sheet, sheet.columns) == [f"{sheet.name}!A2"]


@pytest.mark.parametrize(
    "sheet",
    [s for s in INPUT if 0 < len(SCOPES["events"].columns.get(s.name, ())) < len(s.columns)],
    ids=lambda sheet: sheet.name,
)
def test_a_column_is_refused(sheet):
    required = [column for column in sheet.columns if column.required]
    for column in sheet.columns:
        if column.name not in SCOPES["events"].columns[sheet.name]:
            assert refused_cells(sheet, [column, *required]) == [f"{sheet.name}!A2"], column.name
