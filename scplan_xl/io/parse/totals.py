"""Removes total rows from raw tables.

A row that could not be data is removed silently. A doubtful row is removed or kept with a warning.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from ...data.grid import Uncalculated
from ...data.names import as_name, fold, is_total, loose, says_total
from ...data.rows import Findings
from ...data.schema.declare import Column
from ...data.schema.sheets import LISTS
from ...data.values import as_float, is_number
from ...data.values.numerals import numeral
from .raw_table import RawTable

_MOST_SUMMED = 20_000_000  # cells added up on one sheet to test its total rows


@dataclass
class _Total:
    """A row that may be a total."""

    table: RawTable
    number: int
    index: int  # of its label
    label: str
    plain: bool  # the label is the bare word, or adds it to the name above
    complete: bool
    terms: int  # how many numbers above it add up to one of its own

    @property
    def column(self) -> Column | None:
        """Returns the column that holds the label, if it is a column of names."""
        return self.table.columns[self.index] if self.index in self.table.names else None

    @property
    def lists(self) -> bool:
        """Returns whether the label is in the column in which its sheet lists names for other sheets."""
        sheet = self.table.sheet
        return self.column is not None and sheet.name in LISTS and sheet.key[:1] == (self.column.name,)

    @property
    def name(self) -> tuple[str, str]:
        """Returns the kind of name that the label would be, such as Products, and the label's key."""
        column = self.column
        kind = self.table.sheet.name if self.lists or not column else column.refers or column.same_as or column.name
        return kind, loose(self.label)


def drop_totals(tables: Collection[RawTable], findings: Findings) -> None:
    totals = [total for table in tables for total in _totals(table)]
    names = _real_names(totals)
    for total in totals:
        _drop_or_keep(total, names.get(total.name), findings)


def _totals(table: RawTable) -> Iterator[_Total]:
    above: list[list[object]] = []
    block = 0  # where the rows since the last total begin
    budget = _MOST_SUMMED
    for number, cells in table.rows.items():
        labels = [index for index, cell in enumerate(cells) if isinstance(cell, str) and says_total(cell)]
        complete = not table.lacking(cells)
        unnamed = not complete and all(cells[index] is None for index in table.names)
        if not labels and not unnamed:
            above.append(cells)
            continue
        index = min(labels, key=lambda index: index not in table.names, default=min(table.columns))
        terms = _terms(table, cells, above[block:])
        if terms < 2 and budget > 0 and block:
            budget -= len(above) * len(table.columns)
            terms = max(terms, _terms(table, cells, above))
        block = len(above)
        label = as_name(cells[index]) if labels else ""
        before = fold(as_name(above[-1][index])) if above and index in table.names else ""
        plain = is_total(label) or (terms > 0 and is_total(fold(label).replace(before, "", 1)))
        yield _Total(table, number, index, label, plain, complete, terms)


def _terms(table: RawTable, cells: list[object], rows: list[list[object]]) -> int:
    """Returns how many of `rows`, or of those that share this row's names, add up to one of its numbers."""
    shared = [i for i in table.names if cells[i] is not None and not says_total(as_name(cells[i]))]
    alike = [row for row in rows if all(row[i] == cells[i] for i in shared)]
    most = 0
    for index in table.figures:
        if isinstance(cells[index], Uncalculated):
            most = max(most, len(rows))
        for mark in ".," if cells[index] is not None else ():
            for group in (rows, alike):
                terms = [term for row in group if (term := _amount(row[index], mark))]
                if math.isclose(sum(terms), _amount(cells[index], mark), rel_tol=1e-6):
                    most = max(most, len(terms))
    return most


def _amount(cell: object, mark: str) -> float:
    if is_number(cell):
        return as_float(cell)
    found = numeral(cell) if isinstance(cell, str) else None
    return found.by_mark.get(mark, next(iter(found.by_mark.values()))) if found else 0.0


def _real_names(totals: list[_Total]) -> dict[tuple[str, str], bool]:
    """Maps each label that is in complete rows of two sheets to whether it is a real name, and not only a sum's."""
    uses: dict[tuple[str, str], list[_Total]] = defaultdict(list)
    for total in totals:
        if total.complete and total.column:
            uses[total.name].append(total)
    return {
        name: any(not row.terms and not row.lists for row in rows) or sum(row.terms for row in rows) < 2
        for name, rows in uses.items()
        if len({row.table.title for row in rows}) > 1
    }


def _drop_or_keep(total: _Total, real: bool | None, findings: Findings) -> None:
    table, cells, column = total.table, total.table.rows[total.number], total.column
    has_figures = any(_amount(cells[index], ".") for index in table.figures)
    # Here a name that no other sheet has could only be an error, or go unused.
    listed = total.lists or (column is not None and column.refers not in (None, "Customers"))
    if not total.complete:
        drop = total.terms > 0 or (bool(total.label) and not real and (total.plain or not column or not has_figures))
        # Formulas copied down beyond the data leave rows of zeros.
        drop = drop or (not total.label and all(cells[index] == 0 for index in table.filled(cells)))
        warn = drop and not total.terms and has_figures and any(cells[i] for i in table.names if i != total.index)
    elif total.plain and column and column.name == "Period":
        drop, warn = True, False
    elif real:
        drop, warn = False, total.terms > 1
    elif total.plain and listed and (total.terms or (total.lists and not has_figures)):
        drop, warn = True, real is not None and not total.lists
    else:
        drop = total.terms > 1 and (total.plain or (listed and not total.lists) or not (column or table.sheet.key))
        warn = total.terms > 1 or (total.plain and column is not None and has_figures)
    if drop:
        del table.rows[total.number]
    if warn:
        message = (
            "This row looks like a total, so it is not read. If it is data, reword or complete it."
            if drop
            else f'This row says "{total.label}", but is read as data. If it is a total, delete it.'
        )
        findings.warn(table.problem(total.number, total.index, message))
