"""Tells the input sheets from users' own."""

from __future__ import annotations

import re

from ..schema.declare import Sheet
from ..schema.sheets import SHEETS
from .names import fold_label

RECORD_TITLE = "scplan record"

_RECORD_TITLES = re.compile(rf"{RECORD_TITLE}( \(plan( \d+)?\))?")  # as a result is named when its title is taken
_SHEETS_BY_LABEL = {fold_label(name): sheet for name, sheet in SHEETS.items()}


def input_sheet(title: str) -> Sheet | None:
    return _SHEETS_BY_LABEL.get(fold_label(title))


def is_record(title: str) -> bool:
    return bool(_RECORD_TITLES.fullmatch(title))


def is_read(title: str) -> bool:
    """Whether an adapter has to hand over the sheet's cells."""
    return bool(input_sheet(title)) or is_record(title)


def result_title(title: str) -> str:
    """Without what is added to a result's title when the user has a sheet of that name."""
    return title.partition(" (plan")[0]


def is_editable(title: str) -> bool:
    """Whether it is a result sheet on which a planner may change amounts."""
    return result_title(title) in ("Production plan", "Shipments", "Purchases", "Loan plan")
