"""Finds the input rows behind a part of a case."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ...data.names import as_name, fold
from ...data.rows import Row
from ...report.layout import Link, Value
from ..source import CaseSource, CellChange


class Place(NamedTuple):
    sheet: str  # as the workbook spells it
    cell: str | None  # None for a setting that has no row

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}" if self.cell else self.sheet

    @property
    def link(self) -> Value:
        return Link(str(self), self.sheet, self.cell) if self.cell else self.sheet


def place(row: Row, column: str) -> Place:
    return Place(row.sheet, row.cell(column))


class InputCell(NamedTuple):
    """A cell that is filled."""

    sheet: str  # as the schema spells it
    position: int
    row: Row
    column: str

    @property
    def value(self) -> Any:
        return self.row[self.column]

    @property
    def place(self) -> Place:
        return place(self.row, self.column)

    def to(self, value: object) -> CellChange:
        return CellChange(self.sheet, self.position, self.column, value)


def find_cells(source: CaseSource, sheet: str, column: str, **names: str | Iterable[str] | None) -> list[InputCell]:
    """The filled cells of the rows with these names, those of a Period first. A blank in a row fits any name."""
    wanted = {
        key: {fold(one) for one in ([name] if isinstance(name, str) else name)}
        for key, name in names.items()
        if name is not None
    }
    found = [
        InputCell(sheet, position, row, column)
        for position, row in enumerate(source.tables.get(sheet, ()))
        if column in row and all(key not in row or fold(as_name(row[key])) in wanted[key] for key in wanted)
    ]
    return sorted(found, key=lambda entry: "Period" not in entry.row)


def setting(source: CaseSource, name: str) -> Place:
    position = source.setting(name)
    row = None if position is None else source.tables["Settings"][position]
    return place(row, "Value") if row and "Value" in row.columns else Place("Settings", None)
