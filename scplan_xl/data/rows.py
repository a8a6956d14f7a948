"""Defines a typed row that remembers its cells, and collects errors and warnings about them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..problems import InvalidInput, Problem
from .grid import address
from .schema.declare import Column
from .values import parse
from .values.locales import UNKNOWN_LOCALE, Locale


@dataclass(slots=True)
class Row:
    sheet: str  # as the workbook spells it
    number: int
    values: dict[str, Any]  # blank and unreadable cells are absent
    columns: Mapping[str, int]  # column name to index
    borrowed: Mapping[str, str] = field(default_factory=dict)  # addresses of values from other rows
    unreadable: set[str] = field(default_factory=set)  # columns that already have an error
    cells: Sequence[object] = field(default=(), compare=False, repr=False)  # as the workbook holds them
    locales: Mapping[str, Locale] = field(default_factory=dict, compare=False, repr=False)  # by column

    def __getitem__(self, column: str) -> Any:
        return self.values[column]

    def __contains__(self, column: str) -> bool:
        return column in self.values

    def get(self, column: str, blank: Any = None) -> Any:
        return self.values.get(column, blank)

    def raw(self, column: str) -> object:
        index = self.columns.get(column, len(self.cells))
        return self.cells[index] if index < len(self.cells) else None

    def parse(self, column: str, like: Column) -> object:
        """Parses a cell that may hold anything as if it were in the column `like`. Raises BadValue."""
        return parse(self[column], like, self.locales.get(column, UNKNOWN_LOCALE))

    def cell(self, column: str) -> str:
        """Returns the address of the column's cell, or of the row's first if the sheet lacks the column."""
        index = self.columns.get(column, min(self.columns.values()))
        return self.borrowed.get(column) or address(self.number, index)

    def problem(self, column: str, message: str) -> Problem:
        return Problem(self.sheet, self.cell(column), message)

    def over(self, general: Row) -> Row:
        """Returns this row with its blank cells filled from a more general one."""
        borrowed = {**self.borrowed, **{name: general.cell(name) for name in general.values if name not in self}}
        values, unreadable = general.values | self.values, self.unreadable | general.unreadable
        return Row(self.sheet, self.number, values, self.columns, borrowed, unreadable, self.cells, self.locales)


Tables = dict[str, list[Row]]


class Findings:
    """Collects errors and warnings, so that all are reported together and none twice."""

    def __init__(self, only_input: bool = False) -> None:
        self.only_input = only_input  # whether users' own sheets and columns are unexpected
        self._errors: dict[Problem, None] = {}
        self._warnings: dict[Problem, None] = {}

    def error(self, problem: Problem) -> None:
        self._errors[problem] = None

    def warn(self, problem: Problem) -> None:
        self._warnings[problem] = None

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return tuple(self._warnings)

    @property
    def has_errors(self) -> bool:
        return bool(self._errors)

    def raise_errors(self, sheet_order: list[str]) -> None:
        def position(problem: Problem) -> tuple[int, int, int, str]:
            cell = problem.cell or "A0"
            letters = cell.rstrip("0123456789")
            sheet = sheet_order.index(problem.sheet) if problem.sheet in sheet_order else -1
            return sheet, int(cell[len(letters) :]), len(letters), letters

        if self._errors:
            raise InvalidInput(sorted(self._errors, key=position), self.warnings)


@dataclass(frozen=True, slots=True)
class FromRow:
    """Gives a record the row that it was built from, so that messages can name its cells."""

    row: Row = field(kw_only=True, compare=False, repr=False)
