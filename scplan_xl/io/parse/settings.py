"""Parses the Settings sheet, which states the time unit and currency of the other sheets."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from ...data.rows import Findings, Row
from ...data.schema.declare import Type
from ...data.schema.settings import SETTINGS
from ...data.values import BadValue
from .cell_parser import CellParser
from .columns import match_column


def convert_settings(rows: list[Row], parser: CellParser, findings: Findings) -> None:
    """Gives the parser the time unit and currency, and converts settings such as "Opening cash (kEUR)" to them."""
    figures = []
    for row in rows:
        if "Value" in row.unreadable or not (match := match_column(row.get("Setting", ""), SETTINGS.values())):
            continue
        setting, unit = match
        row.values["Setting"] = setting.name
        if "Value" not in row:
            continue
        with suppress(BadValue):  # reported with the other settings
            if setting.name == "Time unit":
                parser.converter.time_unit = str(row.parse("Value", setting))
            elif setting.name == "Currency":
                parser.converter.currency = str(row.parse("Value", setting))
        if setting.type in (Type.NUMBER, Type.WHOLE):
            figures.append((row, setting, (unit, row.cell("Setting")) if unit else None))
    for row, setting, label in figures:
        name = setting.name
        one = replace(row, values={}, columns={name: row.columns["Value"]}, locales={name: row.locales["Value"]})
        try:
            parser.parse_number(one, setting, row.values.pop("Value"), label)
        except BadValue as error:
            findings.error(row.problem("Value", str(error)))
        if name in one:
            row.values["Value"] = one[name]
        else:
            row.unreadable.add("Value")
