"""Works out which cells have to change so that the input sheets hold the changed rows."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import count

from ...data.grid import Grid, Padded, is_blank
from ...data.names import as_name
from ...data.rows import Findings, Row, Tables
from ...data.schema.declare import Sheet
from ...data.schema.sheets import SHEETS
from ...data.sheet_names import input_sheet
from ..parse.columns import match_column, spread_column
from ..parse.headers import header_row
from ..parse.raw_table import RawTable
from ..parse.tables import read_with_layout

CellValue = str | float | date | None


@dataclass
class SheetEdit:
    """The changes to one input sheet. Rows count from 1 and columns from 0, as they are before any is removed."""

    sheet: Sheet
    title: str
    top: int  # the header's row
    span: range  # the table's columns, the user's own among them
    last: int  # the table's last row
    has_units: bool = False
    cells: dict[tuple[int, int], CellValue] = field(default_factory=dict)  # None clears one
    rows_gone: set[int] = field(default_factory=set)
    columns_gone: set[int] = field(default_factory=set)


def edits_for(grids: Mapping[str, Grid], before: Tables, after: Tables) -> list[SheetEdit]:
    layout = read_with_layout(grids, Findings())[1]
    periods = period_cells(before, after)
    past = {row["Period"] for row in before["Periods"]} - {row["Period"] for row in after["Periods"] if row.cells}
    edits = []
    for name, rows in after.items():
        titles = [title for title in grids if input_sheet(title) is SHEETS[name]]
        title = layout[name].title if name in layout else next(iter(titles), name)
        editor = _Editor(SHEETS[name], title, grids.get(title, {}), layout.get(name), periods, past)
        editor.change([row for row in before[name] if row.cells], rows)
        if editor.edit.cells or editor.edit.rows_gone or editor.edit.columns_gone:
            if editor.is_the_users:
                raise LookupError(f'"{title}" has the name of an input sheet, but other contents')
            edits.append(editor.edit)
    return edits


def period_cells(before: Tables, after: Tables) -> dict[str, CellValue]:
    """Maps each period's name to a number or date, if that is how the Periods sheet holds its periods."""
    like = before["Periods"][-1].raw("Period")
    cells: dict[str, CellValue] = {}
    for name in (row["Period"] for row in after["Periods"]):
        if isinstance(like, date):
            cells[name] = datetime.fromisoformat(name) if name[:4].isdigit() and name[4:5] == "-" else name
        elif isinstance(like, float | int) and not isinstance(like, Padded) and name.isdigit():
            cells[name] = float(name) if as_name(float(name)) == name else name
    return cells


def cell_value(row: Row, column: str, periods: Mapping[str, CellValue]) -> CellValue:
    value = row.get(column)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(value)
    typed: CellValue = periods.get(value, value) if column == "Period" else value
    return typed


class _Editor:
    def __init__(
        self,
        sheet: Sheet,
        title: str,
        grid: Grid,
        table: RawTable | None,
        periods: Mapping[str, CellValue],
        past: set[str],
    ) -> None:
        self._grid, self._periods = grid, periods
        top = table.header.row if table else header_row(sheet, grid) or 1
        named = (match_column(as_name(cell), sheet.columns) for cell in grid.get(top, ()))
        empty = {match[0].name: index for index, match in enumerate(named) if match}  # of a sheet without rows
        self._columns = dict(table.header.columns) if table else empty
        self.is_the_users = table is None and any(n > top or not empty for n, cells in grid.items() if any(cells))
        by_period = table.header.periods if table else {}
        self._spread = spread_column(sheet) if by_period else None
        self._by_period = {name: index for name, index in by_period.items() if name not in past}
        units = bool(table and table.header.units) or sheet.name == "Settings"
        self.edit = SheetEdit(
            sheet,
            title,
            top,
            _span(grid.get(top, ()), table.columns if table else empty.values()),
            max(top, *grid, 0),
            units,
        )
        self.edit.columns_gone = {index for name, index in by_period.items() if name in past}
        if table is None and not grid:
            for column in sheet.columns:
                self._column(column.name, column.name, self._columns)

    def change(self, before: list[Row], after: list[Row]) -> None:
        def place(row: Row) -> tuple[int, object]:
            return row.number, row.columns.get(self._spread or "")

        old = {place(row): row for row in before}
        for row in after:
            if not row.cells:
                self._add(row)
                continue
            was = old.pop(place(row))
            for column in {**was.values, **row.values}:
                if was.get(column) != row.get(column):
                    self._put(row.number, row, column)
        for number, column_index in old:
            if not isinstance(column_index, int):
                self.edit.rows_gone.add(number)
            elif column_index not in self.edit.columns_gone:
                self.edit.cells[number, column_index] = None

    def _add(self, row: Row) -> None:
        if self._spread and row.number:
            self._put(row.number, row, self._spread)
            return
        self.edit.last += 1
        for column in row.values:
            if not (self._spread and column == "Period"):
                self._put(self.edit.last, row, column)

    def _put(self, number: int, row: Row, column: str) -> None:
        if column == self._spread:
            index = self._column(row["Period"], cell_value(row, "Period", self._periods), self._by_period)
        else:
            index = self._column(column, column, self._columns)
        self.edit.cells[number, index] = cell_value(row, column, self._periods)

    def _column(self, name: str, header: CellValue, known: dict[str, int]) -> int:
        """Returns a column's index. A missing one is added in the first column that is empty from the header down."""
        edit = self.edit
        if name not in known:
            taken = {index for _, index in edit.cells}
            rows = (cells for number, cells in self._grid.items() if number >= edit.top)
            taken |= {index for cells in rows for index, cell in enumerate(cells) if not is_blank(cell)}
            known[name] = next(index for index in count(edit.span.stop) if index not in taken)
            edit.cells[edit.top, known[name]] = header
            edit.span = range(edit.span.start, edit.span.stop + (known[name] == edit.span.stop))
        return known[name]


def _span(cells: Sequence[object], ours: Collection[int]) -> range:
    """Returns the table's columns: `ours`, and the adjoining ones that are filled in the header row `cells`."""
    if not ours:
        return range(0)
    first, last = min(ours), max(ours)
    while first and not is_blank(cells[first - 1]):
        first -= 1
    while last + 1 < len(cells) and not is_blank(cells[last + 1]):
        last += 1
    return range(first, last + 1)
