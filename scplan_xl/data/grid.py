"""Defines the grid of raw cells that every reader (file, open workbook, CSV, DataFrame) returns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from ..problems import InvalidInput, Problem

MAX_ROWS, MAX_COLUMNS = 1_048_576, 16_384  # the size of a worksheet
MOST_ROWS = 200_000  # filled, on one input sheet
MOST_CELLS = 3_000_000  # on one input sheet, up to the last filled cell of each row
# Pasted along from web pages and PDFs: soft hyphen, zero-width space, direction marks, word joiner, byte-order mark.
INVISIBLE = "\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"


@dataclass(frozen=True)
class ErrorValue:
    """Stands for a cell that shows #N/A or the like."""

    text: str


@dataclass(frozen=True)
class Uncalculated:
    """Stands for a formula with no stored result."""


class Percent(float):
    """Marks a number that its cell shows as a percentage: 0.05 for 5%."""


class Padded(float):
    """Marks a whole number that its cell shows with leading zeros, such as the code 0042."""

    digits: int


class Merge(NamedTuple):
    """Spans merged cells, both ends included. Rows count from 1 and columns from 0."""

    first_row: int
    first_column: int
    last_row: int
    last_column: int


# Row number (from 1) to the values from column A on. Empty rows may be left out.
Grid = Mapping[int, Sequence[object]]


class Cells(dict[int, list[object]]):
    """Adds to a grid of raw cells the facts that its reader knows about the sheet. A plain dict is a grid too."""

    def __init__(
        self,
        rows: Mapping[int, list[object]] | None = None,
        *,
        merged: Iterable[Merge] = (),
        hidden_rows: Iterable[int] = (),
        date1904: bool = False,
        decimal_point: bool = False,
        warnings: Iterable[str] = (),
    ) -> None:
        super().__init__(rows or {})
        self.merged = list(merged)
        self.hidden_rows = set(hidden_rows)  # by hand or by a filter
        self.date1904 = date1904
        self.decimal_point = decimal_point  # the file's format makes 1.234 a fraction, if nothing says otherwise
        self.warnings = list(warnings)


def as_cells(grid: Grid) -> Cells:
    return grid if isinstance(grid, Cells) else Cells({number: list(cells) for number, cells in grid.items()})


def check_size(title: str, rows: int, cells: int) -> None:
    """Raises InvalidInput if a sheet has more rows or cells than can be read."""
    if rows > MOST_ROWS:
        message = f"This sheet has more than {MOST_ROWS:,} filled rows. Plan fewer products, sites or periods at once."
        raise InvalidInput([Problem(title, "A1", message)])
    if cells > MOST_CELLS:
        message = f"This sheet's rows span more than {MOST_CELLS:,} cells. Move your own columns to another sheet."
        raise InvalidInput([Problem(title, "A1", message)])


def formatted(number: float, number_format: str) -> float:
    """Returns the number as a Percent or Padded if its number format shows it as one, else unchanged."""
    percent, digits = _meaning(number_format)
    if percent:
        return Percent(number)
    if digits and number >= 0 and float(number).is_integer():
        padded = Padded(number)
        padded.digits = digits
        return padded
    return number


def format_code(number_format: str) -> str:
    """Returns the section of a number format for positive numbers, without literal text, colour and locale."""
    return re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", number_format).partition(";")[0]


@lru_cache(maxsize=1024)
def _meaning(number_format: str) -> tuple[bool, int]:
    code = format_code(number_format)
    return "%" in code, len(code) if re.fullmatch("00+", code) else 0


@cache
def column_letters(index: int) -> str:
    """Returns A for 0 and AA for 26."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


@cache
def column_index(letters: str) -> int:
    """Returns 0 for A and 26 for AA. Raises ValueError for a column that Excel does not have."""
    index = -1
    for letter in letters.upper():
        index = (index + 1) * 26 + ord(letter) - ord("A")
    if not 0 <= index < MAX_COLUMNS:
        raise ValueError(f"there is no column {letters}")
    return index


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip().strip(INVISIBLE))
