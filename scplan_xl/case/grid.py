"""Raw cells, as every workbook adapter hands them over."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class ErrorValue:
    """A cell that shows #N/A or the like."""

    text: str


@dataclass(frozen=True)
class Uncalculated:
    """A formula with no stored result."""


# Row number (from 1) to the values from column A on. Empty rows may be left out.
Grid = Mapping[int, Sequence[object]]


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def address(row: int, column_index: int) -> str:
    return f"{column_letters(column_index)}{row}"


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())
