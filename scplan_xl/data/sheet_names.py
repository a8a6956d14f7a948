"""Tells input sheets, result sheets and the record of the last run apart by their titles."""

from __future__ import annotations

import re

from .names import fold_label
from .schema.declare import Sheet
from .schema.sheets import SHEETS

RECORD_TITLE = "scplan record"

_RECORD_TITLES = re.compile(rf"{RECORD_TITLE}( \(plan( \d+)?\))?")  # as a result is named when its title is taken
_SHEETS_BY_LABEL = {fold_label(name): sheet for name, sheet in SHEETS.items()}


def input_sheet(title: str) -> Sheet | None:
    return _SHEETS_BY_LABEL.get(fold_label(title))


def is_record(title: str) -> bool:
    return bool(_RECORD_TITLES.fullmatch(title))


def is_read(title: str) -> bool:
    """Returns whether a reader has to load the sheet's cells."""
    return bool(input_sheet(title)) or is_record(title)


def result_title(title: str) -> str:
    """Returns a result sheet's title without the " (plan)" that is added when the user has a sheet of that name."""
    return title.partition(" (plan")[0]


def is_editable(title: str) -> bool:
    """Returns whether the title is that of a result sheet on which a planner may change amounts."""
    return result_title(title) in ("Production plan", "Shipments", "Purchases", "Loan plan")
