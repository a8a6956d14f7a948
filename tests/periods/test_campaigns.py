"""Each case is worked out by hand, and its rule binds. The line makes 10 a day of A or of B."""

from pytest import approx

from scplan_xl.features.campaigns.records import Changeover
from tests.support import solve, status_of

BOTH = "Line|Product|Rate; L|A|10; L|B|10"


def line(slices=1, initial="A", most=""):
    return f"Line|Site|Kind|Slices|Initial mode|Max changeovers; L|Plant|campaign|{slices}|{initial}|{most}"


def demand(*rows):
    return "Site|Product|Period|Quantity|Price;" + ";".join(f"Plant|{row}" for row in rows)


def test_production_before_and_after_a_changeover():
    outcome = solve(
        [10],
        Lines=line(),
        Production=BOTH,
        Changeovers="Line|From|To|Time|Cost; L|A|B|2|5",
        Demand=demand("A|1|30|2", "B|1|99|1"),
    )
    assert outcome.objective == approx(60 + 50 - 5)
    assert [(run.mode, run.time) for run in outcome.plan.runs] == [("A", approx(3)), ("B", approx(5))]


def test_the_mode_survives_idle_periods():
    outcome = solve(
        [1, 1, 1],
        Lines=line(),
        Production=BOTH,
        Modes="Line|Mode|Setup cost; L|B|3",
        Demand=demand("B|1|10|1", "B|3|10|1"),
    )
    assert outcome.objective == approx(20 - 3)


def test_a_blank_initial_mode_is_free():
    modes = "Line|Mode|Setup cost; L|A|3; L|B|3"
    assert solve(Lines=line(initial=""), Production=BOTH, Modes=modes, Demand=demand("B|1|10|1")).objective == 10


def test_a_slice_holds_one_changeover():
    sheets = {"Production": BOTH + ";L|C|10", "Demand": demand("A|1|10|1", "B|1|10|2", "C|1|10|3")}
    assert solve([9], Lines=line(slices=1), **sheets).objective == approx(10 + 30)
    assert solve([9], Lines=line(slices=2), **sheets).objective == approx(10 + 20 + 30)


def test_the_order_of_modes_matters():
    outcome = solve(
        [9],
        Lines=line(slices=2),
        Production=BOTH + ";L|C|10",
        Changeovers="Line|From|To|Cost; L|A|B|1; L|B|C|9; L|A|C|2; L|C|B|3",
        Demand=demand("B|1|10|5", "C|1|10|5"),
    )
    assert outcome.objective == approx(100 - 2 - 3)
    assert [changeover.new for changeover in outcome.plan.changeovers] == ["C", "B"]


def test_without_a_row_a_changeover_is_cleanup_plus_setup():
    modes = "Line|Mode|Setup time|Setup cost|Cleanup time; L|A|9|99|1; L|B|2|4|9"
    assert solve([10], Lines=line(), Production=BOTH, Modes=modes, Demand=demand("B|1|999|1")).objective == approx(66)


def test_a_long_changeover_runs_on():
    outcome = solve(
        [2, 2, 2],
        Lines=line(),
        Production=BOTH,
        Changeovers="Line|From|To|Time; L|A|B|4.5",
        Demand=demand("A|1|5|3", "B|2|99|9", "B|3|99|2"),
    )
    assert outcome.objective == approx(5 * 3 + 10 * 2)
    assert outcome.plan.changeovers == (Changeover("L", "A", "B", 0, 2),)


def test_a_changeover_that_fits_its_slice_does_not_straddle():
    outcome = solve(
        [4, 4],
        Lines=line(),
        Production=BOTH,
        Changeovers="Line|From|To|Time; L|A|B|2",
        Demand=demand("A|1|30|2", "B|2|30|3"),
    )
    assert outcome.objective == approx(20 * 2 + 30 * 3)


def test_downtime_is_shared_by_the_slices_and_can_make_a_changeover_long():
    outcome = solve(
        [10],
        Lines=line(slices=2),
        Production=BOTH,
        Downtime="Line|Time; L|6",
        Changeovers="Line|From|To|Time; L|A|B|3",
        Demand=demand("B|1|99|1"),
    )
    assert outcome.objective == approx(10)
    assert outcome.plan.changeovers == (Changeover("L", "A", "B", 0, 1),)


def test_a_cap_on_changeovers():
    wanted = demand("B|1|10|3", "A|2|10|2", "B|3|10|1")
    assert solve([1, 1, 1], Lines=line(), Production=BOTH, Demand=wanted).objective == approx(60)
    assert solve([1, 1, 1], Lines=line(most=1), Production=BOTH, Demand=wanted).objective == approx(40)


def test_joint_products():
    production = "Line|Mode|Product|Rate; L|A|A|10; L|A|B|3"
    assert solve([2], Lines=line(), Production=production, Demand=demand("A|1|5|1", "B|1|99|1")).objective == approx(11)


def test_a_batch_spans_periods():
    production = "Line|Product|Rate|Batch size; L|A|10|25"
    wanted = demand("A|1|99|1", "A|2|99|1", "A|3|99|1")
    assert solve([1, 1, 1], Lines=line(), Production=production, Demand=wanted).objective == approx(25)


def test_a_batch_does_not_span_campaigns():
    production = "Line|Product|Rate|Batch size; L|A|10|20; L|B|10|"
    wanted = demand("A|1|10|2", "B|2|10|5", "A|3|10|2")
    assert solve([1, 1, 1], Lines=line(), Production=production, Demand=wanted).objective == approx(50)


def test_a_minimum_campaign_spans_periods():
    outcome = solve(
        [1, 1, 1],
        Lines=line(),
        Production="Line|Product|Rate|Unit cost|Min campaign; L|A|10||; L|B|10|1|25",
        Stock="Site|Product; Plant|B",
        Demand=demand("B|1|10|10"),
    )
    assert outcome.objective == approx(100 - 25)


def test_a_minimum_run_spans_periods():
    outcome = solve(
        [1, 1, 1],
        Lines=line(),
        Production=BOTH,
        Modes="Line|Mode|Min run; L|B|2.5",
        Demand=demand("B|1|10|10", "A|2|10|1", "A|3|10|1"),
    )
    assert outcome.objective == approx(100 + 5)


def test_the_opening_campaign_makes_nothing_or_its_minimum():
    sheets = {"Lines": line(), "Production": "Line|Product|Rate|Min campaign; L|A|10|50; L|B|10|"}
    assert solve([2], Demand=demand("A|1|10|9", "B|1|99|1"), **sheets).objective == approx(20)
    assert status_of([2], Demand="Site|Product|Quantity|Min; Plant|A|10|10", **sheets) == "infeasible"


def test_max_holds_over_all_slices_of_a_period():
    production = "Line|Product|Rate|Max|Min campaign; L|A|10|12|1"
    assert solve([4], Lines=line(slices=4), Production=production, Demand=demand("A|1|99|1")).objective == approx(12)


def test_free_changeovers_are_not_made_for_nothing():
    outcome = solve([1] * 6, Lines=line(slices=2), Production=BOTH + ";L|C|10", Demand=demand("C|4|1|1"))
    assert [(changeover.old, changeover.new) for changeover in outcome.plan.changeovers] == [("A", "C")]
