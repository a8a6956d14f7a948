"""Reads the Settings sheet, and the flags that override it."""

from __future__ import annotations

from dataclasses import fields, replace

from ..features.basics.records import Settings
from ..problems import InvalidInput, Problem
from .names import did_you_mean, fold_label
from .rows import Findings, Row
from .schema.settings import FORMAT_VERSION, SETTINGS
from .scope import objectives
from .values import BadValue, parse

_BY_LABEL = {fold_label(name): setting for name, setting in SETTINGS.items()}


def read_settings(rows: list[Row], findings: Findings) -> Row:
    """Returns the filled settings as one row, whose columns are the settings' names."""
    values: dict[str, object] = {}
    cells: dict[str, str] = {}
    unreadable = set()
    for row in rows:
        setting = _BY_LABEL.get(fold_label(row["Setting"]))
        if setting is None:
            hint = did_you_mean(row["Setting"], SETTINGS) or f" The settings are {', '.join(SETTINGS)}."
            message = f'"{row["Setting"]}" is not a setting.{hint} Correct the name or delete the row.'
            findings.error(row.problem("Setting", message))
        elif "Value" in row.unreadable:
            unreadable.add(setting.name)
        elif "Value" in row:
            try:
                value = row.parse("Value", setting)
                if values.setdefault(setting.name, value) != value:
                    raise BadValue(f"{setting.name} is also set in {cells[setting.name]}. Keep one of the two.")
                cells[setting.name] = row.cell("Value")
            except BadValue as error:
                unreadable.add(setting.name)
                findings.error(row.problem("Value", str(error)))
    found = Row(rows[0].sheet if rows else "Settings", 1, values, {"Setting": 0}, cells, unreadable)
    if found.get("Format version", 1) > FORMAT_VERSION:
        # Other findings would mislead: the sheets may mean something else in that version.
        message = (
            f"This workbook has format version {found['Format version']:g}, but this version of scplan-xl "
            f"reads up to {FORMAT_VERSION}. Upgrade scplan-xl."
        )
        raise InvalidInput([found.problem("Format version", message)])
    return found


def run_settings(found: Row) -> Settings:
    named = {f.name: _BY_LABEL[fold_label(f.name)].name for f in fields(Settings) if f.name != "row"}
    given = {field: found[name] for field, name in named.items() if name in found}
    return Settings(**{"objective": objectives(found.get("Planner", "periods"))[0], **given}, row=found)


def overridden(settings: Settings, **flags: object) -> Settings:
    """Returns the settings with each flag that is not None in place of the sheet's value. Raises InvalidInput."""
    values = {}
    problems = []
    for field, value in flags.items():
        if value is not None:
            try:
                values[field] = parse(value, replace(_BY_LABEL[fold_label(field)], blank=""))
            except BadValue as error:
                problems.append(Problem(None, None, str(error)))
    if problems:
        raise InvalidInput(problems)
    return replace(settings, **values)  # type: ignore[arg-type]
