"""The shipped examples keep the size of their model, their result tables and, where it is soon proven, their objective.

The figures are in references.json. After an intended change, renew that file from the project's root and read its diff:

    python -m tests.test_references

Released tables and columns must keep their names, so they may only be added to.
"""

import json
from pathlib import Path

import pytest

from tests.features.support import any_plan, example_case, model_size, result_headers
from tests.support import outcome_of
from tools.generate import EXAMPLES

FILE = Path(__file__).with_name("references.json")
SOON_PROVEN = ("loans", "workshop")
# Where even a first plan takes long, only these periods are planned. The model is measured in full.
PLANNED_PERIODS = {"blends": ("Mon 1", "Mon 8")}


def cut_to(periods, tables):
    """Returns the tables with these periods only, and with no Min, which so short a plan could not meet."""
    cut = {}
    for name, (headers, rows) in tables.items():
        cells = [dict(zip(headers, row, strict=False)) | {"Min": None} for row in rows]
        cut[name] = headers, [[*map(row.get, headers)] for row in cells if row.get("Period") in (None, *periods)]
    return cut


def figures(name):
    tables = EXAMPLES[name].tables()
    case = example_case(tables)
    found = {"model": model_size(case)}
    if name in PLANNED_PERIODS:
        case = example_case(cut_to(PLANNED_PERIODS[name], tables))
    if name in SOON_PROVEN:
        outcome = outcome_of(case, time_limit=600)
        assert outcome.status == "optimal"
        found["objective"] = round(outcome.objective, 2)
    else:
        outcome = any_plan(case)
    assert outcome.plan is not None
    return found | {"tables": result_headers(case, outcome)}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_keeps_its_figures(name):
    found, expected = figures(name), json.loads(FILE.read_text(encoding="utf-8"))[name]
    assert found["model"] == expected["model"]
    assert found["tables"] == expected["tables"]
    assert found.get("objective") == pytest.approx(expected.get("objective"))


if __name__ == "__main__":
    FILE.write_text(json.dumps({name: figures(name) for name in EXAMPLES}, indent=2) + "\n", encoding="utf-8")
