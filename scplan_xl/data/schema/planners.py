"""Says which sheets, columns and settings each planner honours."""

from __future__ import annotations

from . import events, rates
from .declare import Column, Sheet
from .settings import SETTINGS

SCOPES = {"events": events.SCOPE, "rates": rates.SCOPE}
_COMMON = ("Planner", "Objective", "Time unit", "Start", "Time limit", "Gap", "Solver", "Currency", "Format version")


def honoured_settings(planner: str) -> list[Column]:
    if scope := SCOPES.get(planner):
        return [setting for name, setting in SETTINGS.items() if name in (*_COMMON, *scope.settings)]
    return [setting for setting in SETTINGS.values() if not setting.only]


def honoured_columns(planner: str, sheet: Sheet) -> list[Column]:
    """Returns the sheet's columns that the planner honours, which may be none."""
    if sheet.asks or sheet.name == "Settings":
        return list(sheet.columns)
    if scope := SCOPES.get(planner):
        return [column for column in sheet.columns if column.name in scope.columns.get(sheet.name, ())]
    return [column for column in sheet.columns if not column.only]
