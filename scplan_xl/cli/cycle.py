"""The commands that lead from one month's plan to the next."""

from __future__ import annotations

import time
from pathlib import Path
from typing import Annotated

import typer

from ..problems import invalid
from .options import AsJson, BookPath, Out, Solver, TimeLimit
from .running import as_problems, ask, reporting_problems

app = typer.Typer()


@app.command()
def verify(
    book: BookPath,
    adopt: Annotated[bool, typer.Option("--adopt", help="Make the plan with the edits the workbook's plan.")] = False,
    out: Out = None,
    time_limit: TimeLimit = None,
    solver: Solver = None,
    as_json: AsJson = False,
) -> None:
    """Check and price a plan that you have edited. It is read as it stands on the result sheets."""
    ask("check_plan", **locals())


@app.command()
def changes(book: BookPath, out: Out = None, as_json: AsJson = False) -> None:
    """List the input cells changed since the plan was made."""
    ask("changes", **locals())


@app.command()
def roll(
    book: BookPath,
    out: Annotated[
        Path | None, typer.Option(metavar="NEW.xlsx", help='The new workbook (default "BOOK from PERIOD.xlsx").')
    ] = None,
    periods: Annotated[str, typer.Option(metavar="N", help="How many periods are over.")] = "1",
    extend: Annotated[bool, typer.Option("--extend", help="Add as many periods at the end.")] = False,
    as_json: AsJson = False,
) -> None:
    """Write next month's workbook. It opens with the stock, cash and orders that the plan leaves."""
    with reporting_problems(as_json) as began:
        from ..api.application import Application
        from ..io.xlsx.save import SaveError
        from . import terminal

        if not periods.isdecimal():
            raise invalid(f'Periods must be a whole number, but it is "{periods}". Correct the value.')
        try:
            saved = Application.load(book).roll(out, int(periods), extend)
        except SaveError as error:
            raise invalid(str(error)) from None
    warnings, output = as_problems(saved.notes), str(saved.path.absolute())
    message = f"Wrote {output}. Put in what really happened and your new forecast, and optimize it."
    if as_json:
        terminal.print_json("valid", time.monotonic() - began, (), warnings, output=output, message=message)
    else:
        terminal.print_problems("Note", warnings)
        print(message)
