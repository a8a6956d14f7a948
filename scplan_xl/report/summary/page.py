"""The Summary's grid: a wide column for names and ten for figures, filled from the top down."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from .. import look
from ..layout import Area, Cell, Chart, Link, Sheet, Style, Value
from ..listing import Kind
from ..numbers import as_shown, decimals, number_format

COLUMNS = 11

_ROW_HEIGHT = 16.5
_CHART_ROWS = 10
_CHART_COLUMN = 6  # a table beside a chart ends before this one
_FIGURE_PIXELS = 86
_FIGURE_CHARACTERS = 12
# What Letter and A4 both hold once the sheet is shrunk to their width, in points.
_PAGE_HEIGHT = 960.0

_HEADING = Style(bold=True, size=13, colour=look.NAVY, valign="bottom", rule_below=look.NAVY)
_HEADER = Style(bold=True, size=10, colour=look.SLATE, valign="bottom", wrap=True, rule_below=look.GREY)
_BODY = Style(valign="center", rule_below=look.RULE)


class Head(NamedTuple):
    """A column of a small table."""

    title: str
    kind: Kind = Kind.TEXT
    span: int = 1


class Trend(NamedTuple):
    """Figures by period for the Summary's last table, and a function that charts them once their cells are known."""

    kind: Kind
    figures: Mapping[str, Sequence[float]]
    chart: Callable[[Callable[[str], Area]], Chart]
    note: str = ""


class Page:
    def __init__(self) -> None:
        self.sheet = Sheet("Summary", landscape=False, tab_colour=look.NAVY)
        self.sheet.widths = {column: look.column_width(pixels(column, 1)) for column in range(COLUMNS)}
        self.row = 0
        self.trends: list[Trend] = []
        self._sections = [0]

    def put(self, column: int, value: Value, style: Style, span: int = 1, name: str | None = None) -> None:
        """Puts a cell into the current row, which grows to hold wrapped text."""
        self.sheet.cells.append(Cell(self.row, column, value, style, span, name))
        if style.wrap and isinstance(value, str):
            room = look.column_width(pixels(column, span)) - 1.5 * style.indent
            self._at_least(look.wrapped_height(value, room, style.size))

    def next_row(self, height: float = _ROW_HEIGHT) -> None:
        self._at_least(height)
        self.row += 1

    def _at_least(self, height: float) -> None:
        self.sheet.heights[self.row] = max(height, self.sheet.heights.get(self.row, 0.0))

    def text(self, text: str, style: Style = look.NOTE, span: int = COLUMNS, padding: float = 0.0) -> None:
        if text:
            self.put(0, text, replace(style, wrap=True), span)
            self.next_row(min(409.0, self.sheet.heights[self.row] + padding))

    def section(self, title: str, note: str = "") -> None:
        self._sections.append(self.row)
        self.put(0, title, _HEADING, COLUMNS)
        self.next_row(30)
        self.text(note, replace(look.NOTE, valign="center"), padding=4.5)

    def table(
        self, heads: Sequence[Head], rows: Sequence[Sequence[Value]], bold: Sequence[int] = ()
    ) -> dict[str, Area]:
        """Adds a table, and returns the cells under each head. `bold` lists the rows that are sums."""
        starts = [sum(head.span for head in heads[:position]) for position in range(len(heads))]
        formats = _formats(heads, rows)
        for column, head in zip(starts, heads, strict=True):
            self.put(column, head.title, _aligned(_HEADER, head, column), head.span)
        self.next_row()
        first = self.row
        plain = [
            replace(_aligned(_BODY, head, column), number_format=code, wrap=head.kind is Kind.TEXT)
            for column, head, (code, _) in zip(starts, heads, formats, strict=True)
        ]
        for position, values in enumerate(rows):
            styles = [replace(style, bold=True, fill=look.PAPER) for style in plain] if position in bold else plain
            for column, head, value, style, (_, places) in zip(starts, heads, values, styles, formats, strict=True):
                self.put(column, as_shown(value, places) if isinstance(value, float) else value, style, head.span)
            self.next_row()
        return {
            head.title: Area(first, column, self.row - 1, column) for column, head in zip(starts, heads, strict=True)
        }

    def room_for_chart(self, top: int, rows: int = _CHART_ROWS) -> Frame:
        """Returns a frame beside the rows from `top` on, and adds empty rows if those are too few."""
        while self.row < top + rows:
            self.next_row()
        height = sum(self.sheet.heights[row] for row in range(top, self.row)) / 0.75
        return Frame(top, _CHART_COLUMN, pixels(_CHART_COLUMN, COLUMNS - _CHART_COLUMN) - 12, round(height) - 4)

    def add(self, chart: Chart) -> None:
        self.sheet.charts.append(chart)

    def finish(self) -> Sheet:
        """Breaks pages between sections, so that no chart is cut in two."""
        used = 0.0
        for first, end in zip(self._sections, [*self._sections[1:], self.row], strict=True):
            height = sum(self.sheet.heights[row] for row in range(first, end))
            if used and used + height > _PAGE_HEIGHT:
                self.sheet.page_breaks.append(first)
                used = 0.0
            used = (used + height) % _PAGE_HEIGHT
        self.sheet.cells = [
            replace(cell, style=replace(cell.style, colour=look.LINK)) if isinstance(cell.value, Link) else cell
            for cell in self.sheet.cells
        ]
        return self.sheet


def titled(name: str) -> Page:
    """Returns a new page with a title, for the answer to a question."""
    page = Page()
    page.sheet.name, page.sheet.tab_colour = name, look.AMBER
    page.put(0, name, look.TITLE, COLUMNS)
    page.next_row(look.TITLE_HEIGHT)
    return page


class Frame(NamedTuple):
    """Where a chart goes, in the order of Chart's fields."""

    row: int
    column: int
    width: int
    height: int


def pixels(column: int, span: int) -> int:
    return _FIGURE_PIXELS * (span + (column == 0))


def figure_format(numbers: Sequence[float], kind: Kind, zero: str | None = "–", room: int = 0) -> tuple[str, int]:
    """Returns a number format and its decimals. Columns cannot grow here, so huge figures go into millions."""
    if kind is Kind.SHARE:
        return "0.0%", 3
    if kind is Kind.RATE:
        return "#,##0.00%", 4
    places = decimals(numbers, 4, money=True) if kind is Kind.MONEY else decimals(numbers)
    largest = max(map(abs, numbers), default=0.0)
    if len(f"-{largest:,.{places}f}") <= (room or _FIGURE_CHARACTERS):
        return number_format(places, zero), places
    if largest >= 1e15:
        return "0.00E+00", places
    scaled = '#,##0.0,,"M"' if largest < 1e11 else '#,##0.0,,,"bn"'
    return f'{scaled};-{scaled};"{zero or 0}"', places


def _formats(heads: Sequence[Head], rows: Sequence[Sequence[Value]]) -> list[tuple[str, int]]:
    """Returns each column's format. Columns of one kind share it, so that a row can be read across."""
    by_kind: dict[Kind, list[float]] = {head.kind: [] for head in heads}
    for row in rows:
        for head, value in zip(heads, row, strict=True):
            if isinstance(value, float):
                by_kind[head.kind].append(value)
    formats = []
    for head in heads:
        if head.kind is Kind.TEXT:
            formats.append(("General", 0))
        elif head.kind is Kind.COUNT:
            formats.append((number_format(0), 0))
        else:
            formats.append(figure_format(by_kind[head.kind], head.kind, room=_FIGURE_CHARACTERS * head.span))
    return formats


def _aligned(style: Style, head: Head, column: int) -> Style:
    if head.kind is Kind.TEXT:
        return replace(style, align="left", indent=int(column > 0))
    return replace(style, align="right")
