"""Lists the input cells that have changed since the workbook's plan was made."""

from __future__ import annotations

from dataclasses import replace

from ..data.case import Case
from ..report import look
from ..report.changes import count_of, input_changes, list_inputs
from .last_plan import last_run
from .response import Response, with_banner
from .source import Place

GROUP = "changes"
_MOST_LINES = 20


def changed_inputs(case: Case) -> Response:
    """Answers Changed input. Raises InvalidInput if the workbook holds no plan."""
    last = last_run(case, "compare with")
    changes = input_changes(case, last)
    banner = "The input is as it was last planned."
    if changes:
        banner = f"{count_of(len(changes), 'change')} to the input since the last run."
    page = with_banner("Changed input", banner, look.PALE_AMBER if changes else look.PALE_GREEN)
    list_inputs(page, changes)
    lines = [f"{Place(change.sheet, change.cell)}: {change}" for change in changes[:_MOST_LINES]]
    listed = [dict(zip(("sheet", "cell", "row", "column", "was", "is"), change, strict=True)) for change in changes]
    sheets = [replace(page.finish(), group=GROUP)]
    return Response(last.status, "\n".join([banner, *lines]), sheets, (), case.warnings, {"changes": listed})
