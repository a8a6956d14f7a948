"""Finds the table on an input sheet: its header and the raw rows below, with merged cells filled in."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import cached_property

from ...data.grid import Cells, Grid, Merge, address, as_cells, check_size, is_blank
from ...data.names import as_name, fold
from ...data.rows import Findings
from ...data.schema.declare import Column, Sheet, Type
from ...data.values import looks_numeric
from ...data.values.period_names import PeriodNames
from ...data.values.units import read_unit
from ...problems import Problem
from .columns import match_column, spread_column
from .headers import Header, find_header

_SCALED = re.compile(r"\b(?:thousands?|millions?|[kmt](?:eur|usd|gbp)|kt|mio)\b|[('’$€£]000|\b000s|\bk[€$£]", re.I)
_RULE = re.compile(r"[-=_*.—– ]+")


@dataclass
class RawTable:
    """An input sheet's header and its rows of unparsed cells."""

    sheet: Sheet
    title: str
    grid: Cells
    header: Header
    rows: dict[int, list[object]]  # in order, each as wide as the header or wider; blank cells are None

    @cached_property
    def indexes(self) -> dict[str, list[int]]:
        """Maps each column's name to its positions. The spread column of a wide table has one for each period."""
        indexes = {name: [index] for name, index in self.header.columns.items()}
        if self.header.periods and (spread := spread_column(self.sheet)):
            indexes[spread] = list(self.header.periods.values())
        return indexes

    @cached_property
    def columns(self) -> dict[int, Column]:
        return {index: self.sheet.by_name[name] for name, indexes in self.indexes.items() for index in indexes}

    @cached_property
    def figures(self) -> list[int]:
        return [index for index, column in self.columns.items() if column.type in (Type.NUMBER, Type.WHOLE)]

    @cached_property
    def names(self) -> list[int]:
        return [index for index, column in self.columns.items() if column.type in (Type.NAME, Type.NAMES)]

    def filled(self, cells: list[object]) -> list[int]:
        return [index for index in self.columns if cells[index] is not None]

    def lacking(self, cells: list[object]) -> list[str]:
        """Returns the required columns that the row leaves blank, except those that a dated row may inherit."""
        columns = (self.columns[index] for index in self.header.columns.values() if cells[index] is None)
        dated = "Period" in self.header.columns and cells[self.header.columns["Period"]] is not None
        return [c.name for c in columns if c.required and (c.key or not (self.sheet.by_period and dated))]

    def problem(self, row: int, index: int, message: str) -> Problem:
        return Problem(self.title, address(row, index), message)


def find_table(
    sheet: Sheet, title: str, grid: Grid, periods: PeriodNames | None, findings: Findings
) -> RawTable | None:
    """Returns the sheet's table, or None if the sheet is empty or its header is unusable."""
    check_size(title, len(grid), sum(map(len, grid.values())))
    cells = as_cells(grid)
    for message in cells.warnings:
        findings.warn(Problem(title, "A1", message))
    merged = _merged_down(cells)
    header = find_header(sheet, title, merged, periods, findings)
    if header is None:
        return None
    table = RawTable(sheet, title, cells, header, {})
    width = max(table.columns) + 1
    # A number under the name of a column is data, whatever else its row holds.
    named = [index for index in header.columns.values() if index in table.figures]
    for number in sorted(merged):
        if number > header.row:
            row = [None if is_blank(value) else value for value in merged[number]]
            row += [None] * (width - len(row))
            if any(type(row[index]) in (float, int) for index in named) or _has_data(table, row, merged[header.row]):
                table.rows[number] = row
    _take_units_row(table)
    _take_units_caption(table)
    _check_merges(table, findings)
    _check_captions(table, findings)
    return table


def _merged_down(grid: Cells) -> Cells:
    """Returns the grid with each merged cell's value copied into the non-empty rows that it covers."""
    if not grid.merged:
        return grid
    merged = Cells(grid, date1904=grid.date1904)
    numbers = [number for number in sorted(grid) if not all(map(is_blank, grid[number]))]
    for merge in grid.merged:
        value, index = _value(grid, merge), merge.first_column
        for number in numbers[bisect_right(numbers, merge.first_row) : bisect_right(numbers, merge.last_row)]:
            row = merged[number] = merged[number] + [None] * (index + 1 - len(merged[number]))
            row[index] = value
    return merged


def _value(grid: Cells, merge: Merge) -> object:
    row = grid.get(merge.first_row, [])
    return row[merge.first_column] if merge.first_column < len(row) else None


def _has_data(table: RawTable, row: list[object], header: list[object]) -> bool:
    """Returns False for a row that is empty, is a ruled line, or repeats the header as printed reports do."""
    filled = table.filled(row)
    if all(isinstance(row[index], str) and _RULE.fullmatch(as_name(row[index])) for index in filled):
        return False
    named = [index for index in filled if index in table.header.columns.values()]
    repeated = named and all(fold(as_name(row[index])) == fold(as_name(header[index])) for index in named)
    return not (repeated and len(filled) > 1 and len(named) >= len(table.header.columns) - 1)


def _take_units_row(table: RawTable) -> None:
    """Moves units from the row below the header, where some exports put them, into the header."""
    number = table.header.row + 1
    row = table.rows.get(number)
    if row is None:
        return
    labels = {index: as_name(row[index]).strip("()[]") for index in table.filled(row)}
    labels = {index: label for index, label in labels.items() if not _RULE.fullmatch(label)}
    if not labels.keys() <= set(table.figures):
        return
    if any(looks_numeric(row[index]) for index in labels) or not table.header.units.keys().isdisjoint(labels):
        return
    if any(read_unit(label).known for label in labels.values()):
        table.header.units.update({index: (label, address(number, index)) for index, label in labels.items()})
        del table.rows[number]


def _take_units_caption(table: RawTable) -> None:
    """Takes a wide table's unit from a caption above the periods, such as "Quantity (kg)"."""
    number = table.header.row - 1
    for index, cell in enumerate(table.grid.get(number, ())) if table.header.periods else ():
        spread = table.sheet.by_name[spread_column(table.sheet) or ""]
        if (match := match_column(as_name(cell), [spread])) and match[1]:
            for place in table.header.periods.values():
                table.header.units.setdefault(place, (match[1], address(number, index)))


def _check_merges(table: RawTable, findings: Findings) -> None:
    """Refuses merged amounts, which could hold for each cell or for all together. Names and prices may be merged."""
    numbers = list(table.rows)
    for merge in table.grid.merged:
        covered = numbers[bisect_left(numbers, merge.first_row) : bisect_right(numbers, merge.last_row)]
        across = [index for index in table.columns if merge.first_column <= index <= merge.last_column]
        value = _value(table.grid, merge)
        if not covered or not across or is_blank(value):
            continue
        sideways = across != [merge.first_column] and (looks_numeric(value) or across[0] != merge.first_column)
        shared = len(covered) > 1 and table.columns[across[0]].unit in ("quantity", "money", "count")
        if (sideways and len(table.filled(table.rows[covered[0]])) > 1) or shared:
            message = (
                "This cell is merged with others, so it could hold for each of them or for all together. "
                "Unmerge it and fill in each cell."
            )
            findings.error(table.problem(merge.first_row, merge.first_column, message))


def _check_captions(table: RawTable, findings: Findings) -> None:
    for number, row in table.grid.items() if table.figures else ():
        for index, value in enumerate(row) if number < table.header.row else ():
            if isinstance(value, str) and (scale := _SCALED.search(value)) and not table.header.units:
                message = (
                    f'This says "{scale[0].lstrip("(")}", but the numbers below are taken as they stand. '
                    "If other sheets use another unit, put the unit in the headers."
                )
                findings.warn(table.problem(number, index, message))
