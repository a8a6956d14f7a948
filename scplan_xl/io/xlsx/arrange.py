"""Decides what this run writes, and under which names, given what the workbook already holds.

Whatever the user refers to outlives the result it held. Excel can take a formula that names a missing table or
column for damage, so those stay behind, empty.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlsxwriter.utility import xl_rowcol_to_cell

from ...data.grid import MAX_COLUMNS
from ...report.layout import Cell, Column, Formula, Link, Sheet, Style, Table, Value
from ..areas import areas, overlap, table_area
from .book import Tab
from .fit import fit
from .naming import NameAllocator, name_variant, title_variant
from .ownership import Ownership
from .text import on_sheet

NO_RESULT = "This run has no such result. The sheet is kept because other parts of the workbook refer to it."
_QUOTED_TITLE = re.compile("'(?:[^']|'')+'!")
_RESERVED_TITLE = "History"  # Excel's own, for tracked changes


@dataclass(frozen=True)
class Arrangement:
    sheets: list[Sheet]  # fitted, and under their final names
    cell_names: dict[str, str]  # name → formula
    name_groups: dict[str, str]


def arrange(old: Ownership, wanted: Sequence[Sheet], notes: list[str]) -> Arrangement:
    sheets = _titled(old, [fit(sheet, notes) for sheet in wanted], notes)
    _name_tables(old, sheets, notes)
    groups = dict(old.name_groups)
    cell_names = _name_cells(old, sheets, groups, notes)
    _keep_what_is_referred_to(old, sheets, cell_names, notes)
    return Arrangement(sheets, cell_names, groups)


def _titled(old: Ownership, sheets: list[Sheet], notes: list[str]) -> list[Sheet]:
    users = {tab.title.casefold(): tab.title for tab in old.users_tabs}
    allocator = NameAllocator(title_variant, [*users, _RESERVED_TITLE], [tab.title for tab in old.tabs])
    titled = []
    for sheet in sheets:
        title = allocator.give(sheet.name)
        if theirs := users.get(title_variant(sheet.name, 0).casefold()):
            notes.append(f'The sheet "{theirs}" is yours, so that result is on "{title}".')
        titled.append(replace(sheet, name=title))
    moved = {sheet.name: final.name for sheet, final in zip(sheets, titled, strict=True) if sheet.name != final.name}
    return [_following(sheet, moved) for sheet in titled] if moved else titled


def _following(sheet: Sheet, moved: dict[str, str]) -> Sheet:
    """Returns the sheet with its formulas and links redirected to the result sheets whose titles have changed."""

    def follow(value: Value) -> Value:
        if isinstance(value, Link):
            return replace(value, sheet=moved.get(value.sheet, value.sheet))
        if isinstance(value, Formula):
            return replace(value, text=_QUOTED_TITLE.sub(lambda title: spelled.get(title[0], title[0]), value.text))
        return value

    spelled = {on_sheet(wanted, ""): on_sheet(given, "") for wanted, given in moved.items()}
    cells = [replace(cell, value=follow(cell.value)) for cell in sheet.cells]
    tables = [replace(table, rows=[list(map(follow, row)) for row in table.rows]) for table in sheet.tables]
    return replace(sheet, cells=cells, tables=tables)


def _name_tables(old: Ownership, sheets: list[Sheet], notes: list[str]) -> None:
    users = {table.name.casefold() for table in old.users_tables}
    users |= {name.name.casefold() for name in old.users_names}
    allocator = NameAllocator(name_variant, [*users, *old.cell_names], [table.name for table in old.tables])
    for sheet in sheets:
        for position, table in enumerate(sheet.tables):
            # A table with no room for a column that the user needs leaves its name to an empty stand-in.
            name = allocator.give(table.name)
            while not (named := _with_needed_columns(replace(table, name=name), sheet, old, notes)):
                given_up, name = name, allocator.give(table.name)
                notes.append(f'The result table "{given_up}" has other columns now, and is called "{name}".')
            if name_variant(table.name, 0).casefold() in users:
                notes.append(f'The name "{table.name}" is yours, so that result table is called "{named.name}".')
            sheet.tables[position] = named


def _with_needed_columns(table: Table, sheet: Sheet, old: Ownership, notes: list[str]) -> Table | None:
    headers = {column.header.casefold() for column in table.columns}
    lost = [
        header
        for earlier in old.tables
        if earlier.name == table.name
        for header in earlier.headers
        if header.casefold() not in headers and old.references.to_column(table.name, header)
    ]
    if not lost:
        return table
    extra = table_area(replace(table, column=table.column + len(table.columns), columns=list(map(Column, lost))))
    if extra.last_column >= MAX_COLUMNS or any(overlap(extra, area) for area in areas(sheet)):
        return None
    notes.extend(_kept(f'column "{header}" in the table "{table.name}"', "left empty") for header in lost)
    kept = (Column(header, header_style=table.columns[-1].header_style) for header in lost)
    return replace(table, columns=[*table.columns, *kept])


def _name_cells(old: Ownership, sheets: list[Sheet], groups: dict[str, str], notes: list[str]) -> dict[str, str]:
    # A name scoped to one sheet is no obstacle. Excel makes such names whenever a result sheet is copied.
    users = {name.name.casefold() for name in old.users_names if not name.scope}
    users |= {table.name.casefold() for table in old.users_tables}
    tables = [table.name for sheet in sheets for table in sheet.tables] + [table.name for table in old.tables]
    allocator = NameAllocator(name_variant, [*users, *tables], old.cell_names)
    formulas = {}
    given: dict[Value, str] = {}
    clashes = []
    for sheet in sheets:
        for cell in sheet.cells:
            if cell.name:
                name = given[cell.name] = allocator.give(cell.name)
                groups[name] = sheet.group
                formulas[name] = on_sheet(sheet.name, xl_rowcol_to_cell(cell.row, cell.column, True, True))
                if name_variant(cell.name, 0).casefold() in users:
                    clashes.append(f'The name "{cell.name}" is yours, so that result cell is called "{name}".')
        sheet.cells = [replace(c, value=given.get(c.value, c.value)) if c.quotes_name else c for c in sheet.cells]
    notes += clashes if len(clashes) < 3 else [f"{clashes[0]} The same goes for {len(clashes) - 1} more names."]
    return formulas


def _keep_what_is_referred_to(old: Ownership, sheets: list[Sheet], names: dict[str, str], notes: list[str]) -> None:
    by_title = {sheet.name: sheet for sheet in sheets}

    def keep(tab: Tab) -> Sheet:
        if tab.title not in by_title:
            by_title[tab.title] = Sheet(tab.title, [Cell(0, 0, NO_RESULT, Style(italic=True))], group=old.groups[tab])
            sheets.append(by_title[tab.title])
            notes.append(_kept(f'sheet "{tab.title}"', "left empty"))
        return by_title[tab.title]

    for tab in old.tabs:
        if tab.title not in by_title and old.references.to_sheet(tab.title):
            keep(tab)
    for name, home in old.cell_names.items():
        if name not in names and old.references.to_name(name):
            names[name] = "#N/A"  # its old cell may hold some other figure by now
            notes.append(_kept(f'cell "{name}"', "kept and gives #N/A"))
            if home:
                keep(home)
    written = {table.name for sheet in sheets for table in sheet.tables}
    for table in old.tables:
        if table.name not in written and old.references.to_name(table.name):
            sheet = keep(table.tab)
            column = max((area.last_column + 2 for area in areas(sheet) if area.last_row >= 2), default=0)
            sheet.tables.append(Table(table.name, 2, column, list(map(Column, table.headers)), []))
            notes.append(_kept(f'table "{table.name}" with the columns it had', "left empty"))


def _kept(what: str, fate: str) -> str:
    return f"This run has no {what}. Your workbook refers to it, so it is {fate}."
