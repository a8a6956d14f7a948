"""The frame of the listings that several planners have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..figures.base import Figures
from ..layout import Sheet, Value
from ..listing import Field, Kind, listing
from ..moments import moment_note, precise
from ..words import money_note, sentences

PERIODS, EVENTS, RATES = ("periods",), ("events",), ("rates",)  # for Field.only


def shared_listing(
    figures: Figures, name: str, note: str, fields: Sequence[Field], rows: Iterable[Sequence[Value]], if_empty: str
) -> Sheet:
    """Returns a listing with the planner's own columns and the note on units. The `events` planner's is `precise`."""
    case, timed = figures.case, figures.planner == "events"
    own = [field for field in fields if field.is_for(figures.planner)]
    has_money = any(field.kind is Kind.MONEY for field in own)
    note = sentences(note, moment_note(case) if timed else "", money_note(case) if has_money else "")
    sheet = listing(name, note, fields, rows, if_empty, figures.planner)
    return precise(sheet, case, own) if timed else sheet
