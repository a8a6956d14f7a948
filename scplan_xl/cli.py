"""The `scplan` command. Each command imports what it needs, so that --help answers at once."""

from __future__ import annotations

import io
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Annotated, Any

import typer

from .problems import InvalidInput, Problem, invalid
from .schema.settings import DEFAULT_GAP, DEFAULT_TIME_LIMIT, OBJECTIVES

app = typer.Typer(
    help="Checked production, distribution and financing plans from an Excel workbook.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

_EXIT_STATUS = {"optimal": 0, "feasible": 0, "invalid": 2, "infeasible": 3, "no_plan": 4}
_NOT_SAVED = 1

BookPath = Annotated[Path, typer.Argument(metavar="BOOK.xlsx", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object, and nothing else, on standard output.")]
Objective = Annotated[str | None, typer.Option(metavar="NAME", help=f"One of {', '.join(OBJECTIVES)}.")]
IgnoreLimits = Annotated[
    bool | None,
    typer.Option(
        "--ignore-supply-limits/--keep-supply-limits",
        help="Lift the limits on raw material, to see what the plan would need.",
        show_default=False,
    ),
]


@contextmanager
def _reporting_problems(as_json: bool = False) -> Iterator[float]:
    """Yields the starting time, and ends the command on invalid input."""
    from .terminal import print_json, print_problems

    began = time.monotonic()
    try:
        yield began
    except InvalidInput as error:
        if as_json:
            print_json("invalid", time.monotonic() - began, error.problems, error.warnings)
        else:
            print_problems("Warning", error.warnings)
            print_problems("Error", error.problems)
        raise typer.Exit(_EXIT_STATUS["invalid"]) from None


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"scplan-xl {version('scplan-xl')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


@app.command()
def demo() -> None:
    """Write an example into this folder and optimize it."""
    from .workbook.starters import write_starter

    names = (Path(f"scplan-demo{f'-{number}' if number > 1 else ''}.xlsx") for number in count(1))
    path = next(name for name in names if not name.exists())
    with _reporting_problems():
        write_starter(path, "chemicals")
    print("Planning a year for four chemical plants. This takes about 20 seconds.", flush=True)
    _optimize(path, None, as_json=False)


@app.command()
def new(
    book: BookPath,
    example: Annotated[str | None, typer.Option(metavar="NAME", help="Start from an example: chemicals.")] = None,
) -> None:
    """Write a blank template, or an example."""
    from .workbook.starters import write_starter

    with _reporting_problems():
        write_starter(book, example)
    print(f"Wrote {book.absolute()}. Its first sheet is a guide.")


@app.command()
def check(book: BookPath, as_json: AsJson = False) -> None:
    """List every problem in the input, without planning."""
    with _reporting_problems(as_json) as began:
        from .api import load
        from .optimizing import chosen_solver
        from .terminal import print_json, print_problems

        loaded = load(book)
        chosen_solver(loaded._with())
    if as_json:
        print_json("valid", time.monotonic() - began, (), loaded.warnings)
    else:
        print_problems("Warning", loaded.warnings)
        print(f"{book} has no errors.")


@app.command()
def optimize(
    book: BookPath,
    out: Annotated[
        Path | None, typer.Option(metavar="OTHER.xlsx", help="Write a copy with the results, and leave BOOK as it is.")
    ] = None,
    # Read as text and checked like the Settings sheet, so that a bad value is reported in the JSON too.
    time_limit: Annotated[
        str | None, typer.Option(metavar="SECONDS", help=f"How long to search (default {DEFAULT_TIME_LIMIT:g}).")
    ] = None,
    gap: Annotated[
        str | None,
        typer.Option(metavar="FRACTION", help=f"Stop once proven this close to the best (default {DEFAULT_GAP:g})."),
    ] = None,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="cbc (default), highs, or another that PuLP finds.")
    ] = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    as_json: AsJson = False,
) -> None:
    """Find the best plan and write it into the workbook. Flags override the Settings sheet."""
    flags = {"time_limit": time_limit, "gap": gap, "solver": solver, "objective": objective}
    _optimize(book, out, as_json, ignore_supply_limits=ignore_supply_limits, **flags)


@app.command()
def export(
    book: BookPath,
    model: Annotated[Path, typer.Argument(metavar="MODEL.mps|MODEL.lp", show_default=False)],
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
) -> None:
    """Write the model as an MPS or LP file for other solvers."""
    from .api import load
    from .exporting import export_model

    with _reporting_problems():
        case = load(book)._with(objective=objective, ignore_supply_limits=ignore_supply_limits)
        print(f"Wrote {model.absolute()}. {export_model(case, model)}")


def _optimize(book: Path, out: Path | None, as_json: bool, **flags: Any) -> None:
    from .interrupts import stopped_by_ctrl_c

    with _reporting_problems(as_json) as began, stopped_by_ctrl_c() as stop:
        from . import api, terminal

        loaded = api.load(book)
        try:
            loaded._check_target(out)
        except api.SaveError as error:
            raise invalid(str(error)) from None
        with terminal.progress_line() as show:
            result = api.optimize(loaded, on_progress=show, stop=stop, **flags)
        status, saved, problems = _EXIT_STATUS[result.status], None, []
        if not result.verified:
            problems = [Problem(None, None, f"{result.message} Nothing was written.")]
        else:
            try:
                saved = result.save(out)
            except api.SaveError as error:
                status, problems = _NOT_SAVED, [Problem(None, None, str(error))]

    warnings = [*result.warnings, *(Problem(None, None, note) for note in (saved.notes if saved else ()))]
    output = str(saved.path.absolute()) if saved else None
    if as_json:
        figures = {name: getattr(result, name) for name in ("objective", "bound", "gap", "verified", "kpis", "message")}
        terminal.print_json(result.status, time.monotonic() - began, problems, warnings, output=output, **figures)
    else:
        terminal.print_problems("Warning", warnings)
        terminal.print_problems("Error", problems)
        if output:
            print(result.message)
            terminal.print_kpis(result.kpis)
            print(f"The plan is in {output}")
        terminal.print_advice(result._report.advice)
    raise typer.Exit(status)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # users' names must not crash a legacy code page
    for name in ("SIGTERM", "SIGHUP"):
        # Leaving by an exception stops solver processes and removes their files.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    app(prog_name="scplan")
