"""Declares the calls to Excel that xlwings lacks or gets wrong for this job, and that differ by platform."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from ...report.layout import Sheet

Rows = list[list[Any]]


class Protected(Exception):
    """A protected sheet or workbook prevented writing. The message gives the cause and the remedy."""


class Native(ABC):
    """The platform's own calls to one workbook. Sheets, ranges, charts and names are passed as xlwings objects."""

    def __init__(self, book: Any) -> None:
        self.book = book
        self.app = book.app

    # The workbook

    @abstractmethod
    def location(self) -> str:
        """Returns the workbook's path or URL. xlwings' `fullname` raises for a URL that has no local copy."""

    @abstractmethod
    def date1904(self) -> bool: ...

    @abstractmethod
    def protected(self, sheet: Any = None) -> bool:
        """Returns whether the sheet's contents are protected or, without a sheet, the workbook's structure."""

    def require_unprotected(self, sheet: Any) -> None:
        if self.protected(sheet):
            raise Protected(f'The sheet "{sheet.name}" is protected. Turn that off under Review > Unprotect Sheet.')

    @abstractmethod
    def international(self, setting: str) -> str:
        """Returns a regional setting of Excel, given its name in AppleScript."""

    @abstractmethod
    def calculate_all(self) -> None: ...

    @abstractmethod
    def define(self, name: str, formula: str, sheet: Any = None, hidden: bool = False) -> None: ...

    @abstractmethod
    def redefinition(self, name: Any) -> Callable[[], None]:
        """Returns a function that restores the name's formula. It uses R1C1, as A1 depends on the active cell."""

    # Cells

    @abstractmethod
    def values(self, cells: Any) -> Rows:
        """Returns a range's unrounded values, with ErrorValue for an error and None for a blank."""

    @abstractmethod
    def union(self, sheet: Any, address: str) -> Any:
        """Returns the range at an address that lists several areas."""

    @abstractmethod
    def set_formulas(self, cells: Any, formulas: Rows) -> None: ...

    @abstractmethod
    def set_local_format(self, holder: Any, code: str) -> None:
        """Sets a number format in Excel's own language on the native object of a range or of axis labels."""

    @abstractmethod
    def set_indent(self, cells: Any, level: int) -> None: ...

    @abstractmethod
    def link(self, cell: Any, target: str) -> None: ...

    # Sheets

    @abstractmethod
    def delete_table(self, table: Any) -> None: ...

    @abstractmethod
    def reset_sizes(self, sheet: Any) -> None: ...

    @abstractmethod
    def set_view(self, sheet: Any, layout: Sheet) -> None:
        """Sets the frozen panes, gridlines and tab colour of a sheet, which must be the active one."""

    @abstractmethod
    def set_printing(self, sheet: Any, layout: Sheet) -> None: ...

    # Charts

    @abstractmethod
    def add_series(self, chart: Any, name: str, categories: Any, values: Any) -> None: ...

    @abstractmethod
    def delete_series(self, series: Any) -> None: ...

    @abstractmethod
    def labels(self, axis: Any) -> Any: ...

    @abstractmethod
    def style_chart(self, chart: Any, bars: bool, scatter: bool) -> None:
        """Gives a chart the axes, gridlines and fonts that charts have in a saved file."""


def as_rows(values: Any) -> Rows:
    """Returns a range's values as a list of rows. Excel gives one cell bare, and on macOS one row flat."""
    if not isinstance(values, list | tuple):
        return [[values]]
    return [list(row) for row in values] if isinstance(values[0], list | tuple) else [list(values)]
