"""Puts result sheets into the open workbook, in place of those of an earlier run.

Names and ownership are settled as for a file. Sheets, tables and names that stay are filled again, never deleted and
remade, since that would turn the user's references to them into #REF!. After an error, writing again is safe.
"""

from __future__ import annotations

import logging
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from ...data.grid import Grid
from ...report.layout import Link, Sheet, replaced_groups
from ..xlsx.arrange import Arrangement, arrange
from ..xlsx.cells import CellLookup, values_of_type
from ..xlsx.change_detection import with_change_detection
from ..xlsx.charts import drawable
from ..xlsx.ownership import GROUP_MARK, NAME_MARK, SHEET_MARK, Ownership, name_mark, sheet_marks
from ..xlsx.text import on_sheet
from . import tables
from .cells import write_formulas, write_values
from .charts import draw
from .native import Native, Protected
from .ownership import read_ownership
from .platforms import native_for
from .regional_settings import RegionalSettings
from .styles import SheetFormatter
from .suspend import suspend_updates

MOST_LINKS = 500  # on one sheet; each is a call of its own
_VERY_HIDDEN = 2  # what xlwings gives for `visible` on Windows


def write_book(
    book: Any, sheets: Sequence[Sheet], inputs: Mapping[str, Grid], remove: Collection[str] = ()
) -> list[str]:
    """Writes the results and returns notes for the user. `inputs` were planned. Raises Busy and Protected."""
    native = native_for(book)
    notes: list[str] = []
    with suspend_updates(native.app):
        old = read_ownership(native, replaced_groups(sheets, remove), notes)
        new = arrange(old, with_change_detection(sheets, lambda: inputs), notes)
        if new.sheets or old.tabs:
            front = native.app.books.active.name
            _Writer(native, old, new, notes).write(show=bool(sheets))
            with suppress(Exception):
                native.app.books[front].impl.activate()
        # Excel cannot know that our worksheet functions depend on the results, so not even F9 would bring them along.
        with suppress(Exception):
            if sheets and old.references.calls_addin:
                native.calculate_all()
    return notes


class _Writer:
    def __init__(self, native: Native, old: Ownership, new: Arrangement, notes: list[str]) -> None:
        self._native, self._old, self._new, self._notes = native, old, new, notes
        self._book = native.book
        self._regional = RegionalSettings(native)
        self._date1904 = native.date1904()
        self._worksheets = {tab.title: tab.element for tab in old.tabs}
        self._refused: dict[str, None] = {}

    def write(self, show: bool) -> None:
        old, sheets = self._old, self._new.sheets
        self._check_protection()
        kept = [table.name for table in tables.reusable(old, sheets)]
        rebuilt = {table.name for sheet in sheets for table in sheet.tables} & {table.name for table in old.tables}
        self._book.impl.activate()  # xlwings' own would also move windows, and on macOS ask to control System Events
        with tables.reentering_formulas(self._native, old, sorted(rebuilt - {*kept}), self._notes):
            if sheets:
                self._select_own()
            self._clear(kept)
            for sheet in sheets:
                self._fill(sheet, kept)
        if self._new.cell_names:
            self._select_own()
            self._name_cells()
        for sheet in reversed(sheets):  # so that the hidden sheet is calculated before those that read it
            if not write_formulas(self._native, self._worksheets[sheet.name], sheet, self._date1904):
                self._refused["live formulas"] = None
        for sheet in sheets:
            self._format(sheet)
        if show:
            self._worksheets[sheets[0].name].visible = True
            self._worksheets[sheets[0].name].impl.activate()
        if self._refused:
            self._notes.append(f"The figures are complete, but Excel refused some {', '.join(self._refused)}.")

    def _check_protection(self) -> None:
        if self._worksheets.keys() != {sheet.name for sheet in self._new.sheets} and self._native.protected():
            raise Protected("The workbook is protected. Turn that off under Review > Protect Workbook.")
        for worksheet in self._worksheets.values():
            self._native.require_unprotected(worksheet)

    def _select_own(self) -> None:
        """Selects a single sheet, a result sheet if there is one.

        With sheets grouped, Excel adds one for each and refuses tables. And while a copy of a result sheet is active,
        it changes the names of that copy in place of the workbook's.
        """
        with suppress(Exception):
            next(filter(_is_shown, chain(self._worksheets.values(), self._book.sheets))).impl.select()

    def _clear(self, kept: list[str]) -> None:
        titles = {sheet.name for sheet in self._new.sheets}
        current = {*self._new.cell_names, *(NAME_MARK + name for name in self._new.cell_names)}
        for name in reversed(self._old.bookkeeping):  # from the end, as each is known by its position
            is_stray = name.name in (SHEET_MARK, GROUP_MARK) and name.scope not in self._old.tabs
            if is_stray or (not name.scope and name.name not in current):
                name.element.delete()
        for title in list(self._worksheets):
            if title in titles:
                tables.clear_sheet(self._native, self._worksheets[title], kept)
            else:
                self._worksheets.pop(title).delete()

    def _fill(self, sheet: Sheet, kept: list[str]) -> None:
        if sheet.name not in self._worksheets:
            last = next(filter(_is_shown, reversed(list(self._book.sheets))))
            self._book.sheets.add(sheet.name, after=last)
            self._worksheets[sheet.name] = self._book.sheets[sheet.name]
            for mark, formula in sheet_marks(sheet.name, sheet.group).items():
                self._native.define(mark, formula, self._worksheets[sheet.name], hidden=True)
        worksheet = self._worksheets[sheet.name]
        tables.resize(worksheet, sheet, kept)
        write_values(worksheet, sheet, self._date1904)
        tables.add_missing(worksheet, sheet, kept)
        if sheet.hidden and _is_shown(worksheet):
            worksheet.visible = False

    def _name_cells(self) -> None:
        before = {name.name: name.formula.replace("'", "") for name in self._old.bookkeeping if not name.scope}
        for name, formula in self._new.cell_names.items():
            if NAME_MARK + name not in before:
                self._native.define(NAME_MARK + name, name_mark(self._new.name_groups[name]), hidden=True)
            if before.get(name) != formula.replace("'", ""):
                self._native.define(name, formula)

    def _format(self, sheet: Sheet) -> None:
        native, worksheet = self._native, self._worksheets[sheet.name]
        with self._optional("links"):  # first, because a link brings a style of its own
            for row, column, link in islice(values_of_type(sheet, Link), MOST_LINKS):
                native.link(worksheet.range(xl_rowcol_to_cell(row, column)), on_sheet(link.sheet, link.cell))
        formatter = SheetFormatter(native, self._regional, worksheet)
        with self._optional("formats"):
            formatter.apply_styles(sheet)
        with self._optional("formats"):
            formatter.set_sizes(sheet)
        with self._optional("frozen panes"):
            if _is_shown(worksheet):
                worksheet.impl.activate()
                native.set_view(worksheet, sheet)
        cells = CellLookup(sheet)
        for chart in filter(drawable, sheet.charts):
            with self._optional("chart settings"):
                draw(native, self._regional, worksheet, chart, cells, self._date1904)
        with suppress(Exception):  # a computer without a printer has no page set-up
            if not sheet.hidden:
                native.set_printing(worksheet, sheet)

    @contextmanager
    def _optional(self, what: str) -> Iterator[None]:
        """Logs and notes an error instead of raising it, so that a failure of formatting does not lose the plan."""
        try:
            yield
        except Exception:
            logging.getLogger(__name__).exception("Excel refused some %s", what)
            self._refused[what] = None


def _is_shown(worksheet: Any) -> bool:
    return worksheet.visible not in (False, _VERY_HIDDEN)
