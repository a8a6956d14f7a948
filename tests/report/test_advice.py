"""What the result suggests when time runs out."""

from dataclasses import replace

import pytest

from scplan_xl.data.plan.outcome import Outcome
from scplan_xl.report.build import build_report
from tests.support import PRESS, case_of, outcome_of

CAMPAIGNS = {
    "Lines": "Line|Site|Kind|Slices|Initial mode; Mixer|P|campaign|6|A; Spare|P|campaign|1|C",
    "Production": "Line|Product|Rate; Mixer|A|10; Mixer|B|10; Spare|C|10",
    "Modes": "Line|Mode|Setup cost; Mixer|A|1; Mixer|B|1",
    "Demand": "Site|Product|Period|Quantity|Price; P|A|1|4|9; P|B|1|4|9",
}


def without_plan(periods, sheets):
    return build_report(case_of(periods, **sheets), Outcome("no_plan")).advice


def cut_short(sheets, periods=(1, 1), gap=0.2, **changes):
    case = case_of(periods, **sheets)
    best = outcome_of(case, solver="highs")
    bound = None if gap is None else best.objective * (1 + gap)
    return build_report(case, replace(best, status="feasible", bound=bound, **changes))


@pytest.mark.parametrize("gap", [0.2, None])
def test_a_wide_gap_names_the_lines_with_more_slices_than_the_plan_uses(gap):
    report = cut_short(CAMPAIGNS, gap=gap)
    assert report.advice[0] == ("Settings", "Raise Time limit, say to 300 seconds.")
    slices = "Use fewer Slices on Mixer (1 in place of 6). This plan has no more changeovers than that in any period."
    assert ("Lines", slices) in report.advice
    assert {"What to try", slices} <= {cell.value for cell in report.sheets[0].cells}


@pytest.mark.parametrize("changes", [{"gap": 0.03}, {"interrupted": True}])
def test_a_close_or_stopped_plan_gets_no_advice(changes):
    report = cut_short(CAMPAIGNS, **changes)
    assert report.advice == []
    assert "What to try" not in {cell.value for cell in report.sheets[0].cells}


def test_a_long_horizon_is_told_which_periods_to_join():
    joined = "Keep 1 to 13 as they are, and join the later ones 4 at a time: 23 periods in place of 52."
    assert ("Periods", joined) in without_plan((1,) * 52, PRESS)


def test_without_a_plan_firm_demand_comes_first_after_the_time_limit():
    advice = without_plan((1, 1), CAMPAIGNS | {"Settings": "Setting|Value; Objective|cost"})
    assert advice[1][1].startswith("2 demands for A and B must be met on time")
    assert advice[2] == ("Lines", "Use fewer Slices on Mixer (3 in place of 6).")


def test_only_the_inputs_that_bring_many_decisions_are_named():
    lanes = "From|To|Fixed cost;" + ";".join(f"Plant|Shop {number}|5" for number in range(10))
    sheets = PRESS | {"Sites": "Site|Fixed cost; Plant|9;" + ";".join(f"Shop {n}|" for n in range(10)), "Lanes": lanes}
    assert [where for where, _ in without_plan((1, 1), sheets)] == ["Settings", "Lanes", "Periods", "Settings"]
