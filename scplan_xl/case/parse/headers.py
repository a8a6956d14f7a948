"""Finds a sheet's header row and its columns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from ...problems import Problem
from ...schema.declare import Column, Sheet, Type
from ..grid import ErrorValue, Grid, Uncalculated, address, as_cells, is_blank
from ..names import as_name, fold, fold_label, nearest, says_total
from ..rows import Findings
from ..values import BadValue, is_number, looks_numeric, refuse_broken
from ..values.locales import Locale, day_order
from ..values.period_names import PeriodNames
from ..values.units import read_unit

_HEADER_WITHIN = 100  # filled rows searched for the header


@dataclass(frozen=True)
class Header:
    row: int
    columns: dict[str, int] = field(default_factory=dict)
    periods: dict[str, int] = field(default_factory=dict)  # in a wide table: period name to column index
    units: dict[int, tuple[str, str]] = field(default_factory=dict)  # by column index: the unit and its cell


def spread_column(sheet: Sheet) -> str | None:
    """The column that a wide table spreads over the periods: the one number that a row needs."""
    if "Period" not in sheet.by_name or sheet.by_name["Period"].refers != "Periods":
        return None
    needed = [column.name for column in sheet.columns if column.required and column.type is Type.NUMBER]
    return "Quantity" if "Quantity" in sheet.by_name else needed[0] if len(needed) == 1 else None


def labelled(text: str, columns: Iterable[Column]) -> tuple[Column, str] | None:
    """The column that a header names, and the unit that follows its name."""
    by_label = {fold_label(column.name): column for column in columns}
    if column := by_label.get(fold_label(text)):
        return column, ""
    for cut in reversed([match.start() for match in re.finditer(r"[\W_]", text[:80])]):
        if column := by_label.get(fold_label(text[:cut])):
            rest = " ".join(text[cut:].split()).strip(" ,:*_-")
            if rest[:1] in "([{（":
                return column, rest[1:-1].strip() if rest[-1:] in ")]}）" else rest
            unit = read_unit(rest)
            telling = any(word.kind != "any unit" for word in (*unit.above, *unit.below))
            if unit.known and telling and column.type in (Type.NUMBER, Type.WHOLE):
                return column, rest
    return None


def _filled(grid: Grid) -> Iterable[int]:
    return (number for number in sorted(grid) if not all(map(is_blank, grid[number])))


def header_row(sheet: Sheet, grid: Grid, periods: PeriodNames | None = None) -> int | None:
    """The first of the top rows that names the most of the sheet's columns, and then the most periods."""
    spread = spread_column(sheet)

    def columns_in(number: int) -> set[str]:
        found = (labelled(as_name(cell), sheet.columns) for cell in grid[number] if isinstance(cell, str))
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
    """None if the sheet is empty or its header is unusable. Without `periods` the table cannot be wide."""
    row = header_row(sheet, grid, periods)
    if row is None:
        return None
    cells = {index: value for index, value in enumerate(grid[row]) if not is_blank(value)}
    header = Header(row)

    def refuse(index: int, message: str) -> None:
        findings.error(Problem(title, address(row, index), message))

    def claim(place: dict[str, int], name: str, index: int) -> None:
        if place.setdefault(name, index) != index:
            refuse(index, f"{name} is also the header of {address(row, place[name])}. Delete or rename one column.")

    matches = {index: match for index, cell in cells.items() if (match := labelled(as_name(cell), sheet.columns))}
    plain = {column.name for column, unit in matches.values() if not unit}
    strangers = dict(cells)
    for index, (column, unit) in matches.items():
        if not unit or column.name not in plain:  # beside "Price", "Price (old)" is the user's own
            claim(header.columns, column.name, index)
            del strangers[index]
            if unit and header.columns[column.name] == index:
                header.units[index] = unit, address(row, index)

    spread = spread_column(sheet)
    body = [grid[number] for number in _filled(grid) if number > row]
    # The template's own two columns may stand empty beside those of the periods.
    narrow = [name for name in ("Period", spread) if name in header.columns]
    if periods and spread and not any(_has_cells(body, header.columns[name]) for name in narrow):
        locale = Locale(day_first=day_order(cells.values()), date1904=as_cells(grid).date1904)
        for index, cell in list(strangers.items()):
            try:
                refuse_broken(cell)
                if not (period := periods.find(cell, locale)):
                    continue
                claim(header.periods, period, index)
            except BadValue as error:
                refuse(index, str(error))
            del strangers[index]
        for name in narrow if header.periods else ():
            label = header.units.pop(header.columns.pop(name), None)
            if label and name == spread:
                header.units.update(dict.fromkeys(header.periods.values(), label))

    # With no column named, a row of data might pass for the header of a wide table.
    if not matches and (len(header.periods) < 2 or any(map(looks_numeric, strangers.values()))):
        names = ", ".join(column.name for column in sheet.columns)
        refuse(min(cells), f"No header row was found. Put these headers above the data: {names}.")
        return None
    if not body:
        return None
    missing = _missing_columns(sheet, header)
    complete = not missing
    places = [*header.columns.values(), *header.periods.values()]
    strangers |= {index: "" for index in range(min(places), max(places)) if index not in cells}
    empty = [name for name, index in header.columns.items() if not _has_cells(body, index)]
    for index, cell in strangers.items():
        below = _below(body, index)
        if below and (meant := _rival(sheet, as_name(cell), below, empty)) and meant in header.columns:
            place = address(row, header.columns[meant])
            message = f'The column "{as_name(cell)}" is not read. If it is meant as {meant}, move it to {place}.'
            findings.warn(Problem(title, address(row, index), message))
            continue
        _report_stranger(sheet, Problem(title, address(row, index), ""), cell, header, below, missing, findings)
    for name in missing:
        remedy = "Add it to this header row"
        if name == spread:
            remedy += ", or leave out Period and head a column with each period's name"
        refuse(min(cells), f"The column {name} is missing. {remedy}.")
    return header if complete else None


def _below(body: list[Sequence[object]], index: int) -> list[object]:
    return [cells[index] for cells in body if index < len(cells) and not is_blank(cells[index])]


def _has_cells(body: list[Sequence[object]], index: int) -> bool:
    return any(index < len(cells) and not is_blank(cells[index]) for cells in body)


def _rival(sheet: Sheet, text: str, below: Sequence[object], empty: list[str]) -> str | None:
    """The column of ours that this one may be meant to replace, as when it is pasted beside the template's."""
    if match := labelled(text, sheet.columns):
        return match[0].name if match[0].name in empty or read_unit(match[1]).known else None
    return nearest(text, empty, likeness=0.75) if text and any(map(looks_numeric, below)) else None


def _missing_columns(sheet: Sheet, header: Header) -> list[str]:
    needed = [column.name for column in sheet.columns if column.required or sheet.name == "Settings"]
    implied = ("Period", spread_column(sheet)) if header.periods else ()
    return [name for name in needed if name not in header.columns and name not in implied]


def _report_stranger(
    sheet: Sheet,
    place: Problem,
    cell: object,
    header: Header,
    below: Sequence[object],
    missing: list[str],
    findings: Findings,
) -> None:
    """Users may keep columns of their own, but one that looks like ours must not be skipped in silence."""

    def problem(message: str) -> Problem:
        return Problem(place.sheet, place.cell, message)

    text = as_name(cell)
    if not text or isinstance(cell, ErrorValue | Uncalculated):
        if any(map(is_number, below)):
            findings.warn(problem("This column has numbers but no header, so it is not read."))
        return
    absent = [column.name for column in sheet.columns if column.name not in header.columns]
    bare = re.sub(r"(?<=.)[(\[].*", "", text)
    meant = nearest(bare, missing, likeness=0.6) or nearest(bare, absent, likeness=0.75)
    meant = meant or next((name for name in absent if fold(text).startswith(fold(name))), None)
    if not meant and any(map(looks_numeric, below)):  # such as "Cost" or "Unit price" for Unit cost
        word = re.sub("^(unit)?price$", "cost", fold_label(bare))
        meant = next((name for name in absent if fold_label(name) == f"unit{word}"), None)
    if meant in missing:
        findings.error(problem(f'The column {meant} is missing, and "{text}" is unknown. Did you mean "{meant}"?'))
        missing.remove(meant)
    elif meant and below:
        findings.warn(problem(f'The column "{text}" is not read. Did you mean "{meant}"?'))
    elif says_total(text) or not any(map(looks_numeric, below)):
        return
    elif header.periods:
        findings.warn(problem(f'The column "{text}" is not read, because Periods does not list that name.'))
    elif findings.only_input:
        findings.warn(problem(f'The column "{text}" is not read, because {sheet.name} has no such column.'))
