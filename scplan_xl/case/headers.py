"""Finds each input sheet, its header row and its columns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..problems import Problem
from ..schema.declare import Sheet
from ..schema.sheets import SHEETS
from .grid import Grid, address, is_blank
from .names import as_name, fold, fold_label, nearest
from .rows import Findings

_HEADER_WITHIN = 30  # filled rows searched for the header
_SHEETS_BY_LABEL = {fold_label(name): sheet for name, sheet in SHEETS.items()}


@dataclass(frozen=True)
class Header:
    row: int
    columns: dict[str, int]
    periods: dict[str, int]  # wide Demand only: period name to column index


def input_sheet(title: str) -> Sheet | None:
    return _SHEETS_BY_LABEL.get(fold_label(title))


def match_sheets(titles: Iterable[str], findings: Findings) -> dict[str, str]:
    """The workbook's title for each input sheet it has."""
    found: dict[str, str] = {}
    others = []
    for title in titles:
        sheet = input_sheet(title)
        if sheet is None:
            others.append(title)
        elif found.setdefault(sheet.name, title) != title:
            message = f'This sheet and "{found[sheet.name]}" both read as {sheet.name}. Rename one of them.'
            findings.error(Problem(title, "A1", message))
    for title in others:
        if meant := nearest(title, SHEETS.keys() - found.keys(), likeness=0.82):
            findings.warn(Problem(title, "A1", f'This sheet is not read. Did you mean to name it "{meant}"?'))
        elif findings.only_input:
            findings.warn(Problem(title, "A1", "This is not the name of an input sheet, so it is not read."))
    return found


def _filled(grid: Grid) -> list[int]:
    return sorted(number for number, cells in grid.items() if not all(map(is_blank, cells)))


def header_row(sheet: Sheet, grid: Grid) -> int | None:
    """The first of the top rows that names the most of the sheet's columns."""
    known = {fold_label(column.name) for column in sheet.columns}
    return max(_filled(grid)[:_HEADER_WITHIN], key=lambda n: len(known & set(map(_label, grid[n]))), default=None)


def find_header(sheet: Sheet, title: str, grid: Grid, periods: Mapping[str, str], findings: Findings) -> Header | None:
    """None if the sheet is empty or its header is unusable. `periods` is keyed by folded name."""
    row = header_row(sheet, grid)
    if row is None:
        return None
    known = {fold_label(column.name): column.name for column in sheet.columns}
    texts = {index: as_name(value) for index, value in enumerate(grid[row]) if not is_blank(value)}
    wide = sheet.name == "Demand" and not {"period", "quantity"} & set(map(fold_label, texts.values()))

    header = Header(row, {}, {})
    strangers = {}
    for index, text in texts.items():
        if fold_label(text) in known:
            place, name = header.columns, known[fold_label(text)]
        elif wide and fold(text) in periods:
            place, name = header.periods, periods[fold(text)]
        else:
            strangers[index] = text
            continue
        if place.setdefault(name, index) != index:
            message = f"{name} is also the header of {address(row, place[name])}. Delete or rename one column."
            findings.error(Problem(title, address(row, index), message))

    if not header.columns:
        names = ", ".join(column.name for column in sheet.offered or sheet.columns)
        message = f"No header row was found. Put these headers above the data: {names}."
        findings.error(Problem(title, address(row, min(texts)), message))
        return None
    body = [grid[number] for number in _filled(grid) if number > row]
    if not body:
        return None
    missing = _missing_columns(sheet, header)
    complete = not missing
    for index, text in strangers.items():
        below = [cells[index] for cells in body if index < len(cells)]
        _report_stranger(sheet, Problem(title, address(row, index), text), header, below, missing, findings)
    for name in missing:
        remedy = "Add it to this header row"
        if (sheet.name, name) == ("Demand", "Quantity"):
            remedy += ", or leave out Period and head one column of quantities with each period's name"
        findings.error(Problem(title, address(row, min(texts)), f"The column {name} is missing. {remedy}."))
    return header if complete else None


def _label(value: object) -> str:
    return fold_label(value) if isinstance(value, str) else ""


def _missing_columns(sheet: Sheet, header: Header) -> list[str]:
    needed = [column.name for column in sheet.columns if column.required or sheet.name == "Settings"]
    return [name for name in needed if name not in header.columns and not (name == "Quantity" and header.periods)]


def _report_stranger(
    sheet: Sheet,
    cell: Problem,
    header: Header,
    below: Sequence[object],
    missing: list[str],
    findings: Findings,
) -> None:
    """Users may keep columns of their own, but one that looks like ours must not be skipped in silence."""
    text = cell.message

    def problem(message: str) -> Problem:
        return Problem(cell.sheet, cell.cell, message)

    absent = [column.name for column in sheet.offered if column.name not in header.columns]
    without_unit = fold_label(re.sub(r"[(\[].*", "", text))
    exact = next((name for name in absent if fold_label(name) == without_unit), None)
    meant = exact or nearest(text, missing, likeness=0.6) or nearest(text, absent, likeness=0.75)
    meant = meant or next((name for name in absent if fold(text).startswith(fold(name))), None)
    if exact:
        findings.error(problem(f'Units in a header are not converted. Check the values, then name it "{exact}".'))
    elif meant in missing:
        findings.error(problem(f'The column {meant} is missing, and "{text}" is unknown. Did you mean "{meant}"?'))
    elif meant and not all(map(is_blank, below)):
        findings.warn(problem(f'The column "{text}" is not read. Did you mean "{meant}"?'))
    elif header.periods and any(isinstance(value, int | float) for value in below):
        findings.warn(problem(f'The column "{text}" is not read, because Periods does not list that name.'))
    elif findings.only_input and any(isinstance(value, int | float) for value in below):
        findings.warn(problem(f'The column "{text}" is not read, because {sheet.name} has no such column.'))
    if meant in missing:
        missing.remove(meant)
