"""Turns rows into the tables of a workbook."""

from __future__ import annotations

from collections.abc import Iterable

from scplan_xl.io.template import InputTable

Row = tuple[object, ...]
Tables = dict[str, InputTable]


def tables(sheets: dict[str, Iterable[Row]]) -> Tables:
    """Reads each key as a sheet's name, a colon and its columns."""
    headed = ((heading.split(": "), rows) for heading, rows in sheets.items())
    return {name: InputTable(tuple(columns.split(", ")), list(rows)) for (name, columns), rows in headed}
