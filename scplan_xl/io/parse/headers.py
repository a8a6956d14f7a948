"""Finds a sheet's header row and its columns."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from ...data.grid import Grid, address, as_cells, is_blank
from ...data.names import as_name
from ...data.rows import Findings
from ...data.schema.declare import Sheet
from ...data.values import BadValue, looks_numeric, refuse_broken
from ...data.values.locales import Locale, day_order
from ...data.values.period_names import PeriodNames
from ...problems import Problem
from .columns import match_column, spread_column
from .unread_columns import UnreadColumns

_HEADER_WITHIN = 100  # filled rows searched for the header


@dataclass(frozen=True)
class Header:
    row: int
    columns: dict[str, int] = field(default_factory=dict)
    periods: dict[str, int] = field(default_factory=dict)  # in a wide table: period name to column index
    units: dict[int, tuple[str, str]] = field(default_factory=dict)  # by column index: the unit and its cell


def _filled(grid: Grid) -> Iterable[int]:
    return (number for number in sorted(grid) if not all(map(is_blank, grid[number])))


def header_row(sheet: Sheet, grid: Grid, periods: PeriodNames | None = None) -> int | None:
    """Returns the number of the first row that names the most columns of the sheet, and then the most periods."""
    spread = spread_column(sheet)

    def columns_in(number: int) -> set[str]:
        found = (match_column(as_name(cell), sheet.columns) for cell in grid[number] if isinstance(cell, str))
        return {match[0].name for match in found if match}

    def may_be_wide(names: set[str]) -> bool:
        return bool(periods and spread and "Period" not in names)

    def periods_in(number: int) -> int:
        if not periods or not may_be_wide(rows[number]):
            return 0
        named, locale = set(), Locale(date1904=date1904)
        for cell in grid[number]:
            with suppress(BadValue):
                named.add(None if is_blank(cell) else periods.find(cell, locale))
        return len(named - {None})

    date1904 = getattr(grid, "date1904", False)
    rows = {number: columns_in(number) for number in islice(_filled(grid), _HEADER_WITHIN)}
    # "Quantity" above the periods' names is a caption, and figures that happen to name a period are no header.
    counts = {number: len(names - {spread} if may_be_wide(names) else names) for number, names in rows.items()}
    most = max(counts.values(), default=0)
    return max((number for number in rows if counts[number] == most), key=periods_in, default=None)


def find_header(sheet: Sheet, title: str, grid: Grid, periods: PeriodNames | None, findings: Findings) -> Header | None:
    """Returns the header, or None if it is unusable or has no rows below. Only with `periods` can a table be wide."""
    row = header_row(sheet, grid, periods)
    if row is None:
        return None
    cells = {index: value for index, value in enumerate(grid[row]) if not is_blank(value)}
    body = [grid[number] for number in _filled(grid) if number > row]
    header, unmatched = Header(row), dict(cells)

    def refuse(index: int, message: str) -> None:
        findings.error(Problem(title, address(row, index), message))

    def claim(place: dict[str, int], name: str, index: int) -> None:
        del unmatched[index]
        if place.setdefault(name, index) != index:
            refuse(index, f"{name} is also the header of {address(row, place[name])}. Delete or rename one column.")

    matches = {index: match for index, cell in cells.items() if (match := match_column(as_name(cell), sheet.columns))}
    plain = {column.name for column, unit in matches.values() if not unit}
    for index, (column, unit) in matches.items():
        if not unit or column.name not in plain:  # beside "Price", "Price (old)" is the user's own
            claim(header.columns, column.name, index)
            if unit and header.columns[column.name] == index:
                header.units[index] = unit, address(row, index)

    spread = spread_column(sheet)
    # The template's own two columns may stand empty beside those of the periods.
    narrow = [name for name in ("Period", spread) if name in header.columns]
    if periods and spread and not any(_has_cells(body, header.columns[name]) for name in narrow):
        locale = Locale(day_first=day_order(cells.values()), date1904=as_cells(grid).date1904)
        for index, cell in list(unmatched.items()):
            try:
                refuse_broken(cell)
                if period := periods.find(cell, locale):
                    claim(header.periods, period, index)
            except BadValue as error:
                refuse(index, str(error))
                del unmatched[index]
        for name in narrow if header.periods else ():
            label = header.units.pop(header.columns.pop(name), None)
            if label and name == spread:
                header.units.update(dict.fromkeys(header.periods.values(), label))

    # With no column named, a row of data might pass for the header of a wide table.
    if not matches and (len(header.periods) < 2 or any(map(looks_numeric, unmatched.values()))):
        names = ", ".join(column.name for column in sheet.columns)
        refuse(min(cells), f"No header row was found. Put these headers above the data: {names}.")
        return None
    if not body:
        return None
    missing = _missing_columns(sheet, header)
    places = [*header.columns.values(), *header.periods.values()]
    unmatched |= {index: "" for index in range(min(places), max(places)) if index not in cells}
    matched = {name: address(row, index) for name, index in header.columns.items()}
    empty = [name for name, index in header.columns.items() if not _has_cells(body, index)]
    unread = UnreadColumns(sheet, title, matched, empty, list(missing), bool(header.periods), findings)
    for index, cell in unmatched.items():
        unread.report(address(row, index), cell, _below(body, index))
    for name in unread.missing:
        remedy = "Add it to this header row"
        if name == spread:
            remedy += ", or leave out Period and head a column with each period's name"
        refuse(min(cells), f"The column {name} is missing. {remedy}.")
    return None if missing else header


def _below(body: list[Sequence[object]], index: int) -> list[object]:
    return [cells[index] for cells in body if index < len(cells) and not is_blank(cells[index])]


def _has_cells(body: list[Sequence[object]], index: int) -> bool:
    return any(index < len(cells) and not is_blank(cells[index]) for cells in body)


def _missing_columns(sheet: Sheet, header: Header) -> list[str]:
    needed = [column.name for column in sheet.columns if column.required or sheet.name == "Settings"]
    implied = ("Period", spread_column(sheet)) if header.periods else ()
    return [name for name in needed if name not in header.columns and name not in implied]
