"""A sheet that is one tidy table under a title, with formats and widths fitted to what it holds."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from itertools import accumulate, chain, compress
from typing import NamedTuple

from . import look
from .columns import FloatColumn
from .layout import Cell, Column, Sheet, Style, Table, Value, plain
from .numbers import as_shown, decimals, number_format

HEADER_ROW = 3

_FILTER_BUTTON = 3.0
_CLEAR_OF_BUTTON = 2  # the indent of a header over figures
# Figures get as much room from their format, because LibreOffice drops the indent of some right-aligned cells.
_PADDING = "_W_)"
_WIDEST = 45.0
_LONG = 100  # rows, from which arrays are quicker than a loop
_LEAST_NOTE_WIDTH = 90.0
_MOST_NOTE_WIDTH = 140.0
_BODY = Style(rule_below=look.RULE, align="left", indent=1)
_FIGURE = replace(_BODY, align="right", indent=0)


class Kind(Enum):
    TEXT = auto()
    LINK = auto()
    COUNT = auto()
    NUMBER = auto()
    MONEY = auto()
    PRICE = auto()
    SHARE = auto()
    RATE = auto()
    MOMENT = auto()  # a date, or a time since the start of the plan


class Field(NamedTuple):
    header: str
    kind: Kind = Kind.TEXT
    # Hidden while it has nothing to show. It is not left out, so that formulas and programs find every column.
    optional: bool = False
    bold: bool = False
    only: tuple[str, ...] = ()  # the planners whose sheet has this column; empty for all

    def is_for(self, planner: str) -> bool:
        return not self.only or planner in self.only


def listing(
    name: str, note: str, fields: Sequence[Field], rows: Iterable[Sequence[Value]], if_empty: str, planner: str = ""
) -> Sheet:
    """Returns the sheet for `rows`, which have a value for every field. Columns that `planner` lacks are dropped."""
    kept = [field.is_for(planner) for field in fields]
    by_column: list[Sequence[Value]] = list(compress(list(zip(*rows, strict=True)) or [()] * len(fields), kept))
    fields = list(compress(fields, kept))
    contents = list(map(_contents, by_column))
    # Amounts of money are read across a row as well as down, so they share their decimals.
    amounts = (held.numbers for field, held in zip(fields, contents, strict=True) if field.kind is Kind.MONEY)
    money_places = decimals(chain.from_iterable(amounts), 4, money=True)
    fitted = [_fit(field, held, money_places) for field, held in zip(fields, contents, strict=True)]
    body = list(map(list, zip(*(column.values for column in fitted), strict=True)))

    sheet = Sheet(name, frozen_rows=HEADER_ROW + 1, tab_colour=look.BLUE)
    sheet.widths = {position: column.width for position, column in enumerate(fitted)}
    table_name = "scplan_" + name.lower().replace(" ", "_") + "_table"
    sheet.tables.append(Table(table_name, HEADER_ROW, 0, [column.column for column in fitted], body))
    if (missing := _LEAST_NOTE_WIDTH - sum(sheet.widths.values())) > 0:
        sheet.widths[len(fields)] = missing
    # The note wraps within the first screen.
    edges = list(accumulate(sheet.widths.values()))
    span = max(1, bisect_right(edges, _MOST_NOTE_WIDTH))
    note_width = edges[span - 1]
    sheet.cells += [Cell(0, 0, name, look.TITLE, span), Cell(1, 0, note, look.NOTE, span)]
    note_height = look.wrapped_height(note, note_width, look.NOTE.size)
    sheet.heights = {0: look.TITLE_HEIGHT, 1: note_height, 2: 6 if body else 21, HEADER_ROW: 33}
    for column in fitted:
        if not column.column.style.wrap:
            continue
        for row, value in enumerate(column.values, HEADER_ROW + 1):
            height = look.wrapped_height(str(value), _WIDEST)
            sheet.heights[row] = max(height, sheet.heights.get(row, 0.0))
    if not body:
        sheet.cells.append(Cell(2, 0, if_empty, Style(bold=True, valign="center"), span))
    return sheet


class _Fitted(NamedTuple):
    column: Column
    values: Sequence[Value]
    width: float


class _Contents(NamedTuple):
    """A column's values, and what is needed of them to format it. Most columns repeat a few values."""

    values: Sequence[Value]
    distinct: Collection[Value]
    numbers: list[float]  # the distinct ones
    floats: FloatColumn | None = None


def _contents(values: Sequence[Value]) -> _Contents:
    if len(values) >= _LONG and set(map(type, values)) == {float}:
        floats = FloatColumn(values)
        return _Contents(values, floats.distinct, floats.distinct, floats)
    distinct = set(values)
    return _Contents(values, distinct, [value for value in map(plain, distinct) if isinstance(value, int | float)])


def _fit(field: Field, contents: _Contents, money_places: int) -> _Fitted:
    values, distinct, numbers, floats = contents
    textual = field.kind in (Kind.TEXT, Kind.LINK)
    style = replace(_BODY if textual else _FIGURE, bold=field.bold)
    if field.kind is Kind.LINK:
        style = replace(style, colour=look.LINK)
    indent = _BODY.indent if textual else _CLEAR_OF_BUTTON
    if textual:
        values = values if all(distinct) else [value or None for value in values]
        needed = max((look.text_width(str(value)) for value in distinct if value), default=0.0)
        style = replace(style, wrap=needed > _WIDEST)
    elif not floats and (dates := [value for value in distinct if isinstance(value, datetime)]):
        timed = any(date.hour or date.minute for date in dates)
        style = replace(style, number_format="yyyy\\-mm\\-dd" + ("\\ hh:mm" if timed else "") + _PADDING)
        needed = 16 if timed else 10
    else:
        code, places, scale = _format(field.kind, numbers, money_places)
        if floats:
            values = floats.shown(places)
        elif numbers:
            shown = {number: as_shown(float(number), places) for number in numbers}
            values = [shown[value] if isinstance(value, float) else value for value in values]
        style = replace(style, number_format=";".join(section + _PADDING for section in code.split(";")))
        needed = look.text_width(f"-{scale * max(map(abs, numbers), default=0):,.{places}f}")
    width = max(min(needed, _WIDEST) + 1 + indent, _on_two_lines(field.header) + _FILTER_BUTTON + 1)
    header = replace(look.HEADER, align=style.align, indent=indent, wrap=True, rule_left=None)
    hidden = field.optional and not any(plain(value) for value in values if value)
    return _Fitted(Column(field.header, style, header), values, 0 if hidden else round(width, 1))


def _on_two_lines(text: str) -> float:
    words = text.split()
    halves = ((" ".join(words[:at]), " ".join(words[at:])) for at in range(len(words)))
    return min(max(map(look.text_width, pair)) for pair in halves)


def _format(kind: Kind, numbers: list[float], money_places: int) -> tuple[str, int, int]:
    """Returns a number format, the decimals of the value that it shows, and its scale (100 for percentages)."""
    if kind is Kind.SHARE:
        return "0%", 2, 100
    if kind is Kind.RATE:
        return "#,##0.00%", 4, 100
    if kind is Kind.MONEY:
        places = money_places
    elif kind is Kind.PRICE:
        places = decimals(numbers, 6, money=True)
    else:
        places = decimals(numbers, 4)
    return number_format(places, None if kind is Kind.MOMENT else "–"), places, 1
