"""The questions on a market whose rows share one backlog queue."""

import pytest
from pytest import approx

from scplan_xl.analysis.sensitivity.valued import eased
from scplan_xl.planners.periods.formulate import formulate
from tests.analysis.support import analysed, answers
from tests.analysis.test_bottlenecks import value
from tests.analysis.test_no_plan import diagnosed, ways
from tests.periods.test_backlog import random_market
from tests.support import case_of

# 4 a period can be bought at 2, and 5 a period sell at 10. So 1, 2, 3 and 4 are open, at 1 each.
MARKET = {
    "Supply": "Site|Product|Unit cost|Max; P|A|2|4",
    "Stock": "Site|Product|Backlog cost; P|A|1",
    "Demand": "Site|Product|Price|1|2|3|4; P|A|10|5|5|5|5",
}
PERIODS = (1,) * 4


def test_late_and_short_rows_are_traced_to_the_supply():
    assert formulate(case_of(PERIODS, **MARKET)).queues
    _, tested = answers(PERIODS, MARKET)
    found = {
        (row["period"], row["late"]): (row["quantity"], row["reason"], row["confirmed"]) for row in tested["shortfalls"]
    }
    late = {(str(period), True): (period, "supply", True) for period in (1, 2, 3)}
    assert found == late | {("4", False): (4, "supply", True)}


def test_earlier_supply_is_worth_the_margin_and_all_the_waiting_it_saves():
    quick, _ = answers(PERIODS, MARKET)
    found = {row["period"]: (row["worth"], row["holds_for"]) for row in quick["bottlenecks"]}
    assert found == {"1": (12, 1), "2": (11, 2), "3": (10, 3), "4": (9, 4)}


@pytest.mark.parametrize("seed", range(5, 11))
def test_every_limit_is_worth_its_finite_difference(seed):
    found = analysed(*random_market(seed))
    base = value(found.base, found.case)
    for one in found.bottlenecks:
        step = min(one.limit.scale, one.holds_for) if one.holds_for else 1e-4 * one.limit.scale
        moved = value(found.base, eased(found.base.source, found.case, {one.limit: step}))
        assert (moved - base) / step == approx(one.worth, rel=2e-3, abs=1e-3), one.limit


def test_a_min_in_a_queue_is_named_as_the_conflict():
    demand = "Site|Product|Period|Quantity|Min|Price; P|A|1|5||10; P|A|2|12|11|10; P|A|3|5||10; P|A|4|5||10"
    assert formulate(case_of(PERIODS, **MARKET | {"Demand": demand})).queues
    _, found = diagnosed(PERIODS, MARKET | {"Demand": demand})
    assert {place: new for way in ways(found) for place, new in way.items()} == approx(
        {"Demand!E3": 8, "Supply!D2": 5.5}
    )
