"""The commands that install and diagnose the Excel add-in."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

app = typer.Typer()
addin = typer.Typer(help="Install or remove the Excel add-in.", no_args_is_help=True, rich_markup_mode=None)
app.add_typer(addin, name="addin")

_FAILED = 1


@addin.command()
def install(
    ribbon: Annotated[
        bool, typer.Option(help="Without the ribbon, only the macro-enabled template is made to work.")
    ] = True,
) -> None:
    """Add the scplan tab to Excel. It will use this Python."""
    from ..addin.install import install

    with _reporting():
        for path in install(ribbon):
            print(f"Wrote {path}")
    if ribbon:
        print("Restart Excel, and click Self-test on the scplan tab.")
    else:
        print('Make a workbook with buttons by running "scplan new BOOK.xlsm".')


@addin.command()
def remove() -> None:
    """Take the add-in out of Excel. Your workbooks stay as they are."""
    from ..addin.install import remove

    with _reporting():
        print("\n".join(f"Removed {path}" for path in remove()) or "The add-in is not installed.")


@app.command()
def doctor() -> None:
    """Check Python, the solvers, xlwings and the add-in. Each fault comes with its remedy."""
    from ..addin.doctor import examine

    findings = examine()
    print("\n".join(map(str, findings)))
    raise typer.Exit(0 if all(finding.fine for finding in findings) else _FAILED)


@contextmanager
def _reporting() -> Iterator[None]:
    from ..addin.install import SetupError

    try:
        yield
    except SetupError as error:
        print(f"Error: {error}", file=sys.stderr)
        raise typer.Exit(_FAILED) from None
