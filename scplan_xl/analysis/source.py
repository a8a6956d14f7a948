"""Holds the input as typed rows, in which an analysis finds and changes cells before it builds a Case."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..data.build import case_from_rows, with_flags
from ..data.case import Case
from ..data.grid import Grid
from ..data.last_run import LastRun, read_last_run
from ..data.names import as_name, fold, fold_label
from ..data.rows import Findings, Row, Tables
from ..garbage import no_garbage_collection
from ..io.parse.tables import read_tables
from ..report.layout import Link, Value


class CellChange(NamedTuple):
    """Gives one input cell a new value."""

    sheet: str  # as the schema spells it
    position: int  # in CaseSource.tables[sheet]
    column: str
    value: Any  # typed; None clears the cell


class Place(NamedTuple):
    """Locates a cell for the user."""

    sheet: str  # as the workbook spells it
    cell: str | None  # None for a setting that has no row

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}" if self.cell else self.sheet

    @property
    def link(self) -> Value:
        return Link(str(self), self.sheet, self.cell) if self.cell else self.sheet

    @staticmethod
    def of(row: Row, column: str) -> Place:
        return Place(row.sheet, row.cell(column))


class InputCell(NamedTuple):
    """Points to a filled cell of a CaseSource."""

    sheet: str  # as the schema spells it
    position: int
    row: Row
    column: str

    @property
    def value(self) -> Any:
        return self.row[self.column]

    @property
    def place(self) -> Place:
        return Place.of(self.row, self.column)

    def to(self, value: object) -> CellChange:
        return CellChange(self.sheet, self.position, self.column, value)


@dataclass(frozen=True)
class CaseSource:
    """Holds the rows from which a Case is built. It is never changed in place, and can be pickled."""

    tables: Tables  # names are as they were typed; only a Case spells them alike
    titles: list[str]
    flags: Mapping[str, object] = field(default_factory=dict)  # override the Settings sheet
    last_run: LastRun | None = None

    @staticmethod
    @no_garbage_collection()
    def read(grids: Mapping[str, Grid], **flags: object) -> CaseSource:
        """Parses the input sheets. Raises InvalidInput for cells that cannot be read."""
        findings = Findings()
        tables = read_tables(grids, findings)
        findings.raise_errors(list(grids))
        frozen = flags.pop("frozen_periods", None)  # as a setting, so that it can be eased like one
        source = CaseSource(tables, list(grids), flags, read_last_run(grids, findings))
        return source if frozen is None else source.with_setting("Frozen periods", frozen)

    @no_garbage_collection()
    def case(self) -> Case:
        """Builds and validates the Case. Raises InvalidInput."""
        tables = {name: [_copy(row) for row in rows] for name, rows in self.tables.items()}
        return with_flags(case_from_rows(tables, Findings(), self.titles, self.last_run), **self.flags)

    def cells(self, sheet: str, column: str, **names: str | Iterable[str] | None) -> list[InputCell]:
        """Finds a column's filled cells in the rows with these names, those of a Period first. A blank fits any."""
        wanted = {
            key: {fold(one) for one in ([name] if isinstance(name, str) else name)}
            for key, name in names.items()
            if name is not None
        }
        found = [
            InputCell(sheet, position, row, column)
            for position, row in enumerate(self.tables.get(sheet, ()))
            if column in row and all(key not in row or fold(as_name(row[key])) in wanted[key] for key in wanted)
        ]
        return sorted(found, key=lambda cell: "Period" not in cell.row)

    def changed(self, changes: Iterable[CellChange]) -> CaseSource:
        tables = {name: list(rows) for name, rows in self.tables.items()}
        for sheet, position, column, value in changes:
            row = tables[sheet][position] = _copy(tables[sheet][position])
            if value is None:
                row.values.pop(column, None)
            else:
                row.values[column] = value
        return replace(self, tables=tables)

    def with_rows(self, sheet: str, rows: Iterable[Row]) -> CaseSource:
        """Returns a copy in which these rows replace those of the sheet."""
        return replace(self, tables=self.tables | {sheet: list(rows)})

    def setting(self, name: str) -> int | None:
        """Returns the position of a setting's row in Settings, and of several rows a filled one."""
        rows = self.tables["Settings"]
        found = [at for at, row in enumerate(rows) if fold_label(row.get("Setting", "")) == fold_label(name)]
        return max(found, key=lambda at: "Value" in rows[at], default=None)

    def with_setting(self, name: str, value: object) -> CaseSource:
        position = self.setting(name)
        if position is not None:
            return self.changed([CellChange("Settings", position, "Value", value)])
        row = Row("Settings", 1, {"Setting": name} | ({} if value is None else {"Value": value}), {"Setting": 0})
        return self.with_rows("Settings", [*self.tables["Settings"], row])


def _copy(row: Row) -> Row:
    return replace(row, values=dict(row.values), unreadable=set(row.unreadable))
