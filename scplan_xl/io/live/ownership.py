"""Finds what earlier runs left in an open workbook, by the same marks as in a file."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import Any

from ...report.layout import Area
from ..areas import address
from ..xlsx.book import DefinedName, Tab
from ..xlsx.ownership import ExistingTable, Ownership, built_upon_note, marked_tabs
from ..xlsx.references import FormulaReferences
from .blocks import slices
from .native import Native, as_rows
from .read import contents

_EXCELS_OWN = ("Print_Titles", "Print_Area", "_FilterDatabase")
_TITLE_ROWS = re.compile(r"!\$1:\$\d+$")  # Print_Titles in any language


def read_ownership(native: Native, groups: Collection[str], notes: list[str]) -> Ownership:
    """Splits the open workbook into results and the user's own. Each `element` is an xlwings object."""
    book = native.book
    # By title, because on macOS a sheet that was found by position goes on meaning that position.
    tabs = {title: Tab(title, "", book.sheets[title]) for title in [sheet.name for sheet in book.sheets]}
    names = []
    for defined in book.names:
        scope, _, name = defined.name.rpartition("!")
        with suppress(Exception):  # Excel does not tell what some damaged names refer to
            title = scope[1:-1].replace("''", "'") if scope.startswith("'") else scope
            formula = defined.refers_to.removeprefix("=")
            if scope and (name in _EXCELS_OWN or _TITLE_ROWS.search(formula)):
                name = "_xlnm." + name  # as in a file, so that it does not count as the user's reference to the sheet
            names.append(DefinedName(name, formula, tabs.get(title), defined))
    due = [tab for tab, group in marked_tabs(names).items() if group in groups]
    tables = [
        ExistingTable(table.name, 0, _headers(native, table) if tab in due else [], tab)
        for tab in tabs.values()
        for table in tab.element.tables
    ]
    kept = [tab for tab in due if len(tab.element.pivot_tables)]
    notes.extend(built_upon_note(tab.title) for tab in kept)

    def references(ours: Sequence[Tab], users_names: Sequence[DefinedName]) -> FormulaReferences:
        in_cells = (text for tab in tabs.values() if tab not in ours for _, text in formulas(native, tab.element))
        return FormulaReferences((), [*in_cells, *(name.formula for name in users_names)])

    return Ownership(list(tabs.values()), names, tables, groups, references, kept)


def formulas(native: Native, sheet: Any) -> Iterator[tuple[Area, str]]:
    """Yields the cell and text of each formula on a sheet, except those that its protection hides."""
    for part in slices(contents(sheet)):
        try:
            block = as_rows(sheet.range(address(part)).formula)
        except Exception:
            if native.protected(sheet):
                continue
            raise
        for row, texts in enumerate(block, part.first_row):
            for column, text in enumerate(texts, part.first_column):
                if isinstance(text, str) and text.startswith("="):
                    yield Area(row, column, row, column), text


def _headers(native: Native, table: Any) -> list[str]:
    table.show_headers = True
    return [str(header) for header in native.values(table.header_row_range)[0]]
