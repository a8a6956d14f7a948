"""What a result sheet is made of. Rows and columns count from 0; colours are "RRGGBB"."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import Literal

# Result sheets are replaced a group at a time. Workbooks record these words, and any other word names a group too.
PLAN = "plan"
NO_PLAN = "no plan"
PROBLEMS = "problems"
_OUTDATES = {PLAN: (NO_PLAN, PROBLEMS, "edits", "changes"), NO_PLAN: (PROBLEMS,)}


@dataclass(frozen=True)
class Formula:
    """A live formula. It never quotes users' text, and spells any other sheet as 'Title'!A1, with the quotes."""

    text: str  # in English and A1 style, without the leading =
    value: float | str  # what it gives, for programs that do not calculate


# In a cell: a warning that appears once the inputs differ from those that were planned.
INPUTS_CHANGED = Formula('""', "")


@dataclass(frozen=True)
class Link:
    """Text that leads to a cell of an input sheet, or of a result sheet that is written with it."""

    text: str
    sheet: str
    cell: str

    def __str__(self) -> str:
        return self.text


# A str is always text, whatever it starts with.
Value = str | int | float | date | datetime | Formula | Link | None


def plain(value: Value) -> str | int | float | date | datetime | None:
    """Returns the value that a cell shows."""
    if isinstance(value, Formula):
        return value.value
    return value.text if isinstance(value, Link) else value


@dataclass(frozen=True)
class Style:
    number_format: str = "General"
    bold: bool = False
    italic: bool = False
    size: float = 11
    colour: str | None = None
    fill: str | None = None
    align: Literal["left", "center", "right"] | None = None
    valign: Literal["top", "center", "bottom"] | None = None
    wrap: bool = False
    indent: int = 0
    # Each rule is the colour of a thin border.
    rule_above: str | None = None
    rule_below: str | None = None
    rule_left: str | None = None


@dataclass(frozen=True)
class Cell:
    row: int
    column: int
    value: Value
    style: Style = Style()
    span: int = 1  # columns merged, starting with this one
    name: str | None = None  # a workbook-level name for the cell, for users' formulas
    quotes_name: bool = False  # its value is another cell's name, which changes if the user has taken it


@dataclass(frozen=True)
class Column:
    header: str
    style: Style = Style()
    header_style: Style = Style(bold=True)


@dataclass(frozen=True)
class Table:
    """An Excel table with filter buttons, whose header is in `row`. It may have no rows."""

    name: str
    row: int
    column: int
    columns: list[Column]
    rows: list[list[Value]]
    filters: bool = True


@dataclass(frozen=True)
class Area:
    """A rectangle of cells on the chart's own sheet, both ends included."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


@dataclass(frozen=True)
class Series:
    name: str
    values: Area
    colour: str
    as_line: bool = False  # drawn as a line over a column chart


@dataclass(frozen=True)
class Chart:
    kind: Literal["column", "stacked column", "bar", "stacked bar", "line", "scatter"]
    title: str
    categories: Area  # for a scatter chart, the numbers or dates along its x axis
    series: list[Series]
    row: int
    column: int
    width: int = 480  # pixels
    height: int = 280
    number_format: str = "#,##0"
    axis_max: float | None = None


@dataclass
class Sheet:
    name: str
    cells: list[Cell] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    widths: dict[int, float] = field(default_factory=dict)  # characters; 0 hides the column
    heights: dict[int, float] = field(default_factory=dict)  # points
    frozen_rows: int = 0  # also repeated on every printed page
    frozen_columns: int = 0
    landscape: bool = True
    pages_wide: int = 1
    page_breaks: list[int] = field(default_factory=list)  # rows that start a new printed page
    gridlines: bool = False
    tab_colour: str | None = None
    hidden: bool = False
    group: str = PLAN


def in_group(group: str, sheets: Iterable[Sheet]) -> list[Sheet]:
    return [replace(sheet, group=group) for sheet in sheets]


def replaced_groups(sheets: Iterable[Sheet], remove: Iterable[str] = ()) -> set[str]:
    """Returns the groups whose earlier sheets are removed when `sheets` are written."""
    written = {sheet.group for sheet in sheets}
    return {*written, *remove, *(stale for group in written for stale in _OUTDATES.get(group, ()))}
