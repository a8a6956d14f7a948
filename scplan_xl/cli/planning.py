"""The commands that create, check, optimize and export a workbook."""

from __future__ import annotations

import time
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from .options import AsJson, BookPath, Gap, IgnoreLimits, Objective, Out, Solver, TimeLimit
from .running import plan, reporting_problems

app = typer.Typer()


@app.command()
def demo() -> None:
    """Write an example into this folder and optimize it."""
    from ..io.starters import write_starter

    names = (Path(f"scplan-demo{f'-{number}' if number > 1 else ''}.xlsx") for number in count(1))
    path = next(name for name in names if not name.exists())
    with reporting_problems():
        write_starter(path, "chemicals")
    print("Planning a year for four chemical plants. This takes about 20 seconds.", flush=True)
    # A slow or busy machine goes on to its first good plan.
    plan(path, None, as_json=False, second_try={"time_limit": 600, "gap": 0.15})


@app.command()
def new(
    book: Annotated[
        Path, typer.Argument(metavar="BOOK.xlsx", help="The workbook to write. An .xlsm has its own buttons.")
    ],
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help="chemicals, loans, blends, pricing or workshop.")
    ] = None,
) -> None:
    """Write a blank template, or an example."""
    from ..io.starters import write_starter

    with reporting_problems():
        write_starter(book, example)
    print(f"Wrote {book.absolute()}. Its first sheet is a guide.")


@app.command()
def check(book: BookPath, as_json: AsJson = False) -> None:
    """List every problem in the input, without planning."""
    with reporting_problems(as_json) as began:
        from ..api.application import Application
        from .terminal import print_json, print_problems

        warnings = Application.load(book).check()
    if as_json:
        print_json("valid", time.monotonic() - began, (), warnings)
    else:
        print_problems("Warning", warnings)
        print(f"{book} has no errors.")


@app.command()
def optimize(
    book: BookPath,
    out: Out = None,
    time_limit: TimeLimit = None,
    gap: Gap = None,
    solver: Solver = None,
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
    freeze: Annotated[
        str | None, typer.Option(metavar="N", help="Keep the first N periods as the last plan has them.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Find the best plan and write it into the workbook. Flags override the Settings sheet."""
    plan(**locals())


@app.command()
def export(
    book: BookPath,
    model: Annotated[Path, typer.Argument(metavar="MODEL.mps|MODEL.lp", show_default=False)],
    objective: Objective = None,
    ignore_supply_limits: IgnoreLimits = None,
) -> None:
    """Write the model as an MPS or LP file for other solvers."""
    from ..api.application import Application
    from ..api.exporting import export_model

    with reporting_problems():
        case = Application.load(book).case(objective=objective, ignore_supply_limits=ignore_supply_limits)
        print(f"Wrote {model.absolute()}. {export_model(case, model)}")
