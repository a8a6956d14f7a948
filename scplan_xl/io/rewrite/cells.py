"""Edits the cells of input sheets in a package.

Rows and columns that go are closed up only on a plain sheet, on which nothing depends on where a cell stands.
Elsewhere they are emptied, so that every formula, chart and comment still means what it did.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from datetime import date

from xlsxwriter.utility import xl_cell_to_rowcol

from ...data.grid import address
from ...report import look
from ...report.layout import Sheet, Style
from ..xlsx.book import Tab, WorkbookPart
from ..xlsx.cells import display_style, stored_value
from ..xlsx.markup import Element, add, discard, local_name
from ..xlsx.ownership import marked_tabs
from ..xlsx.package import Package
from ..xlsx.render import WORKSHEET, render
from ..xlsx.styles import Styles
from ..xlsx.text import escape
from .edits import CellValue, SheetEdit
from .formulas import keep_values, refers_to

_Place = tuple[int, int]  # a row from 1, and a column from 0


def apply_edits(package: bytes, edits: Sequence[SheetEdit], closing_up: bool) -> tuple[bytes, list[str]]:
    book = WorkbookPart(Package(package))
    styles = Styles(book.package, book.part)
    tabs = {tab.title: tab for tab in book.tabs}
    kept = keep_values(book, edits)
    for edit in edits:
        editor = _SheetEditor(book, tabs.get(edit.title) or _new_tab(book, edit, styles), styles, edit)
        plain = closing_up and editor.is_plain() and not refers_to(book, edit.title)
        editor.change(plain)
    book.package.detach(book.part, book.package.related(book.part, "calcChain"))
    book.recalculate_on_load()
    styles.save()
    book.save(active=book.showing())
    note = f"Formulas that built on past periods or the old opening state are now values: {', '.join(kept[:5])}"
    return book.package.to_bytes(), [note + (f" and {len(kept) - 5:,} more." if kept[5:] else ".")] if kept else []


def _new_tab(book: WorkbookPart, edit: SheetEdit, styles: Styles) -> Tab:
    """Adds an empty input sheet before the result sheets."""
    empty = Sheet(edit.title, widths=dict.fromkeys(edit.span, 18.0), frozen_rows=1, gridlines=True)
    source = render(empty, styles, iter(()), book.date1904, None)
    results = marked_tabs(book.names)
    tab = book.add_tab(edit.title)
    book.attach(tab, book.package.add(WORKSHEET, source.read(WORKSHEET), source.content_type(WORKSHEET)))
    if first := next((other for other in book.tabs if other in results), None):
        book.tabs.insert(book.tabs.index(first), book.tabs.pop())
        first.element.addprevious(tab.element)
    return tab


def _place(reference: str) -> _Place:
    row, column = xl_cell_to_rowcol(reference)
    return row + 1, column


class _SheetEditor:
    def __init__(self, book: WorkbookPart, tab: Tab, styles: Styles, edit: SheetEdit) -> None:
        self._book, self._tab, self._styles, self._edit = book, tab, styles, edit
        self._root = book.package.xml(tab.part)
        self._data = self._root.find("{*}sheetData")
        self._rows: dict[int, Element] = {}
        self._cells: dict[_Place, Element] = {}
        number = 0
        for row in self._data.iterfind("{*}row"):
            number, column = int(row.get("r", number + 1)), -1
            self._rows[number] = row
            for cell in row.iterfind("{*}c"):
                column = _place(cell.get("r"))[1] if cell.get("r") else column + 1
                self._cells[number, column] = cell

    def is_plain(self) -> bool:
        """Returns whether rows and columns can be deleted: no formula, table, note or other data depends on them."""
        package, edit = self._book.package, self._edit
        if package.related(self._tab.part, "table", "threadedComment", "pivotTable"):
            return False
        anchored = ("mergeCells", "hyperlinks", "conditionalFormatting", "drawing")
        if any(local_name(part) in anchored for part in self._root) or self._data.find(".//{*}f") is not None:
            return False
        notes = (
            c for part in package.related(self._tab.part, "comments") for c in package.xml(part).iter("{*}comment")
        )
        first_gone = min(edit.columns_gone, default=edit.span.stop)
        if any((place := _place(note.get("ref")))[0] > edit.top or place[1] >= first_gone for note in notes):
            return False
        beside = (cell for (row, column), cell in self._cells.items() if row >= edit.top and column not in edit.span)
        return not any(map(len, beside))

    def change(self, plain: bool) -> None:
        edit = self._edit
        gone = [
            (row, column)
            for row, column in self._cells
            if (row in edit.rows_gone and column in edit.span) or (column in edit.columns_gone and row >= edit.top)
        ]
        for place, value in edit.cells.items():
            self._put(place, value)
        for place in gone:
            self._put(place, None)
        self._mend_tables()
        if not plain:
            filled = {row for (row, _), cell in self._cells.items() if len(cell)}
            for row in edit.rows_gone - filled:
                self._rows[row].set("hidden", "1")
        self._write(sorted(edit.rows_gone) if plain else [], sorted(edit.columns_gone) if plain else [])

    def _put(self, place: _Place, value: CellValue) -> None:
        if place not in self._cells and value is None:
            return
        if place[0] not in self._rows:
            self._rows[place[0]] = add(self._data, "row")
        like = self._cells.get(place)
        like = self._neighbour(place) if like is None else like
        style = self._column_style(place[1]) if like is None else like.get("s")
        was_number = like is not None and like.get("t", "n") == "n" and like.find("{*}v") is not None
        if like is None and place[0] == self._edit.top:
            style = str(self._styles.number(look.HEADER))
        elif isinstance(value, date) and not was_number:
            style = str(self._styles.number(display_style(value, Style(align="left"))))
        cell = self._cells[place] = add(self._rows[place[0]], "c", **({"s": style} if style else {}))
        content = stored_value(value, self._book.date1904)
        if isinstance(content, str):
            cell.set("t", "inlineStr")
            add(add(cell, "is"), "t").text = escape(content)
        elif content is not None:
            add(cell, "v").text = repr(content).removesuffix(".0")

    def _neighbour(self, place: _Place) -> Element | None:
        """Returns the cell whose style a new cell at `place` copies, if any."""
        (row, column), edit = place, self._edit
        new_column = (edit.top, column) in edit.cells
        if row == edit.top or (new_column and edit.columns_gone):
            return self._cells.get((row, column - 1))
        return None if new_column else self._cells.get((edit.top + 1, column))

    def _column_style(self, column: int) -> str | None:
        spans = self._root.iterfind("{*}cols/{*}col")
        return next((c.get("style") for c in spans if int(c.get("min")) <= column + 1 <= int(c.get("max"))), None)

    def _mend_tables(self) -> None:
        """Extends the sheet's Excel tables over the new rows, and gives emptied columns the header that they need."""
        package, edit = self._book.package, self._edit
        for part in package.related(self._tab.part, "table"):
            table = package.xml(part)
            (top, left), (bottom, right) = map(_place, table.get("ref").split(":"))
            if top != edit.top or left not in edit.span:
                continue
            for column, element in enumerate(table.iterfind("{*}tableColumns/{*}tableColumn"), left):
                if column in edit.columns_gone:
                    element.set("name", name := f"Past {column + 1}")
                    self._put((top, column), name)
            if not int(table.get("totalsRowCount", 0)):
                for element in (table, *table.iterfind("{*}autoFilter")):
                    element.set("ref", f"{address(top, left)}:{address(max(bottom, edit.last), right)}")
            package.write_xml(part, table)

    def _write(self, rows_gone: list[int], columns_gone: list[int]) -> None:
        self._data[:] = [
            row for number, row in sorted(self._rows.items()) if number not in self._edit.rows_gone or not rows_gone
        ]
        for number, row in self._rows.items():
            row[:] = []
            row.attrib.pop("spans", None)
            row.set("r", str(number - bisect_left(rows_gone, number)))
        for (number, column), cell in sorted(self._cells.items()):
            moved = columns_gone if number >= self._edit.top else []
            if column not in moved:
                cell.set("r", address(number - bisect_left(rows_gone, number), column - bisect_left(moved, column)))
                self._rows[number].append(cell)
        for dimension in self._root.findall("{*}dimension"):
            discard(dimension)
        self._book.package.write_xml(self._tab.part, self._root)
