"""Reads one worksheet's cells. Stretches of rows that are only formatted are skipped without being parsed."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import cache
from typing import IO

from ...data.grid import Cells, ErrorValue, Merge, Uncalculated, check_size, column_index, format_code, formatted
from ...data.values.dates import from_serial
from .markup import Element, parse
from .text import unescape

_CHUNK = 2**17
_DATA = re.compile(rb"<((?:[\w.-]+:)?)sheetData\s*(/?)>")
_MERGE = re.compile(rb"""mergeCell\s[^>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")


def rich_text(item: Element) -> str:
    """Returns the text of a string item, without the phonetic guides that Japanese text may carry."""
    if len(item) == 1 and not len(only := item[0]):
        text: str = only.text or ""
    else:
        text = "".join(part.text or "" for part in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")))
    return unescape(text) if "_x" in text else text


def as_shown(number: float, code: str, date1904: bool) -> object:
    """Returns a number as its format shows it: a date, a time, a percentage or a code with leading zeros."""
    kind = _time_kind(code)
    if not kind or not 0 <= number < 2_900_000:  # Excel's dates end with the year 9999
        return formatted(number, code)
    if kind == "duration" or (1 <= number < 2 and ":" in code and not re.search("[dy]", code, re.I)):  # or 24:00
        return timedelta(seconds=round(number * 86400))
    moment = from_serial(number, date1904)
    return moment.time() if number < 1 else moment


class SheetReader:
    def __init__(self, strings: list[str], formats: list[str], date1904: bool) -> None:
        self._strings = strings
        self._formats = {str(index): code for index, code in enumerate(formats) if code}
        self._date1904 = date1904
        self._zeros: list[tuple[list[object], int]] = []  # formulas whose stored result is 0
        self._calculated = False  # whether any has another result

    def distrust_zeros(self) -> None:
        """Marks all formulas as never calculated, if every one of them has the result 0."""
        for cells, index in () if self._calculated else self._zeros:
            cells[index] = Uncalculated()

    def read(self, title: str, stream: IO[bytes]) -> Cells:
        grid = Cells(date1904=self._date1904)
        number = width = 0
        batches = []
        rows = values = 0
        # Counted roughly at first, so that a sheet far past the limits is refused before it is parsed.
        for batch in _batches(stream, grid.merged):
            batches.append(batch)
            rows += batch.count(b"</v></c></row>") - batch.count(b"<v></v></c></row>") + batch.count(b"</is></c></row>")
            values += batch.count(b"</v>") - batch.count(b"<v></v>") + batch.count(b"</is>")
            check_size(title, rows, values)
        for row in (row for batch in batches for row in parse(batch)[-1]):
            number = int(row.get("r") or number + 1)
            if cells := self._cells(row):
                grid[number] = cells
                width += len(cells)
                check_size(title, len(grid), width)
                if row.get("hidden") in ("1", "true"):
                    grid.hidden_rows.add(number)
        return grid

    def _cells(self, row: Element) -> list[object]:
        cells: list[object] = []
        index = -1
        for cell in row:
            place = cell.get("r")
            index = column_index(place.rstrip("0123456789")) if place else index + 1
            if not (count := len(cell)):
                continue
            parts = {_name((only := cell[0]).tag): only} if count == 1 else {_name(child.tag): child for child in cell}
            value = self._value(cell, parts)
            if value is None:
                continue
            if index == len(cells):
                cells.append(value)
            else:
                cells += [None] * (index + 1 - len(cells))
                cells[index] = value
            if "f" in parts and value == 0:
                self._zeros.append((cells, index))
            elif "f" in parts and not isinstance(value, Uncalculated):
                self._calculated = True
        return cells

    def _value(self, cell: Element, parts: dict[str, Element]) -> object:
        kind = cell.get("t", "n")
        if "is" in parts:
            return rich_text(parts["is"]) or None
        text = parts["v"].text if "v" in parts else None
        if not text:
            # "str" marks a formula whose result is text, which may be empty.
            return Uncalculated() if "f" in parts and (kind != "str" or "v" not in parts) else None
        if kind == "n":
            number = int(text) if text.lstrip("-").isdecimal() and len(text) < 30 else float(text)
            code = self._formats.get(cell.get("s", "0"))
            return as_shown(number, code, self._date1904) if code else number
        if kind == "s":
            return self._strings[int(text)] or None
        if kind == "d":
            return datetime.fromisoformat(text) if "-" in text else time.fromisoformat(text)
        return ErrorValue(text) if kind == "e" else text in ("1", "true") if kind == "b" else unescape(text)


def _batches(stream: IO[bytes], merged: list[Merge]) -> Iterator[bytes]:
    """Yields each run of rows that may hold values as a worksheet document, then adds the merges to `merged`."""
    pending = stream.read(_CHUNK)
    if pending.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = (pending + stream.read()).decode("utf-16")
        stream, pending = io.BytesIO(re.sub(r"^<\?xml.*?\?>", "", text).encode()), b""
    while not (start := _DATA.search(pending)):
        pending += _more(stream, len(pending))
    if start[2]:
        stream.read()  # so that its checksum is tested
        return
    prefix, head, pending = start[1], pending[: start.end()], pending[start.end() :]
    # Each batch of rows is parsed inside the sheet's own opening tags, which declare its namespaces.
    root = re.search(rb"<((?:[\w.-]+:)?worksheet)[^>]*>", head)
    if not root:
        raise ValueError("a sheet is no worksheet")
    end, row = b"</%ssheetData" % prefix, b"<%srow" % prefix
    opening, closing = head[: root.end()] + start[0], b"%s></%s>" % (end, root[1])
    # The search for one rare letter is much quicker than that for a tag.
    signs = ((b"v", b"<%sv" % prefix), (b"f", b"<%sf" % prefix), (b"S", b"inlineStr"))
    numbered = re.compile(rb"""\s*<%srow\s(?:[^>]*\s)?r=""" % prefix)
    while True:
        last = pending.find(end)
        cut = last if last >= 0 else max(pending.rfind(row), 0)  # the last row may be cut short
        batch, pending = pending[:cut], pending[cut:]
        if any(letter in batch and tag in batch for letter, tag in signs) or (batch and not numbered.match(batch)):
            yield opening + batch + closing
        if last >= 0:
            break
        pending += _more(stream, len(pending))
    for left, top, right, bottom in _MERGE.findall(pending + stream.read()):
        merged.append(Merge(int(top), column_index(left.decode()), int(bottom), column_index(right.decode())))


def _more(stream: IO[bytes], held: int) -> bytes:
    if more := stream.read(max(_CHUNK, held)):
        return more
    raise ValueError("a sheet is cut short")


@cache
def _name(tag: str) -> str:
    return tag.rpartition("}")[2]


@cache
def _time_kind(number_format: str) -> str | None:
    if re.search(r"\[(?:h+|m+|s+)]", number_format, re.I):
        return "duration"
    return "date" if re.search("[dmyhs]", format_code(number_format), re.I) else None
