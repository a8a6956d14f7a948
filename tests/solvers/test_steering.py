"""Who gets the cores, with stand-ins for the processes and for the clock."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from benchmarks.instances import lot_sizing
from scplan_xl.planners.periods.formulate import formulate
from scplan_xl.solvers import steering
from scplan_xl.solvers.backends import cbc
from scplan_xl.solvers.events import IDLE, Ended
from scplan_xl.solvers.incumbent import Incumbent
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.steering import BOUNDING, HEURISTIC, Steering
from tests.solvers.networks import case_from, matrix_of

MATRIX = matrix_of(formulate(case_from(lot_sizing(1, items=12, weeks=12))))


class StandIn(cbc.Cbc):
    def __init__(self, name, job, now):
        self.name, self.is_alive = name, True
        self._job, self._knows, self._began = job, math.inf, now
        self._cutoff, self._root_bound = math.inf, math.inf

    def kill(self):
        self.is_alive = False


class Run:
    """A search of 60 s."""

    def __init__(self, monkeypatch, threads=2):
        self.now, self.started, self.best = 0.0, [], Incumbent()
        for module in (steering, cbc):
            monkeypatch.setattr(module, "time", SimpleNamespace(time=lambda: self.now))
        monkeypatch.setattr(Job, "seconds", lambda job: job.deadline - self.now)
        self.steering = Steering(Job(MATRIX, 0.001, 60, threads=threads), self.best, self, "cbc")

    def solver(self, name, job, cutoff=None):
        return self.helper("CBC", None, job)

    def helper(self, name, module, job, *arguments):
        self.started.append(StandIn(name, job, self.now))
        return self.started[-1]

    def find(self, value, method="rounding"):
        self.best.values, self.best.value, self.best.found_by = np.zeros(len(MATRIX.lower)), value, method
        if method != IDLE:
            self.steering.improved = self.now

    def at(self, moment):
        """Returns who is at work then."""
        while self.now < moment:
            self.steering.steer()
            self.now += 0.1
        return sorted(runner.name for runner in self.started if runner.is_alive)

    def end(self, runner):
        runner.kill()
        self.steering.ended(runner, Ended("done"))


@pytest.fixture
def run(monkeypatch):
    return Run(monkeypatch)


def test_a_slow_relaxation_goes_to_the_search_for_a_bound_and_its_core_then_to_the_heuristics(run):
    assert run.at(1) == ["CBC", HEURISTIC]
    assert run.at(4) == [HEURISTIC, BOUNDING]
    run.find(200)
    run.end(run.steering.bounding)
    assert run.at(6) == [HEURISTIC, HEURISTIC]
    assert run.at(20) == ["CBC", HEURISTIC]  # they have stalled


def test_cbc_keeps_its_core_while_it_closes_the_gap_and_loses_it_if_not(monkeypatch):
    for bound, working in ((150, ["CBC", HEURISTIC]), (101, [HEURISTIC, HEURISTIC])):
        run = Run(monkeypatch)
        run.best.bounds["CBC"] = 100
        run.at(7)
        run.best.bounds["CBC"] = bound
        run.find(200)
        assert run.at(9) == working


def test_cbc_keeps_its_core_while_it_holds_the_best_plan(run):
    run.best.bounds["CBC"] = 100
    run.at(7)
    run.find(200)
    run.steering.solver._knows = 180
    assert run.at(9) == ["CBC", HEURISTIC]


@pytest.mark.parametrize(("method", "starts"), [("rounding", 2), (IDLE, 1)])
def test_cbc_starts_afresh_once_for_a_plan_near_the_bound(method, starts, run):
    run.best.bounds["CBC"] = 100
    run.at(1)
    run.find(102, method)
    run.at(25)
    assert [runner.name for runner in run.started].count("CBC") == starts


def test_without_any_plan_cbc_comes_back_to_prove_that_there_is_none(run):
    assert run.at(10) == [HEURISTIC, BOUNDING]
    assert run.at(20) == ["CBC", HEURISTIC, BOUNDING]


def test_on_one_core_the_first_plan_comes_first(monkeypatch):
    run = Run(monkeypatch, threads=1)
    assert run.at(5) == [HEURISTIC]
    run.find(200)
    assert run.at(6) == ["CBC", HEURISTIC]


@pytest.mark.parametrize(
    ("now", "knows", "root_bound", "restarts"),
    [
        (1, 100, 99, True),  # it has hardly begun, and would get the quicker options
        (1, 99.5, 99, False),  # it holds a better plan
        (5, 100, 99, False),
        (5, 101, 99, True),
        (5, 101, 97, False),  # it has closed two thirds of its gap
    ],
)
def test_cbc_is_restarted_with_a_cutoff_only_where_little_is_lost(now, knows, root_bound, restarts, monkeypatch):
    run = Run(monkeypatch)
    solver = StandIn("CBC", Job(MATRIX, 0.001, 60), 0.0)
    run.now, solver._knows, solver._root_bound = now, knows, root_bound
    assert solver.gains_from(Incumbent(np.zeros(1), 100.0, {"CBC": 99.0})) == restarts
