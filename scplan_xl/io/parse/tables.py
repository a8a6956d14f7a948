"""Runs the stages that turn raw cells into typed rows, the same for files, the open workbook, CSV and DataFrames.

The stages match sheets, find headers and rows, drop totals and notes, infer locales, and parse each cell.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

from ...data.grid import Grid
from ...data.rows import Findings, Row, Tables
from ...data.schema.declare import Sheet
from ...data.schema.sheets import SHEETS
from ...data.values.locales import Locale
from ...data.values.period_names import PeriodNames
from ...problems import Problem
from .cell_parser import CellParser
from .locale_inference import infer_locales
from .notes import drop_notes
from .raw_table import RawTable, find_table
from .settings import convert_settings
from .sheets import match_sheets, may_be_user_sheet, starts_with_known_names, warn_of_user_sheet
from .totals import drop_totals

_STATING_UNITS = ("Settings", "Periods", "Products")  # read before the others, in this order


def read_tables(grids: Mapping[str, Grid], findings: Findings) -> Tables:
    """Returns the typed rows of every input sheet. A cell that cannot be read is reported and left out of its row."""
    return read_with_layout(grids, findings)[0]


def read_with_layout(grids: Mapping[str, Grid], findings: Findings) -> tuple[Tables, dict[str, RawTable]]:
    """Returns the typed rows of every input sheet, and the raw tables in which they were found."""
    titles = match_sheets(grids, findings)
    found, periods = _find_tables(grids, titles, findings)
    _drop_totals_and_notes(found.values(), findings)
    locales = infer_locales(found.values(), findings)
    tables = _parse_cells(found, locales, CellParser(periods, findings), findings)
    if not tables["Periods"] and not findings.has_errors:
        message = (
            "There are no periods to plan. List them on a sheet named Periods, with the columns Period and Length."
        )
        findings.error(Problem(titles.get("Periods", "Periods"), "A2" if "Periods" in titles else None, message))
    return tables, found


def read_sheet(sheet: Sheet, title: str, grid: Grid, findings: Findings) -> list[Row]:
    """Returns the typed rows of a single sheet. It cannot be wide, and its units are not converted."""
    table = find_table(sheet, title, grid, None, findings)
    if table is None:
        return []
    _drop_totals_and_notes([table], findings)
    for index, (unit, cell) in table.header.units.items():
        if index in table.figures:
            message = f'"{unit}" is not converted on this sheet. Give its numbers in the workbook\'s own units.'
            findings.warn(Problem(title, cell, message))
    return list(CellParser(None, findings).rows(table, infer_locales([table], findings)[sheet.name]))


def _find_tables(
    grids: Mapping[str, Grid], titles: Mapping[str, str], findings: Findings
) -> tuple[dict[str, RawTable], PeriodNames]:
    """Finds each input sheet's table. Periods comes first, as its names may be the headers of other tables."""
    found: dict[str, RawTable] = {}
    periods = PeriodNames()
    doubtful = []
    for name in sorted(titles, key=lambda name: name != "Periods"):
        if may_be_user_sheet(SHEETS[name], grids[titles[name]], periods):
            doubtful.append(name)
        elif table := find_table(SHEETS[name], titles[name], grids[titles[name]], periods, findings):
            found[name] = table
            if name == "Periods":
                cells = (row[table.header.columns["Period"]] for row in table.rows.values())
                periods = PeriodNames((cell for cell in cells if cell is not None), table.grid.date1904)
    for name in doubtful:
        sheet, title, grid = SHEETS[name], titles[name], grids[titles[name]]
        if not starts_with_known_names(sheet, grid, found.values(), periods):
            warn_of_user_sheet(sheet, title, grid, findings)
        elif table := find_table(sheet, title, grid, periods, findings):
            found[name] = table
    return found, periods


def _parse_cells(
    found: Mapping[str, RawTable], locales: Mapping[str, Mapping[str, Locale]], parser: CellParser, findings: Findings
) -> Tables:
    tables: Tables = {name: [] for name in SHEETS}
    for name in dict.fromkeys((*_STATING_UNITS, *SHEETS)):
        rows = list(parser.rows(found[name], locales[name])) if name in found else []
        tables[name] = rows
        if name == "Settings":
            convert_settings(rows, parser, findings)
        elif name == "Periods":
            parser.converter.lengths = [row["Length"] for row in rows if "Length" in row]
        elif name == "Products":
            parser.converter.set_product_units(rows)
    return tables


def _drop_totals_and_notes(tables: Collection[RawTable], findings: Findings) -> None:
    drop_totals(tables, findings)
    for table in tables:
        drop_notes(table, tables, findings)
        if hidden := sorted(table.grid.hidden_rows & table.rows.keys()):
            message = (
                f"Hidden and filtered rows are planned like the others ({len(hidden)} here, from this one). "
                "Delete those that are not wanted."
            )
            findings.warn(table.problem(hidden[0], min(table.columns), message))
