"""Describes how a workbook writes numbers and dates as text: its decimal mark and its order of day and month."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from .dates import proven_order

_T = TypeVar("_T")


@dataclass(frozen=True)
class Locale:
    decimal_mark: str | None = None
    day_first: bool | None = None
    date1904: bool = False
    decimal_point: bool = False  # without a proven mark, 1.234 is a fraction, though 1,234 stays in doubt


UNKNOWN_LOCALE = Locale()


def agreed(*proofs: Iterable[_T | None]) -> _T | None:
    """Returns the value of the first group that has any, or None if that group has several."""
    for group in proofs:
        if found := set(group) - {None}:
            return found.pop() if len(found) == 1 else None
    return None


def day_order(cells: Iterable[object]) -> bool | None:
    return agreed(map(proven_order, cells))
