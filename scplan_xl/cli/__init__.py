"""The `scplan` command. Each subcommand imports what it needs when it runs, so that --help answers at once."""

from __future__ import annotations

import gc
import io
import signal
import sys
from typing import Annotated

import typer

from . import cycle, excel, planning, questions

app = typer.Typer(
    help="Checked production, distribution and financing plans from an Excel workbook.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

for _commands in (planning, questions, cycle, excel):
    app.add_typer(_commands.app)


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


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # users' names must not crash a legacy code page
    for name in ("SIGTERM", "SIGHUP"):
        # Leaving by an exception stops solver processes and removes their files.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    gc.set_threshold(1_000_000)  # the default of 700 objects has a large case searched for cycles over and over
    try:
        app(prog_name="scplan")
    finally:
        gc.freeze()  # or the interpreter searches a large plan for cycles on its way out
