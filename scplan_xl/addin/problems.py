"""What is wrong with the input, as a sheet with links to the cells and as one message."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from ..problems import Problem
from ..report import look
from ..report.layout import PROBLEMS, Link, Sheet, Value
from ..report.listing import HEADER_ROW, Field, Kind, listing
from ..report.words import count

TITLE = "Problems"
HEADERS = ("Kind", "Sheet", "Cell", "Problem")
_WIDTH = 100.0  # of the column of messages


def problem_rows(errors: Sequence[Problem], warnings: Sequence[Problem]) -> list[tuple[str, str, str, str]]:
    kinds = (("Error", errors), ("Warning", warnings))
    return [(kind, found.sheet or "", found.cell or "", found.message) for kind, group in kinds for found in group]


def problems_sheet(errors: Sequence[Problem], warnings: Sequence[Problem], titles: Collection[str]) -> Sheet:
    """Returns the Problems sheet. `titles` are the sheets that a link can lead to."""

    def place(sheet: str, cell: str) -> Value:
        return Link(cell or "Open", sheet, cell or "A1") if sheet in titles else cell

    rows = problem_rows(errors, warnings)
    fields = [Field(header, Kind.LINK if header == "Cell" else Kind.TEXT) for header in HEADERS]
    note = "Errors stop a plan; warnings do not. Click a cell's address to go there, then click Check data again."
    sheet = listing(TITLE, note, fields, ((kind, at, place(at, cell), text) for kind, at, cell, text in rows), "")
    sheet.widths = {**{column: sheet.widths[column] for column in range(3)}, 3: _WIDTH}
    sheet.cells = [replace(cell, span=len(HEADERS)) for cell in sheet.cells]
    for row, (*_, text) in enumerate(rows, HEADER_ROW + 1):
        sheet.heights[row] = look.wrapped_height(text, _WIDTH - 2)
    return replace(sheet, group=PROBLEMS, tab_colour=look.RED if errors else look.AMBER)


def problems_message(errors: Sequence[Problem], warnings: Sequence[Problem]) -> str:
    if errors:
        verdict = f"The input has {count(len(errors), 'error')}, so nothing was planned."
    else:
        verdict = f"The input has no errors, and {count(len(warnings), 'warning')}."
    first, *others = (*errors, *warnings)
    return (
        f"{verdict}\n\n{first}\n\nThe {TITLE} sheet {'lists them all, with links' if others else 'has a link to it'}."
    )
