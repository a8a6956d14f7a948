"""Defines the classes with which sheets and columns are declared."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property


class Type(Enum):
    NAME = "name"
    NAMES = "comma-separated names"
    NUMBER = "number"
    WHOLE = "whole number"
    YES_NO = "yes or no"
    CHOICE = "choice"
    DATE = "date"
    ANY = "value"


@dataclass(frozen=True)
class Column:
    name: str
    type: Type
    help: str
    unit: str = ""
    blank: str = ""  # what an empty cell means, in words
    required: bool = False
    key: bool = False  # the key columns together tell one row from another
    refers: str | None = None  # the sheet that lists the allowed names
    same_as: str | None = None  # for names without a list: the header of the column whose names these are
    choices: tuple[str, ...] = ()  # for a reference: words allowed besides the listed names
    least: float | None = 0  # numbers only; None allows any sign
    above: bool = False  # `least` itself is not allowed
    most: float | None = None
    only: str | None = None  # the one planner that honours it, if that is not `periods`

    @property
    def allowed(self) -> str:
        """Says in words what the cell takes."""
        if self.type is Type.CHOICE:
            return ", ".join(self.choices)
        if self.refers:
            return " or ".join([f"{self.type.value} from {self.refers}", *self.choices])
        if self.type not in (Type.NUMBER, Type.WHOLE) or self.least is None:
            return str(self.type.value)
        if self.most is not None:
            return f"{self.type.value} from {self.least:g} to {self.most:g}"
        return f"{self.type.value} {'>' if self.above else '≥'} {self.least:g}"

    @property
    def note(self) -> str:
        """Returns the help text with the unit and the meaning of a blank."""
        unit = f" Unit: {self.unit}." if self.unit else ""
        return self.meaning + unit + (f" Blank: {self.blank}." if self.blank else "")

    @property
    def meaning(self) -> str:
        return self.help + (f" For the {self.only} planner." if self.only else "")


@dataclass(frozen=True)
class Sheet:
    name: str
    help: str
    columns: tuple[Column, ...]
    # Rows that name a Period override the row with a blank Period, cell by cell.
    by_period: bool = False
    # Rows hold amounts, so a repeated row is either meant to add up or pasted twice.
    amounts: bool = False
    # It asks about the input and is no part of it, so every planner takes it.
    asks: bool = False

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def key(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns if column.key)


@dataclass(frozen=True)
class Scope:
    """Lists what a planner other than `periods` honours. Anything else that is filled in is an error."""

    columns: Mapping[str, tuple[str, ...]]  # by sheet
    settings: tuple[str, ...]
    objectives: tuple[str, ...]  # the first is the default
    # By sheet and column, where it honours only some of the choices.
    choices: Mapping[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
