"""Writes the cells of a result sheet as a <sheetData> element.

XlsxWriter cannot do this, because the cells need the host workbook's style numbers and date system, and must hold
their text inline so that its shared strings stay untouched.
"""

from __future__ import annotations

import html
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time
from functools import lru_cache
from itertools import chain, zip_longest
from typing import Any, TypeVar

from ...data.grid import column_letters
from ...data.values.dates import to_serial
from ...report.layout import Area, Formula, Sheet, Style, Table, Value, plain
from ..areas import table_area
from .styles import Styles
from .text import clip, escape

MAX_TEXT = 32_767
_ROW = "\0"  # stands for the number of the row until that is written; no XML holds this character
_ROW_BYTES = _ROW.encode()
_ABSENT: Any = object()
_T = TypeVar("_T")


def stored_value(value: Value, date1904: bool) -> str | float | None:
    """Returns the text or finite number that Excel stores for a value, or None for an empty cell."""
    value = plain(value)
    if isinstance(value, str):
        return value or None
    if value is None or value != value:  # NaN, and pandas' missing date
        return None
    if isinstance(value, date):
        return _serial(value, date1904)
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    return float(value) + 0.0  # adding zero turns -0.0 into 0.0


def display_style(value: Value, style: Style) -> Style:
    """Returns the style, with a date format added if a date would otherwise show as its serial number."""
    if not isinstance(value, date) or style.number_format != "General":
        return style
    timed = isinstance(value, datetime) and (value.hour, value.minute) != (0, 0)
    return _with_format(style, "yyyy\\-mm\\-dd\\ hh:mm" if timed else "yyyy\\-mm\\-dd")


def sheet_data(sheet: Sheet, styles: Styles, date1904: bool) -> list[bytes]:
    """Returns the <sheetData> element in pieces, so that a large one is copied only once."""

    def markup(letters: str, value: Value, style: Style, number: int) -> str:
        if type(value) is float and math.isfinite(value):  # by far the most common
            return f'<c r="{letters}{_ROW}" s="{number}"><v>{repr(value + 0.0).removesuffix(".0")}</v></c>'
        if isinstance(value, date):
            number = styles.number(display_style(value, style))
        start = f'<c r="{letters}{_ROW}" s="{number}"'
        content = stored_value(value, date1904)
        if isinstance(value, Formula):
            kind = "" if isinstance(content, float) else ' t="str"'
            result = repr(content) if isinstance(content, float) else _escape_xml(escape(content or ""))
            return f"{start}{kind}><f>{_escape_xml(value.text)}</f><v>{result}</v></c>"
        if content is None:
            return start + "/>"
        if isinstance(content, str):
            return start + _inline(content)
        return f"{start}><v>{repr(content).removesuffix('.0')}</v></c>"

    def put(row: int, column: int, value: Value, style: Style) -> None:
        if id(style) not in numbers:  # hashing a style is slow
            numbers[id(style)] = styles.number(style)
        rows[row][column] = markup(column_letters(column), value, style, numbers[id(style)])

    def body(table: Table) -> Iterator[tuple[str, ...]]:
        """Marks up a column at a time, and each of its distinct values once. A row may be short."""
        numbered = [(column.style, styles.number(column.style)) for column in table.columns]
        columns = zip(numbered, zip_longest(*table.rows, fillvalue=_ABSENT), strict=False)
        marked_up = []
        for position, ((style, number), values) in enumerate(columns, table.column):
            letters = column_letters(position)
            cells = {v: "" if v is _ABSENT else markup(letters, v, style, number) for v in dict.fromkeys(values)}
            marked_up.append(map(cells.__getitem__, values))
        return zip(*marked_up, strict=True)

    numbers: dict[int, int] = {}
    rows: defaultdict[int, dict[int, str]] = defaultdict(dict, {row: {} for row in sheet.heights})
    shared = {cell.row for cell in sheet.cells}  # rows in which a single cell may take the place of a table's
    for table in sheet.tables:
        for row, parts in enumerate(body(table), table.row + 1):
            if row in shared:
                rows[row].update(enumerate(parts, table.column))
            else:
                rows[row][table.column] = "".join(parts)
    for cell in sheet.cells:
        for offset in range(cell.span):  # every cell of a merge draws its own part of the border
            put(cell.row, cell.column + offset, None if offset else cell.value, cell.style)
    for table in sheet.tables:  # last, because a header cell that differs from its column's name damages the file
        for position, column in enumerate(table.columns, table.column):
            put(table.row, position, column.header, column.header_style)

    lines = [b"<sheetData>"]
    for row in sorted(rows):
        cells = rows.pop(row)
        height = f' ht="{sheet.heights[row]:g}" customHeight="1"' if row in sheet.heights else ""
        line = f'<row r="{_ROW}"{height}>{"".join(map(cells.__getitem__, sorted(cells)))}</row>'
        lines.append(line.encode().replace(_ROW_BYTES, b"%d" % (row + 1)))
    return [*lines, b"</sheetData>"]


def values_of_type(sheet: Sheet, kind: type[_T]) -> Iterator[tuple[int, int, _T]]:
    """Yields the row, column and value of each link or formula on a result sheet."""
    yield from ((cell.row, cell.column, cell.value) for cell in sheet.cells if isinstance(cell.value, kind))
    for table in (table for table in sheet.tables if kind in set(map(type, chain.from_iterable(table.rows)))):
        for row, values in enumerate(table.rows, table.row + 1):
            yield from ((row, at, value) for at, value in enumerate(values, table.column) if isinstance(value, kind))


class CellLookup:
    """Finds the value and style at a row and column of a result sheet."""

    def __init__(self, sheet: Sheet) -> None:
        self._cells = {(cell.row, cell.column): cell for cell in sheet.cells}
        self._tables = [(table, table_area(table)) for table in sheet.tables]

    def at(self, row: int, column: int) -> tuple[Value, Style]:
        if cell := self._cells.get((row, column)):
            return cell.value, cell.style
        for table, area in self._tables:
            if area.first_row <= row <= area.last_row and area.first_column <= column <= area.last_column:
                position = column - table.column
                if row == table.row:
                    return table.columns[position].header, table.columns[position].header_style
                values = table.rows[row - table.row - 1] if table.rows else []
                return values[position] if position < len(values) else None, table.columns[position].style
        return None, Style()

    def rows(self, area: Area) -> list[list[Value]]:
        columns = range(area.first_column, area.last_column + 1)
        return [[self.at(row, column)[0] for column in columns] for row in range(area.first_row, area.last_row + 1)]


def _serial(day: date, date1904: bool) -> float | str:
    moment = day.replace(tzinfo=None) if isinstance(day, datetime) else datetime.combine(day, time())
    # Excel counts a 29 February 1900 that never was, so programs disagree about the days before it.
    if moment < (datetime(1904, 1, 1) if date1904 else datetime(1900, 3, 1)):
        return str(day)
    return to_serial(moment, date1904)


def _escape_xml(text: str) -> str:
    return html.escape(text, quote=False)


@lru_cache(maxsize=256)
def _with_format(style: Style, number_format: str) -> Style:
    return replace(style, number_format=number_format)


@lru_cache(maxsize=4096)
def _inline(text: str) -> str:
    text = clip(text, MAX_TEXT)
    space = ' xml:space="preserve"' if text != text.strip() or "\n" in text else ""
    return f' t="inlineStr"><is><t{space}>{_escape_xml(escape(text))}</t></is></c>'
