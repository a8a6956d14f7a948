"""Stop, the time limit, and a solver that fails."""

import threading
import time
from dataclasses import replace

import pytest

from scplan_xl.optimizing import optimize_case, rates
from scplan_xl.optimizing.control import Control
from scplan_xl.planners.rates.schedule import Schedule
from scplan_xl.solvers import pool
from scplan_xl.solvers.budget import Budget
from tests.support import outcome_of
from tests.verify.support import accepted

from .support import example, shop, stock

BEST = 4_525_416.67


def test_stop_keeps_the_plan_so_far():
    case, stop = example(), threading.Event()
    outcome = optimize_case(case, stop, lambda progress: progress.objective and stop.set())
    assert (outcome.status, outcome.interrupted) == ("feasible", True)
    assert outcome.bound < BEST < outcome.objective == accepted(case, outcome.plan).measures["cost"]


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_without_time_there_is_no_plan(solver):
    now = time.time()
    outcome = rates.optimize(example(), Control(solver, now - 1, Budget(now), lambda _: None))
    assert (outcome.status, outcome.plan, outcome.notes) == ("no_plan", None, ())


def test_highs_steps_in_for_a_solver_that_cannot_start(monkeypatch):
    def refuse(*_, **__):
        raise OSError("not found")

    monkeypatch.setattr(pool.tempfile, "TemporaryDirectory", refuse)
    outcome = outcome_of(example(), solver="cbc")
    assert outcome.objective == pytest.approx(BEST)
    assert outcome.notes == ("CBC failed: it could not be started: not found. HiGHS was used instead.",)


def test_a_large_shop_goes_to_highs():
    outcome = outcome_of(shop(periods=(10,) * 401, Stock=stock(Initial=-17)), solver="cbc", gap=0.01)
    assert outcome.status == "optimal"
    assert outcome.objective == pytest.approx(4 * 17 * 3.4 / 2, rel=0.01)
    assert outcome.notes[0].startswith("HiGHS was used instead of CBC")


def test_a_plan_that_the_verifier_rejects_is_not_shown(monkeypatch):
    plan = Schedule.plan
    monkeypatch.setattr(Schedule, "plan", lambda schedule: plan(replace(schedule, rates=2 * schedule.rates)))
    outcome = outcome_of(example(), solver="highs")
    assert (outcome.status, outcome.plan) == ("no_plan", None)
    assert "not a valid plan" in outcome.notes[0]
