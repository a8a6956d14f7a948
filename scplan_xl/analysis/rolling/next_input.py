"""Holds the input of the next workbook, as typed rows that can be changed."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from ...data.rows import Row, Tables


class NextInput:
    """Copies the old rows, which keep their numbers and cells. A row that is added has no cells."""

    def __init__(self, tables: Tables) -> None:
        self.tables = {
            name: [replace(row, values=dict(row.values)) for row in rows if row.cells] for name, rows in tables.items()
        }

    def __getitem__(self, sheet: str) -> list[Row]:
        return self.tables[sheet]

    def named(self, sheet: str, **names: object) -> list[Row]:
        return [row for row in self[sheet] if all(row.get(column) == name for column, name in names.items())]

    def drop(self, sheet: str, gone: Callable[[Row], object]) -> None:
        self.tables[sheet] = [row for row in self[sheet] if not gone(row)]

    def add(self, sheet: str, values: Mapping[str, object], beside: int = 0) -> Row:
        """Adds a row. In a wide table it is written into the sheet's row number `beside`, if that is given."""
        row = Row(sheet, beside, {}, {"": 0})
        for column, value in values.items():
            put(row, column, value)
        self[sheet].append(row)
        return row

    def set(self, setting: str, value: object) -> None:
        rows = self.named("Settings", Setting=setting) or [self.add("Settings", {"Setting": setting})]
        for row in [row for row in rows if "Value" in row] or rows[:1]:
            put(row, "Value", value)


def put(row: Row, column: str, value: object) -> None:
    """Sets a cell, or clears it for None. It keeps twelve digits, which drops only a solver's noise."""
    if value is None:
        row.values.pop(column, None)
    else:
        row.values[column] = float(f"{value:.12g}") + 0.0 if isinstance(value, float) else value


def market_names(market: tuple[str, str, str | None]) -> dict[str, object]:
    return dict(zip(("Site", "Product", "Customer"), market, strict=True))
