"""Refuses filled cells that the chosen planner cannot honour, so that none is ignored."""

from __future__ import annotations

from ..features.basics.records import Settings
from ..problems import InvalidInput, Problem
from .names import one_of
from .rows import Findings, Row, Tables
from .schema.declare import Column
from .schema.planners import SCOPES, honoured_settings
from .schema.settings import OBJECTIVES, SETTINGS
from .schema.sheets import SHEETS


def objectives(planner: str) -> tuple[str, ...]:
    """Returns the objectives that a planner can aim at, with the default first."""
    return SCOPES[planner].objectives if planner in SCOPES else tuple(OBJECTIVES)


def check_objective(settings: Settings) -> None:
    """Raises InvalidInput if the planner cannot aim at the objective. It runs late, as a flag can change that."""
    if settings.objective not in objectives(settings.planner):
        message = (
            f"The {settings.planner} planner cannot aim at {settings.objective}. "
            f"Use {one_of(objectives(settings.planner))}."
        )
        on_sheet = settings.row.get("Objective") == settings.objective
        raise InvalidInput([settings.row.problem("Objective", message) if on_sheet else Problem(None, None, message)])


def check_scope(tables: Tables, settings: Row, findings: Findings) -> None:
    """Adds an error for each filled column that the planner would ignore, or one for a whole sheet."""
    if "Planner" in settings.unreadable:
        return
    planner = settings.get("Planner", "periods")
    scope = SCOPES.get(planner)

    def refuse(row: Row, column: Column, what: str, remedy: str) -> None:
        message = f"The {planner} planner cannot honour {what}. {remedy}, or set Planner to {column.only or 'periods'}."
        findings.error(row.problem(column.name, message))

    honoured = honoured_settings(planner)
    for setting in SETTINGS.values():
        if setting not in honoured and _has_effect(settings, setting):
            refuse(settings, setting, setting.name, "Clear the cell")
    for name, sheet in SHEETS.items():
        rows = tables[name]
        if not rows or sheet.asks or name == "Settings":
            continue
        if scope and name not in scope.columns:
            refuse(rows[0], sheet.columns[0], f"the {name} sheet", "Delete its rows")
            continue
        for column in sheet.columns:
            if column.name not in scope.columns[name] if scope else column.only:
                if row := next((row for row in rows if _has_effect(row, column)), None):
                    refuse(row, column, f"the column {column.name}", "Clear it")
            elif choices := scope and scope.choices.get((name, column.name)):
                for row in rows:
                    if row.get(column.name, choices[0]) not in choices:
                        refuse(row, column, f"{column.name} = {row[column.name]}", f"Use {one_of(choices)}")


def _has_effect(row: Row, column: Column) -> bool:
    """Tells whether a cell is filled with anything other than what a blank means."""
    if column.name not in row:
        return False
    value = row[column.name]
    if isinstance(value, bool):
        value = "yes" if value else "no"
    return bool((f"{value:g}" if isinstance(value, float) else value) != column.blank)
