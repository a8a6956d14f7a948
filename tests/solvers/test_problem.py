"""The PuLP problem: its names, its files, and how it reaches CBC and the analyst."""

import math
import pickle
import re
import subprocess
import sys
import time
from dataclasses import replace

import highspy
import numpy as np
import pulp
import pytest
from pytest import approx

import scplan_xl
from scplan_xl.milp.decisions import Decision, Stage
from scplan_xl.milp.model import Model, total
from scplan_xl.milp.problem import MatrixProblem
from scplan_xl.solvers.backends import cbc, problem_file
from scplan_xl.solvers.backends.problem_file import ProblemFile
from scplan_xl.solvers.direct import Direct
from scplan_xl.solvers.events import Ended, Found
from scplan_xl.solvers.job import Job
from scplan_xl.solvers.pool import WorkerPool
from scplan_xl.solvers.process import Inbox
from tests.support import PRESS, write_book
from tests.test_docs import ROOT

from .test_solvers import alone, knapsack

TEXTS = [
    "Line 1",
    "Line-1",
    "Line_1",
    "Line_1__2",
    "Crème",
    "Creme",
    "果酱",
    "",
    "?",
    "x" * 300,
    "x" * 301,
    "a\n:<=\\*",
    1e-9,
]
KINDS = ["end", "bounds", "st", "free", "inflow", "nan", "e1", "min", "OBJ", "constant", "constant"]


def awkward():
    """Returns a model with awkward names. Its variable i is an integer of at most i + 1.5, and all are worth 1."""
    model = Model()
    labels = [
        *(("make", {"line": text, "a": 1, "b": text, "c": 1, "d": text}) for text in TEXTS),
        *((kind, {}) for kind in KINDS),
    ]
    variables = [model.integer(kind, Decision(Stage.DETAIL), 99, **key) for kind, key in labels]
    for at, (variable, (kind, key)) in enumerate(zip(variables, labels, strict=True)):
        model.require(kind, variable <= at + 1.5, **key)
    return model.matrix(7 - total(variables))


def optimum_of(path):
    """Returns the optimum of a file, once HiGHS and CBC agree on it."""
    solver = highspy.Highs()
    solver.silent()
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    log = subprocess.run([cbc.executable(), path, "-solve"], capture_output=True, text=True, check=True).stdout
    assert float(re.search(r"Objective value:\s+(\S+)", log)[1]) == approx(solver.getObjectiveValue())
    return solver.getObjectiveValue()


def solved(problem):
    problem.solve(pulp.COIN_CMD(path=cbc.executable(), msg=False))
    return pulp.value(problem.objective)


def test_names_are_readable_distinct_and_short():
    problem = MatrixProblem(awkward())
    names = [variable.name for variable in problem.variables()]
    assert names[:2] == ["make_Line_1_1_Line_1_1_Line_1", "make_Line_1_1_Line_1_1_Line_1__2"]
    assert names[4].startswith("make_Creme") and names[6].startswith("make_u679cu9171")
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"[A-Za-z_]\w{0,99}", name, re.ASCII) for name in names)


@pytest.mark.parametrize("name", ["model.mps", "model.lp"])
def test_other_programs_read_any_names_and_the_constant(name, tmp_path):
    matrix = awkward()
    MatrixProblem(matrix).write(tmp_path / name)
    assert optimum_of(tmp_path / name) == approx(7 - sum(range(1, matrix.width + 1)))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("name", ["model.mps", "model.lp"])
def test_a_ranged_row_keeps_both_sides(name, sign, tmp_path):
    model = Model()
    amount = model.integer("x", Decision(Stage.DETAIL), 100)
    model.require("range", amount <= 8)
    matrix = replace(model.matrix(sign * amount), row_lower=np.array([3.0]))
    MatrixProblem(matrix).write(tmp_path / name)
    assert optimum_of(tmp_path / name) == alone(matrix, Direct("cbc")).value == (3 if sign == 1 else -8)


@pytest.mark.parametrize("in_worker", [False, True])
def test_cbcs_values_come_back_in_the_models_order(in_worker, monkeypatch):
    monkeypatch.setattr(problem_file, "_MOST_IN_THREAD", -1 if in_worker else 1000)
    model = Model()
    last, _, free, first = (model.variable(*x) for x in [("z", 1 / 3), ("unused", 9, 2), ("m", 5, -math.inf), ("a",)])
    model.require("floor", free >= -4)
    model.require("empty", total([]) <= 1)
    model.require("tie", first == 6 * last)
    assert alone(model.matrix(free - last + 5), Direct("cbc")).values.tolist() == approx([1 / 3, 2, -4, 2], rel=1e-12)


def test_cbc_takes_a_start_and_priorities_by_name(tmp_path):
    matrix = replace(awkward(), in_stages=True)
    job, inbox = Job(matrix, 0, time.time() + 600, start=np.ones(matrix.width)), Inbox()
    runner = cbc.Cbc(job, ProblemFile(matrix, tmp_path), inbox)
    while not isinstance(inbox.get()[1], Ended):
        pass
    log = subprocess.run(runner.command(), cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    runner.kill()
    assert f"read for {matrix.width} variables" in log
    assert f"and {matrix.width} records" in log and "match" not in log


def test_a_restart_of_cbc_reuses_the_file(monkeypatch):
    written, write = [], MatrixProblem.write
    monkeypatch.setattr(MatrixProblem, "write", lambda self, path: written.append(path) or write(self, path))
    job, found = Job(knapsack(), 0, time.time() + 600), []
    with WorkerPool() as pool:
        for cutoff in (None, 0.0):
            pool.solver("cbc", job, cutoff).wait(600)
            found += [job.matrix.objective.at(e.values) for _, e in pool.events(0) if isinstance(e, Found)]
    assert (len(written), found) == (1, approx([alone(knapsack()).value] * 2))


def test_a_kill_ends_the_worker_that_writes_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(problem_file, "_MOST_IN_THREAD", -1)
    monkeypatch.setattr(
        problem_file.Worker, "command", lambda _: [sys.executable, "-c", "import time; time.sleep(600)"]
    )
    matrix, inbox = knapsack(), Inbox()
    runner = cbc.Cbc(Job(matrix, 0, math.inf), ProblemFile(matrix, tmp_path), inbox)
    assert not runner.wrap_up()
    runner.kill()
    assert inbox.get()[1] == Ended("done")


def test_a_workers_failure_to_write_is_raised(tmp_path, monkeypatch):
    monkeypatch.setattr(problem_file, "_MOST_IN_THREAD", -1)
    (tmp_path / ProblemFile.NAME).mkdir()
    with pytest.raises(OSError, match=r"(?i)directory|denied"):
        ProblemFile(knapsack(), tmp_path).write(lambda: False)


def test_labels_do_not_travel_to_the_heuristics():
    assert b"Creme" not in pickle.dumps(awkward())
    problem = MatrixProblem(pickle.loads(pickle.dumps(awkward())))
    assert problem.variables()[1].name == "x1"


@pytest.fixture
def press(tmp_path):
    sheets = PRESS | {
        "Demand": "Site|Product|Period|Quantity|Price|Shortage cost; Plant|Bolt|1|5|10|9; Plant|Bolt|2|15|10|9"
    }
    return scplan_xl.load(write_book(tmp_path / "Press.xlsx", (1, 1), **sheets))


@pytest.mark.parametrize(
    ("objective", "sense", "value"), [("profit", pulp.LpMaximize, 155), ("cost", pulp.LpMinimize, 45), ("stock", 1, 0)]
)
def test_to_pulp_has_the_plans_objective(press, objective, sense, value):
    problem = scplan_xl.to_pulp(press, objective=objective)
    assert isinstance(problem, pulp.LpProblem)
    assert (problem.sense, solved(problem)) == (sense, approx(value))


def test_to_pulp_finds_variables_and_amounts_by_key_and_takes_more_constraints(press):
    problem = scplan_xl.to_pulp(press, rules=lambda model: model.add(model.amount("production", period=2) <= 9, "cap"))
    (early,) = problem.find("make", line="press", product="Bolt", period=1)
    assert early.name == "make_Plant_Press_Bolt_1"
    assert problem.get_constraint_by_name("rule_cap") is not None
    problem += early <= 7
    assert solved(problem) == approx(16 * 8 - 2 - 4 * 9)
    assert (early.value(), problem.amount("sales", period=2).value()) == approx((7, 11))
    with pytest.raises(scplan_xl.InvalidInput, match=r'no line "Pres". Did you mean "Press"'):
        problem.find("make", line="Pres")


def test_to_pulp_serves_the_rates_planner():
    book = scplan_xl.load(ROOT / "templates" / "workshop.xlsx")
    assert solved(scplan_xl.to_pulp(book)) == approx(scplan_xl.optimize(book).objective, rel=1e-3)


def test_the_examples_in_the_docs_run(tmp_path, monkeypatch, capsys):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    section = page[page.index("## Your own rules") :]
    code = "\n".join(re.findall(r"(?s)```python\n(.*?)```", section))
    exec(code, {})
    printed = capsys.readouterr().out.splitlines()
    assert printed == re.findall(r"(?m)^print\(.*\)  # (.*)$", code) != []
