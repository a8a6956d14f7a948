"""From grids of raw cells to typed rows, by the schema."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..problems import Problem
from ..schema.declare import Sheet
from ..schema.sheets import SHEETS
from .grid import Grid, address, is_blank
from .headers import Header, find_header, match_sheets
from .names import fold
from .rows import Findings, Row, Tables
from .values import BadValue, not_in_this_version, parse


def read_tables(grids: Mapping[str, Grid], findings: Findings) -> Tables:
    """Rows for every sheet of the schema. A cell that cannot be read is reported and left out of its row."""
    titles = match_sheets(grids, findings)
    tables: Tables = {}
    for name, sheet in SHEETS.items():
        tables[name] = []
        if name not in titles:
            continue
        title = titles[name]
        periods = {fold(row["Period"]): row["Period"] for row in tables.get("Periods", ()) if "Period" in row}
        header = find_header(sheet, title, grids[title], periods, findings)
        if header is None:
            continue
        rows = _rows(sheet, title, grids[title], header, findings)
        if not sheet.reserved:
            tables[name] = list(rows)
        elif first := next(rows, None):
            message = f"{not_in_this_version(f'the {name} sheet')} Delete its rows or rename the sheet."
            findings.error(first.problem(sheet.columns[0].name, message))
    if not tables["Periods"] and not findings.has_errors:
        message = (
            "There are no periods to plan. List them on a sheet named Periods, with the columns Period and Length."
        )
        findings.error(Problem(titles.get("Periods", "Periods"), "A2" if "Periods" in titles else None, message))
    return tables


def _rows(sheet: Sheet, title: str, grid: Grid, header: Header, findings: Findings) -> Iterator[Row]:
    wide_columns = {period: header.columns | {"Quantity": index} for period, index in header.periods.items()}
    for number in sorted(grid):
        if number <= header.row:
            continue
        cells = grid[number]
        if not header.periods:
            row = _typed(sheet, Row(title, number, {}, header.columns), cells, findings)
            if row.values or row.unreadable:
                yield row
        for period, index in header.periods.items():
            if index < len(cells) and not is_blank(cells[index]):
                row = _typed(sheet, Row(title, number, {"Period": period}, wide_columns[period]), cells, findings)
                yield replace(row, borrowed={"Period": address(header.row, index)})


def _typed(sheet: Sheet, row: Row, cells: Sequence[object], findings: Findings) -> Row:
    for name, index in row.columns.items():
        if index >= len(cells) or is_blank(cells[index]):
            continue
        column = sheet.by_name[name]
        try:
            if column.reserved and not sheet.reserved:
                raise BadValue(f"{not_in_this_version(f'the column {name}')} Clear the cell.")
            row.values[name] = parse(cells[index], column)
        except BadValue as error:
            row.unreadable.add(name)
            findings.error(row.problem(name, str(error)))
    return row
