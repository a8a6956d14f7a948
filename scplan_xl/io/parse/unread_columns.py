"""Reports the columns that are not read. Users may keep their own, but one that looks like input gets a warning."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...data.grid import ErrorValue, Uncalculated
from ...data.names import as_name, fold, fold_label, nearest, says_total
from ...data.rows import Findings
from ...data.schema.declare import Sheet
from ...data.values import is_number, looks_numeric
from ...data.values.units import read_unit
from ...problems import Problem
from .columns import match_column


@dataclass
class UnreadColumns:
    sheet: Sheet
    title: str
    matched: dict[str, str]  # the address of the header of each column that is read
    empty: list[str]  # the columns among those that have no data
    missing: list[str]  # required columns that were not found, and have no error yet
    wide: bool
    findings: Findings

    def report(self, cell: str, header: object, below: Sequence[object]) -> None:
        """Reports the column whose header is in `cell`, if need be. `below` are its filled cells."""

        def warn(message: str) -> None:
            self.findings.warn(Problem(self.title, cell, message))

        text, numeric = as_name(header), any(map(looks_numeric, below))
        if below and (replaced := self._replaces(text, numeric)) and replaced in self.matched:
            warn(f'The column "{text}" is not read. If it is meant as {replaced}, move it to {self.matched[replaced]}.')
        elif not text or isinstance(header, ErrorValue | Uncalculated):
            if any(map(is_number, below)):
                warn("This column has numbers but no header, so it is not read.")
        elif (meant := self._misspells(text, numeric)) in self.missing:
            message = f'The column {meant} is missing, and "{text}" is unknown. Did you mean "{meant}"?'
            self.findings.error(Problem(self.title, cell, message))
            self.missing.remove(meant)
        elif meant and below:
            warn(f'The column "{text}" is not read. Did you mean "{meant}"?')
        elif numeric and not says_total(text):
            if self.wide:
                warn(f'The column "{text}" is not read, because Periods does not list that name.')
            elif self.findings.only_input:
                warn(f'The column "{text}" is not read, because {self.sheet.name} has no such column.')

    def _replaces(self, text: str, numeric: bool) -> str | None:
        """Returns the input column that this one may be meant to replace, as when pasted beside the template's."""
        if match := match_column(text, self.sheet.columns):
            return match[0].name if match[0].name in self.empty or read_unit(match[1]).known else None
        return nearest(text, self.empty, likeness=0.75) if text and numeric else None

    def _misspells(self, text: str, numeric: bool) -> str | None:
        """Returns the absent input column whose name is close to this header."""
        absent = [column.name for column in self.sheet.columns if column.name not in self.matched]
        bare = re.sub(r"(?<=.)[(\[].*", "", text)
        meant = nearest(bare, self.missing, likeness=0.6) or nearest(bare, absent, likeness=0.75)
        meant = meant or next((name for name in absent if fold(text).startswith(fold(name))), None)
        if not meant and numeric:  # such as "Cost" or "Unit price" for Unit cost
            word = re.sub("^(unit)?price$", "cost", fold_label(bare))
            meant = next((name for name in absent if fold_label(name) == f"unit{word}"), None)
        return meant
