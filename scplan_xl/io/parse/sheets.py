"""Decides which sheets of a workbook are input.

A user's own sheet with the name of an input sheet gets a warning and no error, so that a workbook keeps opening when
the format gains a sheet.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ...data.grid import Grid, address, is_blank
from ...data.names import as_name, fold_label, loose, nearest
from ...data.rows import Findings
from ...data.schema.declare import Sheet, Type
from ...data.schema.sheets import SHEETS
from ...data.sheet_names import input_sheet
from ...data.values import BadValue, looks_numeric
from ...data.values.locales import UNKNOWN_LOCALE
from ...data.values.period_names import PeriodNames
from ...problems import Problem
from .columns import match_column, spread_column
from .headers import header_row
from .raw_table import RawTable

_ALWAYS_INPUT = ("Settings", "Periods", "Demand")  # a plan without them would only mislead


def match_sheets(titles: Iterable[str], findings: Findings) -> dict[str, str]:
    """Maps each input sheet's name to its title in the workbook. Question sheets such as Scenarios are left out."""
    found: dict[str, str] = {}
    others = []
    for title in titles:
        sheet = input_sheet(title)
        if sheet is None:
            others.append(title)
        elif not sheet.asks and found.setdefault(sheet.name, title) != title:
            message = f'This sheet and "{found[sheet.name]}" both read as {sheet.name}. Rename one of them.'
            findings.error(Problem(title, "A1", message))
    absent = [name for name, sheet in SHEETS.items() if name not in found and not sheet.asks]
    for title in others:
        # Such as "Demand 2027" or "Stock (2)".
        numbered = fold_label(title).strip("0123456789()")
        meant = next((name for name in absent if fold_label(name) == numbered), None)
        if meant := meant or nearest(title, absent, likeness=0.82):
            findings.warn(Problem(title, "A1", f'This sheet is not read. Did you mean to name it "{meant}"?'))
        elif findings.only_input:
            findings.warn(Problem(title, "A1", "This is not the name of an input sheet, so it is not read."))
    return found


def may_be_user_sheet(sheet: Sheet, grid: Grid, periods: PeriodNames) -> bool:
    """Returns whether the sheet has no input header, or only the first and no numbers, like a to-do list on Tasks."""
    top = header_row(sheet, grid, periods)
    if top is None or sheet.name in _ALWAYS_INPUT:
        return False
    named = {match[0] for cell in grid[top] if (match := match_column(as_name(cell), sheet.columns))}
    if not named:
        return True
    needs_figures = any(column.required and column.type is Type.NUMBER for column in sheet.columns)
    if named != {sheet.columns[0]} or sheet.columns[0].refers or not needs_figures:
        return False
    return not any(looks_numeric(cell) for cells in grid.values() for cell in cells)


def starts_with_known_names(sheet: Sheet, grid: Grid, tables: Collection[RawTable], periods: PeriodNames) -> bool:
    """Returns whether the first row has known names or periods, as an input table without a header does."""
    names = (row[index] for table in tables for row in table.rows.values() for index in table.names)
    known = {loose(as_name(name)) for name in names if name is not None}
    rows = ([cell for cell in grid[number] if not is_blank(cell)] for number in sorted(grid))
    least = min(2, sum(column.required for column in sheet.columns))  # a shorter row is a title
    first = next((cells for cells in rows if len(cells) >= least), [])
    if any(loose(as_name(cell)) in known for cell in first):
        return True
    if not spread_column(sheet):
        return False
    top = [cell for cell in grid[header_row(sheet, grid, periods) or min(grid)] if not is_blank(cell)]
    try:
        in_header = {periods.find(cell, UNKNOWN_LOCALE) for cell in top} - {None}
        return len(in_header) > 1 or any(periods.find(cell, UNKNOWN_LOCALE) for cell in first)
    except BadValue:  # a date that could be either of two periods
        return True


def warn_of_user_sheet(sheet: Sheet, title: str, grid: Grid, findings: Findings) -> None:
    top = header_row(sheet, grid) or 1
    first = next(index for index, cell in enumerate(grid[top]) if not is_blank(cell))
    needed = ", ".join(column.name for column in sheet.columns if column.required)
    message = (
        f"This sheet is not read, because it lacks the headers of {sheet.name} ({needed}). "
        "Add them if it is meant as input, or rename the sheet."
    )
    findings.warn(Problem(title, address(top, first), message))
