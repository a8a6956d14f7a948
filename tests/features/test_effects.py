"""No column is read and then ignored: for each, a change of one cell changes the plan or the report.

A case in a topic's EFFECTS has a plan before and after the change. A case in its LIMITS goes from no plan to a plan,
which test_limits.py checks, so its column needs no second case.
"""

import pytest

import scplan_xl
from tests.support import PRESS, case_of, outcome_of

from .cases import EFFECTS, LIMITS
from .support import BUY, COLUMNS, LINE, change, in_this_process, load, sell

# The columns that change nothing. The test of one fails once it does: then take it off this list.
IGNORED = {"Receivables.Customer"}
# The settings that leave the best plan as it is. Each has a test of its own below.
OF_THE_RUN = {("Settings", name) for name in ("Time limit", "Gap", "Solver", "Format version")}
QUESTIONS = {"Scenarios": (scplan_xl.compare, "scenarios"), "New orders": (scplan_xl.try_orders, "orders")}


def run(case, sheets):
    """Returns the Result, or for a sheet that asks a question the Answer, and the objective of its last plan."""
    book = case.load(sheets)
    if case.sheet not in QUESTIONS:
        result = scplan_xl.optimize(book, solver="highs")
        assert result.status == "optimal", result.message
        return result, result.objective
    ask, key = QUESTIONS[case.sheet]
    with in_this_process():
        answer = ask(book, solver="highs")
    assert {plan["status"] for plan in answer.details[key]} == {"optimal"}, answer.message
    return answer, answer.details[key][-1]["objective"]


def shown(result):
    """Returns the headline and the result tables. Warnings, seconds and the hidden record are left out."""
    return result.message, {name: table.to_csv(float_format="%.6g") for name, table in result.tables.items()}


def has_effect(case):
    (before, old), (after, new) = run(case, case.before), run(case, case.after)
    if new != pytest.approx(old, rel=0.002, abs=1e-6):  # by more than the Gap can explain
        return True
    again, _ = run(case, case.before)
    assert shown(again) == shown(before), "An unchanged rerun differs, so a difference would prove nothing."
    return shown(after) != shown(before)


def _with_marks(case):
    ignored = pytest.mark.xfail(case.name in IGNORED, reason="ignored", raises=pytest.fail.Exception, strict=True)
    return pytest.param(case, id=case.name, marks=ignored)


@pytest.mark.parametrize("case", [_with_marks(case) for case in EFFECTS])
def test_changing_the_cell_changes_the_plan_or_the_report(case):
    if not has_effect(case):
        pytest.fail(f"{case.sheet}!{case.cell} changes nothing.")


def test_each_column_has_a_case():
    assert {(case.sheet, case.column) for case in EFFECTS + LIMITS} | OF_THE_RUN == COLUMNS


def test_a_column_that_nothing_reads_has_no_effect():
    # Its name is near enough to one of ours to bring a warning, which must not count either.
    case = change(LINE, sell(50), Production="Line|Product|Rate|Unit costt; L|A|10|->2")
    assert case.load(case.after).warnings != case.load(case.before).warnings
    assert not has_effect(case)


def test_invalid_input_does_not_count_as_an_effect():
    with pytest.raises(scplan_xl.InvalidInput):
        has_effect(change(LINE, sell(50), Production="Line|Product|Rate; L|A|10->fast"))


def planned(case):
    return [scplan_xl.optimize(case.load(sheets)) for sheets in (case.before, case.after)]


def test_the_time_limit_ends_the_search():
    results = planned(change(LINE, sell(50), Settings="Time limit|60->1e-9"))
    assert [result.status for result in results] == ["optimal", "no_plan"]


def test_the_gap_says_how_close_the_proof_must_come():
    # The bound on a price that the plan decides closes in rounds.
    sheets = {"Supply": "Site|Product|Unit cost; P|A|13", "Demand": "Site|Product|Quantity|Slope; P|A|100|1"}
    loose, tight = planned(change(sheets, Settings="Gap|0.5->0.00001"))
    assert tight.gap <= 0.00001 < loose.gap <= 0.5


@pytest.mark.parametrize("solver", ["CBC", "HiGHS"])
def test_the_chosen_solver_finds_the_plan(solver):
    assert outcome_of(case_of((1, 1), **PRESS, Settings=f"Setting|Value; Solver|{solver}")).found_by == solver


def test_a_later_format_version_is_refused_at_its_cell():
    assert not load(BUY | sell(5) | {"Settings": "Setting|Value; Format version|1"}).warnings
    with pytest.raises(scplan_xl.InvalidInput, match="format version 99") as caught:
        load(BUY | sell(5) | {"Settings": "Setting|Value; Format version|99"})
    assert [(problem.sheet, problem.cell) for problem in caught.value.problems] == [("Settings", "B2")]
