"""Writes changed input rows into a copy of the user's workbook, cell by cell, and leaves all else as it is."""

from __future__ import annotations

import math
from collections.abc import Mapping

from ...data.grid import Grid, address
from ...data.rows import Findings, Tables
from ...data.schema.sheets import SHEETS
from ..frames import input_tables
from ..parse.tables import read_tables
from ..template import InputTable, author_workbook
from ..xlsx.read import read_grids
from .cells import apply_edits
from .edits import SheetEdit, cell_value, edits_for, period_cells


def rewritten(package: bytes, grids: Mapping[str, Grid], before: Tables, after: Tables) -> tuple[bytes, list[str]]:
    """Returns the workbook with its input rows changed from `before` to `after`, and notes for the user."""
    edits = edits_for(grids, before, after)
    if any(edit.has_units for edit in edits):
        _convert(edits, apply_edits(package, edits, closing_up=False)[0])
    return apply_edits(package, edits, closing_up=True)


def _convert(edits: list[SheetEdit], trial: bytes) -> None:
    """Rescales the edits under headers such as "Initial (kg)", by the factor that reading back `trial` reveals."""
    tables = read_tables(read_grids(trial), Findings())
    read = {(row.sheet, row.cell(name)): row[name] for rows in tables.values() for row in rows for name in row.values}
    for edit in edits:
        for place, value in edit.cells.items():
            got = read.get((edit.title, address(*place)))
            if isinstance(value, float) and isinstance(got, float) and got and not math.isclose(got, value):
                edit.cells[place] = float(f"{value * value / got:.14g}")


def authored(grids: Mapping[str, Grid], before: Tables, after: Tables) -> bytes:
    """Returns a new workbook with the rows of `after` and the question sheets of `grids`."""
    periods = period_cells(before, after)
    tables = {name: table for name, table in input_tables(grids).items() if SHEETS[name].asks}
    for name, rows in after.items():
        headers = [column.name for column in SHEETS[name].columns if any(column.name in row for row in rows)]
        if rows:
            tables[name] = InputTable(headers, [[cell_value(row, h, periods) for h in headers] for row in rows])
    return author_workbook(tables)
