"""The arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ..data.schema.settings import DEFAULT_GAP, DEFAULT_TIME_LIMIT, OBJECTIVES

BookPath = Annotated[
    Path,
    typer.Argument(metavar="BOOK.xlsx", help="A workbook, or a folder of CSV files.", show_default=False),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object, and nothing else, on standard output.")]
Out = Annotated[
    Path | None, typer.Option(metavar="OTHER.xlsx", help="Write a copy with the results, and leave BOOK as it is.")
]
# Read as text and checked like the Settings sheet, so that a bad value is reported in the JSON too.
TimeLimit = Annotated[
    str | None, typer.Option(metavar="SECONDS", help=f"How long to search for a plan (default {DEFAULT_TIME_LIMIT:g}).")
]
Gap = Annotated[
    str | None,
    typer.Option(metavar="FRACTION", help=f"Stop once proven this close to the best (default {DEFAULT_GAP:g})."),
]
Solver = Annotated[str | None, typer.Option(metavar="NAME", help="cbc (default), highs, or another that PuLP finds.")]
Objective = Annotated[str | None, typer.Option(metavar="NAME", help=f"One of {', '.join(OBJECTIVES)}.")]
IgnoreLimits = Annotated[
    bool | None,
    typer.Option(
        "--ignore-supply-limits/--keep-supply-limits",
        help="Lift the limits on raw material, to see what the plan would need.",
        show_default=False,
    ),
]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", help="How many to plan at once (default: one for every four cores).")
]
Cluster = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Plan on the workers of this Dask scheduler.")]
