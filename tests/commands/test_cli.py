import json
import os
import signal
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import highspy
import openpyxl
import pytest
from pytest import approx
from typer.testing import CliRunner

from scplan_xl import cli
from tests.events.support import FOUR_DAYS, MILL, TWO_SHOPS, settings
from tests.support import PRESS, write_book

KEYS = {
    "status",
    "objective",
    "bound",
    "gap",
    "verified",
    "seconds",
    "kpis",
    "problems",
    "warnings",
    "message",
    "output",
}
TOO_MUCH = {"Demand": "Site|Product|Period|Quantity|Min; Plant|Bolt|1|50|50"}
ROOT = Path(__file__).parents[2]


@pytest.fixture
def book(tmp_path):
    return write_book(tmp_path / "Müller's plant.xlsx", (1, 1), **PRESS)


def run(*arguments):
    return CliRunner().invoke(cli.app, list(map(str, arguments)), catch_exceptions=False)


def answer(*arguments, status=0):
    result = run(*arguments, "--json")
    printed = json.loads(result.stdout)
    assert (result.exit_code, printed.keys()) == (status, KEYS)
    return printed


def test_optimize_writes_into_the_workbook_and_a_second_run_replaces_the_results(book):
    printed = answer("optimize", book)
    assert (printed["status"], printed["verified"], printed["problems"]) == ("optimal", True, [])
    assert [printed[key] for key in ("objective", "bound", "gap")] == approx([155, 155, 0])
    assert (printed["kpis"]["profit"], printed["output"]) == (155, str(book))
    titles = openpyxl.load_workbook(book).sheetnames
    assert [title for title in titles if not title.startswith("scplan ")] == [
        "Periods",
        *PRESS,
        "Summary",
        "Why short",
        "Bottlenecks",
        "Marginal costs",
        "Production plan",
        "Gantt",
        "Stock plan",
        "Sales",
    ]
    assert answer("optimize", book, "--objective", "cost")["objective"] == approx(45)
    assert openpyxl.load_workbook(book).sheetnames == [*titles, "What changed"]


def test_out_leaves_the_workbook_alone(book, tmp_path):
    before = book.read_bytes()
    result = run("optimize", book, "--out", tmp_path / "Plan.xlsx")
    assert result.exit_code == 0
    assert "a profit of 155" in result.stdout
    assert book.read_bytes() == before
    assert "Summary" in openpyxl.load_workbook(tmp_path / "Plan.xlsx")


def test_an_open_workbook_gets_its_results_beside_it(book):
    book.with_name(f"~${book.name}").touch()
    printed = answer("optimize", book)
    assert printed["output"] == str(book.with_stem(f"{book.stem} (plan)"))
    assert "open in Excel" in printed["warnings"][0]["message"]


def test_flags_override_settings(tmp_path):
    book = write_book(tmp_path / "Book.xlsx", (1, 1), Settings="Setting|Value; Objective|cost; Solver|none", **PRESS)
    assert answer("check", book, status=2)["problems"][0]["cell"] == "B3"
    assert answer("optimize", book, "--solver", "highs")["objective"] == approx(45)
    assert answer("optimize", book, "--solver", "cbc", "--objective", "volume")["objective"] == approx(20)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--gap", "5"], "at most 1"),
        (["--time-limit", "soon"], "must be a number"),
        (["--objective", "proft"], 'Did you mean "profit"?'),
        (["--solver", "abacus"], "cbc, highs"),
        (["--out", "Plan.csv"], "ends in .xlsx"),
    ],
)
def test_a_bad_flag_is_invalid_input(book, flags, words):
    printed = answer("optimize", book, *flags, status=2)
    assert printed["status"] == "invalid"
    assert words in printed["problems"][0]["message"]


@pytest.mark.parametrize("command", ["check", "optimize"])
def test_invalid_input_names_its_cells(tmp_path, command):
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS | {"Production": "Line|Product|Rate; Pres|Bolt|x"})
    printed = answer(command, book, status=2)
    assert [(p["sheet"], p["cell"]) for p in printed["problems"]] == [("Production", "A2"), ("Production", "C2")]
    assert (printed["status"], printed["objective"], printed["verified"]) == ("invalid", None, False)
    assert 'Error: Production!A2: "Pres" is not listed in Lines. Did you mean "Press"?' in run(command, book).stderr


def test_check_changes_nothing(book):
    before = book.read_bytes()
    assert answer("check", book)["status"] == "valid"
    assert book.read_bytes() == before


def test_infeasible_data_writes_nothing_and_says_what_to_try(tmp_path):
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS | TOO_MUCH)
    before = book.read_bytes()
    printed = answer("optimize", book, status=3)
    assert (printed["status"], printed["verified"], printed["kpis"]) == ("infeasible", False, {})
    assert [problem["sheet"] for problem in printed["problems"]] == ["Demand", "Production", None]
    assert "Way 1: " in (stderr := run("optimize", book).stderr)
    assert "Demand: Lower or clear Min" in stderr
    assert book.read_bytes() == before


def test_why_writes_its_sheet_with_links_only_when_there_is_no_plan(book, tmp_path):
    assert answer("why", book)["output"] is None
    stuck = write_book(tmp_path / "Stuck.xlsx", (1, 1), **PRESS | TOO_MUCH)
    printed = json.loads(run("why", stuck, "--json").stdout)
    cells = [f"{cell['sheet']}!{cell['cell']}" for cell in printed["conflicts"][0]]
    sheet = openpyxl.load_workbook(stuck)["Why no plan"]
    assert {cell.value for row in sheet for cell in row if cell.hyperlink} == set(cells)
    assert [change["least"] for change in printed["changes"]] == [True, True]


def test_no_plan_in_the_time_given(book):
    assert answer("optimize", book, "--time-limit", "1e-9", status=4)["status"] == "no_plan"


def test_ignoring_supply_limits_shows_what_is_needed(tmp_path):
    steel = {
        "Products": "Product; Bolt; Steel",
        "Recipes": "Product|Input|Quantity; Bolt|Steel|1",
        "Supply": "Site|Product|Max; Plant|Steel|4",
    }
    book = write_book(tmp_path / "Book.xlsx", (1, 1), **PRESS | steel)
    assert answer("optimize", book)["kpis"]["delivered"] == 8
    assert answer("optimize", book, "--ignore-supply-limits")["kpis"]["delivered"] == 20
    header, *rows = openpyxl.load_workbook(book)["Purchases"].iter_rows(min_row=4, values_only=True)
    assert [row[header.index("Over max")] for row in rows] == [6, 6]


def test_an_export_says_that_it_leaves_out_waiting_costs(tmp_path):
    waiting = {"Settings": settings("Goods may wait|yes"), "Stock": "Site|Product|Holding cost; Mill|Flour|1"}
    path = write_book(tmp_path / "Mill.xlsx", FOUR_DAYS, **MILL | TWO_SHOPS | waiting)
    result = run("export", path, tmp_path / "m.lp")
    assert result.exit_code == 0
    assert "leaves out the Holding cost" in " ".join(result.output.split())
    assert (tmp_path / "m.lp").exists()


def test_an_export_without_cash_carry_over_names_its_objective(tmp_path):
    run("new", tmp_path / "Loans.xlsx", "--example", "loans")
    assert "negative of the last period's surplus" in run("export", tmp_path / "Loans.xlsx", tmp_path / "m.lp").stdout


@pytest.mark.parametrize("name", ["model.mps", "model.lp"])
def test_an_exported_model_has_the_same_optimum(book, tmp_path, name):
    assert "negative of profit" in run("export", book, tmp_path / name).stdout
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(tmp_path / name))
    solver.run()
    assert solver.getObjectiveValue() == approx(-155)


def test_new_never_overwrites(book, tmp_path):
    before = book.read_bytes()
    assert run("new", book).exit_code == 2
    assert book.read_bytes() == before
    assert 'Did you mean "chemicals"?' in run("new", tmp_path / "New.xlsx", "--example", "chemical").stderr


def test_the_blank_template_lacks_only_its_periods(tmp_path):
    assert run("new", tmp_path / "New.xlsx").exit_code == 0
    printed = answer("check", tmp_path / "New.xlsx", status=2)
    assert ([(p["sheet"], p["cell"]) for p in printed["problems"]], printed["warnings"]) == ([("Periods", "A2")], [])


def test_demo_plans_the_example_with_loans(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("scplan-demo.xlsx").write_text("mine")
    result = run("demo")
    assert (result.exit_code, Path("scplan-demo.xlsx").read_text()) == (0, "mine")
    assert "scplan-demo-2.xlsx" in result.stdout
    assert "Warning" not in result.stderr
    kinds = [row[1] for row in openpyxl.load_workbook("scplan-demo-2.xlsx")["Loan plan"].values]
    assert "loan" in kinds


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 0), (signal.SIGTERM, 143)])
def test_ctrl_c_keeps_the_best_plan_and_a_kill_keeps_the_workbook(tmp_path, number, status):
    book, temporary = tmp_path / "Book.xlsx", tmp_path / "temp é"
    temporary.mkdir()
    run("new", book, "--example", "chemicals")
    before = book.read_bytes()
    command = [sys.executable, "-m", "scplan_xl", "optimize", book, "--json", "--time-limit", "300", "--gap", "0"]
    environment = os.environ | {"TMPDIR": str(temporary)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, env=environment, **pipes) as process:
        assert any("best plan" in line for line in process.stderr)
        process.send_signal(number)
        printed, _ = process.communicate(timeout=60)
    assert (process.returncode, list(temporary.iterdir())) == (status, [])
    if status:
        assert book.read_bytes() == before
    else:
        assert json.loads(printed)["status"] == "feasible"
        assert any("You stopped the search" in str(row[0]) for row in openpyxl.load_workbook(book)["Summary"].values)


def test_version():
    assert run("--version").stdout == f"scplan-xl {version('scplan-xl')}\n"
