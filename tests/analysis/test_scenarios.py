"""What a scenario's rows change, and the comparison of the plans."""

import json
import threading

import openpyxl
import pytest
from typer.testing import CliRunner

import scplan_xl
from scplan_xl.analysis.plan_summary import PlanSummary
from scplan_xl.analysis.source import CaseSource
from scplan_xl.analysis.whatif import scenarios
from scplan_xl.analysis.whatif.planning import against_base
from scplan_xl.analysis.whatif.questions import read_questions
from scplan_xl.analysis.whatif.scenarios.changes import applied
from scplan_xl.cli import app
from scplan_xl.features.whatif.schema import SCENARIOS
from scplan_xl.problems import InvalidInput
from tests.support import PRESS, case_of, grids, write_book

HEADER = "Scenario|Sheet|Column|Change|Value|Where"
SHOP = PRESS | {
    "Products": "Product; Bolt; Nut; Nuts, and washers",
    "Supply": "Site|Product|Period|Max|Unit cost; Plant|Nut||10|1; Plant|Nut|2|4|; Plant|Nuts, and washers|||3",
}


def changed(*rows, **flags):
    """In `rows`, & stands for the semicolon, which ends a row in these tests."""
    cells = grids((1, 1, 1), **SHOP, Scenarios=";".join([HEADER, *(f"S|{row}" for row in rows)]))
    for row in cells["Scenarios"].values():
        row[-1] = row[-1].replace("&", ";") if isinstance(row[-1], str) else row[-1]
    source = CaseSource.read(cells, **flags)
    for rule in read_questions(SCENARIOS, cells, "")[0][0].rows:
        source, _ = applied(source, rule)
    return source.case()


def nuts(case):
    return [case.supply["Plant", "Nut", None, period].max for period in range(3)]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("scale|50%|product=nut", [5, 2, 5]),
        ("add|1|", [11, 5, 11]),
        ("|7|Product = Nut & Period = 3", [10, 4, 7]),
        ("scale|2|Product = Nut and Period >= 2", [10, 8, 20]),
        ("scale|2|Period <> 2", [20, 4, 20]),
        ("set|0|Period = 1, 2", [0, 0, 10]),
        ("scale|3|Max < 5", [10, 12, 10]),
        ("set|1|Product = Nuts, and washers", [10, 4, 10]),
        ("set||Product = Nut", [float("inf")] * 3),
    ],
)
def test_a_rule_changes_just_the_cells_it_picks(rule, expected):
    assert nuts(changed(f"Supply|Max|{rule}")) == expected


def test_a_period_row_that_inherits_a_cell_changes_once():
    case = changed("Supply|Unit cost|scale|2|Product = Nut")
    assert [case.supply["Plant", "Nut", None, period].unit_cost for period in range(3)] == [2, 2, 2]


def test_rules_apply_in_order_and_can_add_and_remove_rows():
    case = changed(
        "Downtime|Time|set|0.5|Line = Press & Period = 2",
        "Downtime|Time|add|0.25|Line = Press & Period > 1",
        "Supply||remove||Product = Nut",
        "Lines|Units|add|1|",
    )
    assert (case.lines["Press"].downtime, case.lines["Press"].units) == ((0, 0.75, 0.25), 2)
    assert {key[1] for key in case.supply} == {"Nuts, and washers"}


def test_a_scenarios_setting_wins_over_the_flag():
    case = changed("Settings|objective|set|cost|", "Settings|Opening cash|add|50|", objective="volume", gap=0.5)
    assert (case.settings.objective, case.settings.gap, case.cash.opening) == ("cost", 0.5, 50)


@pytest.mark.parametrize(
    ("rule", "cell", "words"),
    [
        ("Demnad|Price|scale|2|", "B2", 'Did you mean "Demand"'),
        ("Demand|Prize|scale|2|", "C2", 'Did you mean "Price"'),
        ("Demand||scale|2|", "C2", "Column is blank"),
        ("Demand|Price|scale|lots|", "E2", "must be a number"),
        ("Demand|Price|scale|-1|", "E2", "0 or more"),
        ("Demand|Price|add|10%|", "E2", "scale by 110%"),
        ("Demand|Site|scale|2|", "E2", "not a number"),
        ("Demand|Price|scale|2|Bolt", "F2", "names no column"),
        ("Demand|Price|scale|2|Product = Blot", "F2", 'no Product "Blot"'),
        ("Demand|Price|scale|2|Product = Nut", "F2", "No row of Demand matches"),
        ("Demand|Price|scale|2|Product > Nut", "F2", "numbers or periods"),
        ("Supply|Max|set|5|Site = Plant & Product = Bolt", "F2", "No row of Supply matches"),
        ("Supply|Max|set||Product = Nut & Period = 2", "E2", "Give a value"),
        ("Supply||remove||Period = 1", "F2", "cannot be removed"),
        ("Lanes|Max|set|5|", "B2", "no rows"),
    ],
)
def test_a_mistake_names_the_scenarios_own_cell(rule, cell, words):
    with pytest.raises(InvalidInput) as caught:
        changed(rule)
    (problem,) = caught.value.problems
    assert (problem.sheet, problem.cell) == ("Scenarios", cell)
    assert words in problem.message


def test_a_difference_inside_the_gaps_is_called_so():
    case, base = case_of(**{"Products": "Product; A"}), PlanSummary("feasible", "", "profit", 100.0, 110.0)
    near, far = PlanSummary("feasible", "", "profit", 105.0, 108.0), PlanSummary("optimal", "", "profit", 111.0, 111.0)
    assert against_base(case, near, base).endswith("smaller than the gaps: the true difference lies between -5 and 8.")
    assert against_base(case, far, base) == "Profit rises by 11 (11.0%)."
    cheaper = PlanSummary("feasible", "", "cost", 95.0, 92.0)
    assert cheaper.within_gaps(PlanSummary("feasible", "", "cost", 100.0, 90.0))
    assert not cheaper.within_gaps(PlanSummary("feasible", "", "cost", 100.0, 96.0))
    assert cheaper.difference(base) is None


def test_compare_plans_the_rest_when_scenarios_fail_and_keeps_the_plan(tmp_path):
    rows = "Dearer|Demand|Price|add|1|; Typo|Demand|Price|double||; Promised|Demand|Min|set|15|Period = 2"
    rows += "; Promised|Production|Rate|scale|0.5|"
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS, Scenarios=f"{HEADER};{rows}")
    scplan_xl.optimize(book).save()
    ran = CliRunner().invoke(app, ["compare", str(book), "--json", "--gap", "0", "--jobs", "2"])
    printed = json.loads(ran.stdout)
    assert (ran.exit_code, printed["objective"], printed["output"]) == (0, 155, str(book))
    assert [(s["name"], s["status"], s["difference"]) for s in printed["scenarios"]] == [
        ("Base", "optimal", 0),
        ("Dearer", "optimal", 20),
        ("Typo", "invalid", None),
        ("Promised", "infeasible", None),
    ]
    assert [(p["sheet"], p["cell"]) for p in printed["problems"]][::2] == [("Scenarios", "D3"), ("Production", "C2")]
    saved = openpyxl.load_workbook(book)
    assert {"Summary", "Comparison", "Scenario figures"} <= set(saved.sheetnames)
    assert [row[1:3] for row in saved["Comparison"].values if row[0] == "Profit"] == [(155, 175), (0, 20)]
    assert len(saved["Comparison"]._charts) >= 2


def test_a_users_own_sheet_of_that_name_only_stops_compare(tmp_path):
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS, Scenarios="Best|Worst; 1|2", New_orders="Quantity; x")
    assert scplan_xl.load(book).warnings == ()
    with pytest.raises(InvalidInput, match="Scenarios!A1"):
        scplan_xl.compare(book)


def test_an_error_that_a_scenario_causes_elsewhere_is_put_down_to_it(tmp_path, monkeypatch):
    monkeypatch.setattr(scenarios, "run_all", lambda tasks, *_: [task(threading.Event()) for task in tasks])
    rows = "Too much|Demand|Min|set|99|; Typo|Demand|Prize|set|1|"
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS, Scenarios=f"{HEADER};{rows}")
    _, too_much, typo = scplan_xl.compare(book, solver="highs").message.splitlines()
    assert too_much.startswith("Too much: These changes make the input invalid. Demand!")
    assert typo.startswith("Typo: Scenarios!C3")
