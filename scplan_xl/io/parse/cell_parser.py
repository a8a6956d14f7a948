"""Parses the cells of a raw table into typed rows, in the workbook's own units."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from datetime import time, timedelta

from ...data.grid import Percent, address
from ...data.names import as_name, fold
from ...data.rows import Findings, Row
from ...data.schema.declare import Column, Type
from ...data.schema.settings import DAYS_PER
from ...data.values import DASHES, BadValue, as_float, is_number, parse, refuse_broken
from ...data.values.dates import in_either_order
from ...data.values.locales import Locale
from ...data.values.numerals import numeral
from ...data.values.period_names import PeriodNames
from ...data.values.units import currency, read_unit
from ...problems import Problem
from .columns import spread_column
from .raw_table import RawTable
from .unit_conversion import UnitConverter

# A unit that a header gives, and the cell that gives it.
Label = tuple[str, str]

_CLOCK = re.compile(r"(\d{1,5}):([0-5]\d)(?::([0-5]\d))?")


class CellParser:
    """Parses one workbook's tables. A wide table, with a column for each period, yields a row for each filled cell."""

    def __init__(self, periods: PeriodNames | None, findings: Findings) -> None:
        self.converter = UnitConverter()
        self._periods = periods
        self._findings = findings
        self._warned: set[tuple[str, str, str]] = set()
        self._whole_percents: set[tuple[str, str]] = set()
        self._parsed_texts: dict[tuple[int, str], object] = {}  # of the table in hand, by column and text

    def rows(self, table: RawTable, locales: Mapping[str, Locale]) -> Iterator[Row]:
        header, self._parsed_texts = table.header, {}
        for index in header.units:
            if any(_is_whole_percent(cells[index]) for cells in table.rows.values()):
                self._whole_percents.add((table.title, table.columns[index].name))
        # Names come first, because they say in which product's unit the figures are.
        order = sorted(header.columns.values(), key=lambda index: index in table.figures)
        spread = spread_column(table.sheet) or ""
        wide = {index: header.columns | {spread: index} for index in header.periods.values()}
        headed = {index: {"Period": address(header.row, index)} for index in wide}
        for number, cells in table.rows.items():
            row = Row(table.title, number, {}, header.columns, cells=cells, locales=locales)
            if not wide:
                yield self._fill(table, row, order)
            elif any(cells[index] is not None for index in wide):
                self._fill(table, row, order)
                for period, index in header.periods.items():
                    if cells[index] is not None:
                        values, borrowed = row.values | {"Period": period}, headed[index]
                        one = Row(row.sheet, number, values, wide[index], borrowed, set(row.unreadable), cells, locales)
                        yield self._fill(table, one, [index])

    def _fill(self, table: RawTable, row: Row, indexes: list[int]) -> Row:
        for index in indexes:
            value, column = row.cells[index], table.columns[index]
            if value is None:
                continue
            try:
                if index not in table.figures:
                    # A column repeats its texts, and reading one again would find nothing new to warn of.
                    if type(value) is not str:
                        row.values[column.name] = self._non_numeric(table, row, column, value)
                    elif (index, value) in self._parsed_texts:
                        row.values[column.name] = self._parsed_texts[index, value]
                    else:
                        row.values[column.name] = self._parsed_texts[index, value] = self._non_numeric(
                            table, row, column, value
                        )
                elif type(value) in (float, int) and index not in table.header.units:
                    row.values[column.name] = parse(value, column, row.locales[column.name])
                elif table.sheet.by_period and "Period" in row and value in DASHES:
                    raise BadValue("A dash could mean 0, or the same as in other periods. Type 0 or clear the cell.")
                else:
                    self.parse_number(row, column, value, table.header.units.get(index))
            except BadValue as error:
                row.unreadable.add(column.name)
                self._findings.error(row.problem(column.name, str(error)))
        return row

    def _non_numeric(self, table: RawTable, row: Row, column: Column, value: object) -> object:
        locale = row.locales[column.name]
        if self._periods and column.type is Type.NAME:
            refuse_broken(value)
            if column.refers == "Periods":
                period = self._periods.find(value, locale)
                if period and fold(period) != fold(as_name(value)) and in_either_order(value, locale.day_first):
                    message = "Dates here could have the day or the month first. Each is read as the one in Periods."
                    self._warn_once(row, column, row.cell(column.name), message)
                return period or as_name(value)
            if (table.sheet.name, column.name) == ("Periods", "Period"):
                return self._periods.name(value)
        return parse(value, column, locale)

    def parse_number(self, row: Row, column: Column, value: object, label: Label | None) -> None:
        """Converts a number to its column's unit and stores it in the row. Raises BadValue for a bad cell."""
        factor = 1.0
        timed = column.unit in ("time", "time per unit")
        if timed and isinstance(value, str) and (clock := _CLOCK.fullmatch(as_name(value))):
            value = timedelta(hours=int(clock[1]), minutes=int(clock[2]), seconds=int(clock[3] or 0))
        found = numeral(value) if isinstance(value, str) else None
        own_unit = found.unit if found else ""
        as_percent = isinstance(value, Percent) or own_unit == "%"
        if isinstance(value, time | timedelta) and timed:
            value, label = _days(value) / DAYS_PER[self.converter.time_unit or "day"], None
        elif own_unit and not as_percent and read_unit(own_unit).known:
            if label and not currency(own_unit) and read_unit(label[0]) != read_unit(own_unit):
                raise BadValue(f'The cell says "{own_unit}", but its header "{label[0]}". Keep one of the two.')
            if label:
                self.converter.conversion(own_unit, column, row)
            label = label or (own_unit, row.cell(column.name))
            assert found
            value = found.bare
        if label:
            try:
                conversion = self.converter.conversion(label[0], column, row)
            except BadValue as error:
                row.unreadable.add(column.name)
                self._findings.error(Problem(row.sheet, label[1], str(error)))
                return
            factor = conversion.factor
            for warning in conversion.warnings:
                self._warn_once(row, column, label[1], warning)
            if factor != 1:
                message = (
                    f'"{label[0]}" is converted to {" and ".join(conversion.targets)} (× {factor:.6g}), '
                    "in which numbers without a unit are taken to be."
                )
                self._warn_once(row, column, label[1], message)
            if conversion.percent and not as_percent:
                factor /= 100
                if (row.sheet, column.name) not in self._whole_percents and not _is_whole_percent(value):
                    _refuse_fraction(parse(value, column, row.locales[column.name]), label[0])
        if as_percent and column.unit.startswith(("money", "time")):
            message = f"This is a percentage, but {column.name} is {column.unit}. 20% is taken as 0.2, not as a share."
            self._warn_once(row, column, row.cell(column.name), message)
        row.values[column.name] = parse(value, column, row.locales[column.name], factor)

    def _warn_once(self, row: Row, column: Column, cell: str, message: str) -> None:
        if (row.sheet, column.name, message) not in self._warned:
            self._warned.add((row.sheet, column.name, message))
            self._findings.warn(Problem(row.sheet, cell, message))


def _days(value: time | timedelta) -> float:
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    return value / timedelta(days=1)


def _is_whole_percent(value: object) -> bool:
    """Returns whether a cell under a "(%)" header proves that its column writes 5 for 5%."""
    if is_number(value):
        return not isinstance(value, Percent) and abs(as_float(value)) >= 1
    found = numeral(value) if isinstance(value, str) else None
    return bool(found and not found.unit and min(map(abs, found.by_mark.values())) >= 1)


def _refuse_fraction(number: object, label: str) -> None:
    if isinstance(number, float) and number:
        raise BadValue(
            f'Under "{label}", {number:g} could mean {number:g}% or {number * 100:g}%. Type it with a percent sign.'
        )
