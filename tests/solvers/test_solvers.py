"""HiGHS's return codes and threads, the budget, one solver alone, and the gap that CBC leaves open."""

import math
import threading
import time
from dataclasses import replace

import highspy
import numpy as np
import pytest
from pytest import approx

from scplan_xl.milp.decisions import Decision, Stage
from scplan_xl.milp.matrix import Linear, Matrix
from scplan_xl.solvers import budget
from scplan_xl.solvers.backends import cbc, highs
from scplan_xl.solvers.backends.problem_file import ProblemFile
from scplan_xl.solvers.budget import Budget
from scplan_xl.solvers.direct import Direct
from scplan_xl.solvers.events import Bounded, Ended
from scplan_xl.solvers.incumbent import Incumbent
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.loaded import LoadedModel
from scplan_xl.solvers.process import Inbox
from scplan_xl.solvers.solve import solve

from .test_search import fake_cbc  # noqa: F401


def knapsack(seed=0, items=25, rows=3):
    draw = np.random.default_rng(seed)
    weights = draw.integers(10, 100, (rows, items)).astype(float)
    return Matrix(
        Linear(-weights.mean(0) - draw.uniform(0, 20, items)),
        *(np.zeros(items), np.ones(items), np.full(rows, -np.inf), weights.sum(1) / 2),
        np.arange(rows + 1, dtype=np.int32) * items,
        np.tile(np.arange(items, dtype=np.int32), rows),
        weights.ravel(),
        np.zeros(rows, bool),
        dict.fromkeys(range(items), Decision(Stage.DETAIL)),
    )


def ample():
    return Budget(time.time() + 600)


def alone(matrix, how=None, spend=None, accept=None, **arguments):
    return solve(matrix, spend or ample(), accept or matrix.objective.at, solver=how or Direct(), **arguments)


def in_new_thread(work):
    results = []
    thread = threading.Thread(target=lambda: results.append(work()))
    thread.start()
    thread.join()
    return results[0]


def users_own_run(threads):
    own = highspy.Highs()
    own.setOptionValue("output_flag", False)
    own.setOptionValue("threads", threads)
    own.addVar(0, 1)
    return own.run() == highspy.HighsStatus.kOk


@pytest.mark.parametrize("option", [{"no_such_option": 1}, {"mip_rel_gap": -1.0}])
def test_a_bad_option_raises(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        highs.load(knapsack(), **option)


def test_a_negative_time_limit_means_no_time():
    assert highs.load(knapsack(), time_limit=-3).getOptionValue("time_limit")[1] == 0


def test_a_model_that_highs_refuses_is_a_failure_and_no_crash():
    matrix = replace(knapsack(), entries=knapsack().entries * 1e20)
    with pytest.raises(highs.Refused):
        highs.load(matrix)
    assert highs.polished(matrix, matrix.lower, 60) is None
    assert LoadedModel(matrix).solve() == "failed"
    best = alone(matrix)
    assert best.values is None and best.notes[0].startswith("HiGHS failed: it refused")


def test_the_users_program_may_use_highs_with_other_threads_before_and_after():
    def work():
        first = alone(knapsack()).value
        ran = [users_own_run(3)]
        second = alone(knapsack()).value
        ran += [users_own_run(3), users_own_run(2)]  # its scheduler is still there, and refuses another count
        highspy.Highs.resetGlobalScheduler(False)
        return first, second, ran

    first, second, ran = in_new_thread(work)
    assert first == second < 0
    assert ran == [True, True, False]


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({"cpu.max": "150000 100000"}, 2),
        ({"cpu.max": "max 100000"}, 8),
        ({"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 8),
        ({}, 8),
    ],
)
def test_threads_honour_affinity_and_the_containers_limit(files, cores, tmp_path, monkeypatch):
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(f"{text}\n")
    monkeypatch.setattr(budget, "_CGROUP", tmp_path)
    monkeypatch.setattr(budget.os, "sched_getaffinity", lambda _: range(8), raising=False)
    assert ample().threads == cores


def test_a_step_ends_with_its_condition_or_with_the_whole():
    whole = ample()
    satisfied, other = whole.until(lambda best: best.value < 0), whole.until(lambda best: False)
    satisfied.progress(Incumbent(value=-1))
    assert (satisfied.is_spent(), whole.is_spent()) == (True, False)
    whole.stop.set()
    other.progress(Incumbent())
    assert other.is_spent() and not whole.at_least(60).is_spent()


def test_both_solvers_alone_prove_the_same_optimum():
    by_highs, by_cbc = (alone(knapsack(), Direct(name)) for name in ("highs", "cbc"))
    assert by_highs.value == approx(by_cbc.value)
    assert [(best.within(1e-6), best.found_by) for best in (by_highs, by_cbc)] == [(True, "HiGHS"), (True, "CBC")]


def test_only_what_is_accepted_is_a_plan():
    assert alone(knapsack(), accept=lambda values: None).values is None


def test_a_start_outlives_the_deadline():
    start = np.zeros(25)
    assert alone(knapsack(), spend=Budget(0), start=start).values is start


def test_a_plan_that_cannot_be_polished_is_kept(monkeypatch):
    optimum = alone(knapsack()).value
    monkeypatch.setattr(highs, "polished", lambda *_: None)
    assert alone(knapsack()).value == approx(optimum)


def test_infeasible_and_unbounded_are_told_apart():
    matrix, free = knapsack(), np.full(3, np.inf)
    assert alone(replace(matrix, lower=matrix.upper)).impossible == "infeasible"
    assert alone(replace(matrix, upper=np.full(25, np.inf), row_upper=free)).impossible == "unbounded"


def heard(job, folder):
    inbox, events = Inbox(), []
    runner = cbc.Cbc(job, ProblemFile(job.matrix, folder), inbox)
    while not isinstance(event := inbox.get()[1], Ended):
        events.append(event)
    runner.kill()
    return events


@pytest.mark.parametrize(
    ("line", "status", "bound"),
    [
        ("Cbc0011I Exiting as integer gap of 2.5e+01 less than 1e-12 or 10%", "Optimal (within gap tolerance)", 975),
        ("Cbc0011I In other words", "Optimal (within gap tolerance)", 900),
        ("Cbc0001I Search completed", "Optimal", 1000),
    ],
)
def test_cbcs_optimal_is_worth_the_gap_that_it_left_open(line, status, bound, fake_cbc, tmp_path, monkeypatch):  # noqa: F811
    fake_cbc(f"echo '{line}'; echo '{status} - objective value 1000' > status.txt; : > values.bin")
    monkeypatch.setattr(cbc.Cbc, "_values", lambda self: np.zeros(25))
    matrix = replace(knapsack(), objective=Linear(np.zeros(25), 1000.0))
    assert heard(Job(matrix, 0.1, math.inf), tmp_path)[-1] == Bounded(approx(bound, abs=1e-3))


@pytest.mark.parametrize("seed", range(3))
def test_the_real_cbc_logs_the_gap_at_which_it_stops(seed, tmp_path):
    matrix, gap = knapsack(seed), 0.2
    *_, found, last = heard(Job(matrix, gap, time.time() + 600), tmp_path)
    value = matrix.objective.at(found.values)
    # Without the line, all of the gap would count as open. It stops at the root, so the relaxation is its bound.
    assert value - gap * abs(value) / 2 < last.bound < alone(matrix).value
