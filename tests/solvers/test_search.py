"""Solvers that fail, hang or lie. A script stands in for CBC."""

import math
import os
import sys
import threading

import numpy as np
import pulp
import pytest
from pytest import approx

from scplan_xl import optimizing
from scplan_xl.milp.model import Model
from scplan_xl.problems import InvalidInput
from scplan_xl.solvers import steering
from scplan_xl.solvers.backends import cbc, highs
from scplan_xl.solvers.backends.problem_file import ProblemFile
from scplan_xl.solvers.events import Bounded, Ended, Found
from scplan_xl.solvers.incumbent import Incumbent
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.process import Inbox
from scplan_xl.verify.verdict import Verdict, Violation
from tests.support import PRESS, case_of, outcome_of

# Both periods need a set-up, as neither can make all 20.
SET_UPS = PRESS | {"Modes": "Line|Mode|Setup cost; Press|Bolt|7"}
BEST = 155 - 14


@pytest.fixture
def fake_cbc(tmp_path, monkeypatch):
    if sys.platform == "win32":
        pytest.skip("runs a script as a program")

    def install(code):
        script = tmp_path / "cbc"
        script.write_text(f"#!/bin/sh\n{code}\n")
        script.chmod(0o755)
        monkeypatch.setattr(cbc, "executable", lambda: str(script))

    return install


def plan(**flags):
    return outcome_of(case_of((1, 1), **SET_UPS), **flags)


@pytest.mark.filterwarnings("ignore:PULP_CBC_CMD is deprecated")
@pytest.mark.parametrize("solver", ["cbc", "CBC", "highs", "PuLP's own"])
def test_each_solver_proves_the_best_plan(solver):
    if solver == "PuLP's own":
        solver = "pulp_cbc" if "PULP_CBC_CMD" in pulp.listSolvers(onlyAvailable=True) else "coin"
    outcome = plan(solver=solver)
    assert (outcome.status, outcome.objective, outcome.bound) == ("optimal", approx(BEST), approx(BEST))
    assert outcome.notes == ()


def test_highs_takes_over_from_a_missing_cbc(monkeypatch, tmp_path):
    monkeypatch.setattr(cbc, "executable", lambda: str(tmp_path / "absent"))
    outcome = plan()
    assert (outcome.status, outcome.objective) == ("optimal", approx(BEST))
    assert "could not be started" in outcome.notes[0]


def test_highs_takes_over_from_a_crash(fake_cbc):
    fake_cbc("exit 139")
    outcome = plan()
    assert (outcome.status, outcome.objective) == ("optimal", approx(BEST))
    assert outcome.notes == ("CBC failed: it stopped with exit status 139. HiGHS was used instead.",)


def test_a_wrong_claim_of_infeasibility_is_overruled(fake_cbc):
    fake_cbc("echo Infeasible > status.txt; : > values.bin")
    assert plan().objective == approx(BEST)


def test_values_that_break_the_rules_are_not_shown(monkeypatch):
    monkeypatch.setattr(cbc.Cbc, "_values", lambda self: np.full(len(self._job.matrix.lower), 1e4))
    outcome = plan()
    assert (outcome.status, outcome.objective, outcome.bound) == ("optimal", approx(BEST), approx(BEST))


def test_a_solver_that_hangs_is_killed_and_the_heuristics_plan_is_kept(fake_cbc, tmp_path):
    fake_cbc(f"echo $$ > '{tmp_path}/pid'; trap '' INT; exec sleep 600")
    stop = threading.Event()
    case = case_of((1, 1), Settings="Setting|Value; Gap|0", **SET_UPS | {"Modes": SET_UPS["Modes"] + "0"})
    outcome = optimizing.optimize_case(case, stop, lambda progress: progress.objective is None or stop.set())
    assert outcome.plan is not None
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


def test_the_deadline_ends_a_solver_that_ignores_it(fake_cbc):
    fake_cbc("trap '' INT; exec sleep 600")
    assert outcome_of(case_of((1, 1), **PRESS), time_limit=0.5).status == "no_plan"


def test_no_plan_is_shown_unless_the_verifier_accepts_it(monkeypatch):
    monkeypatch.setattr(
        optimizing.acceptor, "verify", lambda *_: Verdict((Violation("balance", "Goods vanish."),), None)
    )
    outcome = outcome_of(case_of((1, 1), **PRESS))
    assert (outcome.status, outcome.plan, outcome.objective) == ("no_plan", None, None)
    assert "Goods vanish." in outcome.notes[-1]


def test_the_outcome_names_who_found_the_plan():
    assert outcome_of(case_of((1, 1), **PRESS), solver="highs").found_by == "HiGHS"


def test_a_plan_outlives_a_later_goal_that_finds_none(monkeypatch):
    answers = iter([optimizing.goals.solve])
    monkeypatch.setattr(optimizing.goals, "solve", lambda *a, **k: next(answers, lambda *a, **k: Incumbent())(*a, **k))
    outcome = plan(objective="volume", solver="highs")
    assert outcome.status == "feasible"
    assert outcome.plan is not None


def test_a_bound_that_a_plan_contradicts_is_dropped():
    assert Incumbent(np.zeros(1), 10.0, {"CBC": 12.0, "heuristic": 8.0}).bound == 8


@pytest.mark.parametrize(("nodes", "bounds"), [(0, []), (40, [approx(-150, abs=0.01)] * 2)])
def test_a_bound_that_cbc_prints_when_stopped_at_the_root_is_ignored(nodes, bounds, fake_cbc, tmp_path, monkeypatch):
    last = f"Cbc0005I Partial search - best objective 0 (best possible -150), took 9 iterations and {nodes} nodes"
    root = "Cbc0013I At root node, 6 cuts changed objective from -160 to -99"
    fake_cbc(f"echo '{root}'; echo '{last}'; echo 'Lower bound: -150'")
    monkeypatch.setattr(cbc.Cbc, "_stopped", lambda self: True)
    inbox, events = Inbox(), []
    runner = cbc.Cbc(Job(matrix := Model().matrix(0), 0, math.inf), ProblemFile(matrix, tmp_path), inbox)
    while not isinstance(event := inbox.get()[1], Ended):
        events.append(event.bound)
    runner.kill()
    assert events == bounds


def test_profit_without_end_is_invalid_input():
    endless = {"Supply": "Site|Product|Unit cost; Plant|Bolt|1", "Stock": "Site|Product|Final value; Plant|Bolt|2"}
    with pytest.raises(InvalidInput) as caught:
        outcome_of(case_of(**endless))
    assert [(problem.sheet, problem.cell) for problem in caught.value.problems] == [("Stock", "C2")]


def test_a_wrong_proof_is_overruled(monkeypatch):
    def doing_nothing_is_best(self, child):
        yield from (Found(np.zeros(len(self._job.matrix.lower))), Bounded(0.0), Ended("done"))

    monkeypatch.setattr(cbc.Cbc, "events", doing_nothing_is_best)
    monkeypatch.setattr(highs, "polished", lambda matrix, values, seconds: values)
    monkeypatch.setattr(steering, "_SECOND_OPINION", 60)
    outcome = plan()
    assert (outcome.status, outcome.objective, outcome.bound) == ("optimal", approx(BEST), approx(BEST))
