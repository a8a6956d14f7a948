"""Figures and rules from Dauzère-Pérès, Gershwin and Sevaux (1998)."""

from itertools import pairwise

import numpy as np
import pytest

from benchmarks.rates import iterate
from scplan_xl.planners.rates import rules
from scplan_xl.planners.rates.procedures import conjecture_based, rule_based
from scplan_xl.planners.rates.program import RateLP
from scplan_xl.planners.rates.scaled_case import ScaledCase
from scplan_xl.planners.rates.schedule import Schedule
from scplan_xl.planners.rates.search import search
from scplan_xl.planners.rates.times import fixed_steps
from tests.support import outcome_of
from tests.verify.support import accepted

from .support import example, linear_solver, near, runs_of, shop, solve, stock

BEST = 4_525_416.67
TABLE_3 = {1: 5_350_000, 2: 4_612_500, 4: 4_543_750, 5: 4_557_000, 10: 4_527_250, 20: 4_525_875}


@pytest.mark.parametrize("solver", ["cbc", "highs"])
@pytest.mark.parametrize(("steps", "printed"), TABLE_3.items())
def test_fixed_steps_give_table_3(steps, printed, solver):
    case = example()
    arrays = ScaledCase(case)
    schedule, linear_cost = RateLP(arrays, fixed_steps(arrays, steps)).solve(linear_solver(solver))
    assert linear_cost == pytest.approx(printed, abs=0.01)
    assert accepted(case, schedule.plan()).measures["cost"] == pytest.approx(schedule.cost)
    assert BEST - 0.01 <= schedule.cost <= linear_cost + 0.01


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_example_1_is_proven(solver):
    outcome = outcome_of(example(), solver=solver)
    assert (outcome.status, outcome.gap, outcome.notes) == ("optimal", 0, ())
    assert outcome.objective == pytest.approx(BEST, rel=1e-6)


@pytest.mark.parametrize("separate", [False, True])
@pytest.mark.parametrize("procedure", [rule_based, conjecture_based])
@pytest.mark.parametrize("steps", [1, 5])
def test_the_exact_cost_never_rises_in_a_procedure(procedure, separate, steps):
    arrays = ScaledCase(example())
    found = iterate(arrays, fixed_steps(arrays, steps), procedure, linear_solver(), separate=separate)
    costs = [schedule.cost for schedule in found]
    assert all(later <= earlier * (1 + 1e-9) for earlier, later in pairwise(costs))
    assert costs[-1] < costs[0]
    assert costs[-1] == pytest.approx(BEST, rel=5e-4)


def test_the_search_only_narrows_the_gap():
    standings = list(search(ScaledCase(example()), 0, linear_solver()))
    assert len(standings) > 2
    for earlier, later in pairwise(standings):
        assert earlier.bound <= later.bound <= BEST
        assert BEST - 0.01 <= later.schedule.cost <= earlier.schedule.cost


def test_example_2_clears_backlogs_in_order_of_backlog_cost_over_time():
    """The paper prints no figures for it. With these the ratios are 100, 50, 40 and 30, though D is dearest."""
    products = {"A": (0.1, 10), "B": (0.2, 10), "C": (0.1, 4), "D": (0.4, 12)}
    outcome = solve(
        periods=(100, 100),
        Products="Product; D; C; B; A",
        Routings="Product|Line|Time;" + ";".join(f"{name}|Press|{time}" for name, (time, _) in products.items()),
        Stock="Site|Product|Initial|Holding cost|Backlog cost;"
        + ";".join(f"Plant|{name}|-50|1|{cost}" for name, (_, cost) in products.items()),
        Demand="Site|Product|Quantity|Period;" + ";".join(f"Plant|{n}|50|{p}" for n in products for p in (1, 2)),
    )
    start, spare = 0, 1
    for name, (time, _) in products.items():
        rate = spare / time
        caught_up = start + (50 + 0.5 * start) / (rate - 0.5)
        assert runs_of(outcome, name) == near((start, caught_up, rate), (caught_up, 200, 0.5))
        start, spare = caught_up, spare - 0.5 * time


class TestRules:
    """20 are owed. Rates of 10, 10, 7.5 and 0 from 0, 1, 2 and 8 leave a surplus of −15, −10, 5 and −5."""

    @pytest.fixture(autouse=True)
    def _schedule(self):
        arrays = ScaledCase(shop(Stock=stock(Initial=-20)))
        self.unit = arrays.time_unit
        self.times = [np.array([0, 1, 2, 8, 10]) / self.unit]
        self.schedule = Schedule(arrays, self.times[0], np.array([[10, 10, 7.5, 0]]) * self.unit / arrays.unit)

    def moments(self, times):
        return pytest.approx(sorted(times[0] * self.unit))

    def test_the_exact_cost_splits_an_interval_where_the_surplus_crosses(self):
        assert self.schedule.cost == pytest.approx(4 * (30 + 20 + 2.5) + 1 * (5 + 2.5))

    def test_1_removes_a_time_at_which_nothing_happens(self):
        assert self.moments(rules.without_idle_times(self.schedule, self.times)) == [0, 2, 8, 10]

    def test_2_adds_where_the_earlier_rate_would_have_caught_up(self):
        assert self.moments(rules.foreseen_crossings(self.schedule, self.times)) == [4]

    def test_3_adds_times_around_each_change(self):
        assert self.moments(rules.around_switches(self.schedule, self.times, 0.15)) == [3.5, 6.5, 9.5]

    def test_4_adds_the_crossings(self):
        assert self.moments(rules.crossings(self.schedule)) == [6, 9]

    def test_5_halves_an_interval_that_is_neither_full_nor_idle_nor_at_demand(self):
        assert self.moments(rules.off_corner_midpoints(self.schedule, self.times)) == [5]
