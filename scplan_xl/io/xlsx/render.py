"""Renders one result sheet as a package of its own, from which it is copied into the user's workbook."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name, xl_rowcol_to_cell

from ...report.layout import Area, Link, Sheet, Table
from ..areas import address, areas, around, table_area
from . import charts
from .cells import CellLookup, sheet_data, values_of_type
from .markup import Element, ensure, serialise
from .package import Package
from .styles import Styles
from .text import escape, on_sheet

WORKSHEET = "xl/worksheets/sheet1.xml"
MARGINS = {"left": 0.5, "right": 0.5, "top": 0.6, "bottom": 0.7}  # inches
_MOST_LINKS = 65_530  # on one sheet; Excel calls a file with more damaged


def render(sheet: Sheet, styles: Styles, table_ids: Iterator[int], date1904: bool, code_name: str | None) -> Package:
    """Returns a package that holds only `sheet`, which must already be fitted and have its final names."""
    drawn = [chart for chart in sheet.charts if charts.drawable(chart)]
    cells, linked = CellLookup(sheet), list(values_of_type(sheet, Link))
    used = address(around([Area(0, 0, 0, 0), *areas(sheet)]))
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        worksheet = workbook.add_worksheet()
        _lay_out(worksheet, sheet, linked, used)
        _set_up_printing(worksheet, sheet)
        for chart in drawn:
            # Position 2: a filter that hides rows does not squash the chart.
            placing = {"object_position": 2, "x_offset": charts.OFFSET[0], "y_offset": charts.OFFSET[1]}
            worksheet.insert_chart(chart.row, chart.column, charts.draw(workbook, chart, cells, date1904), placing)
    package = Package(buffer.getvalue())

    for number, chart in enumerate(drawn, 1):
        root = package.xml(part := f"xl/charts/chart{number}.xml")
        charts.complete(root, chart, sheet.name, cells, date1904)
        package.write_xml(part, root)
    for number, table in enumerate(sheet.tables, 1):
        root = package.xml(part := f"xl/tables/table{number}.xml")
        _complete_table(root, table, next(table_ids))
        package.write_xml(part, root)

    root = package.xml(WORKSHEET)
    root.find("{*}dimension").set("ref", used)
    root.find("{*}sheetViews/{*}sheetView").attrib.pop("tabSelected")
    targets = {xl_rowcol_to_cell(row, column): link for row, column, link in linked}
    for element in root.iterfind("{*}hyperlinks/{*}hyperlink"):
        link = targets[element.get("ref")]
        element.attrib.pop("display", None)
        element.set("location", on_sheet(link.sheet, link.cell))
    if code_name:  # ties the sheet to its module in the user's VBA project
        ensure(root, "sheetPr").set("codeName", code_name)
    root.find("{*}sheetData").clear()
    before, _, after = serialise(root).partition(b"<sheetData/>")
    package.write(WORKSHEET, b"".join([before, *sheet_data(sheet, styles, date1904), after]))
    return package


def print_titles(sheet: Sheet) -> str:
    """Returns the formula for the rows and columns that every printed page repeats, or "" if there are none."""
    repeated = []
    if sheet.frozen_columns and sheet.pages_wide != 1:
        repeated.append(f"$A:${xl_col_to_name(sheet.frozen_columns - 1)}")
    if sheet.frozen_rows:
        repeated.append(f"$1:${sheet.frozen_rows}")
    return ",".join(on_sheet(sheet.name, titles) for titles in repeated)


def _lay_out(worksheet: Any, sheet: Sheet, linked: list[tuple[int, int, Link]], used: str) -> None:
    for column, width in sheet.widths.items():
        worksheet.set_column(column, column, min(width, 254), None, {"hidden": not width})
    for row, height in sheet.heights.items():  # charts are anchored by these
        worksheet.set_row(row, height)
    for cell in sheet.cells:
        if cell.span > 1:
            worksheet.merge_range(cell.row, cell.column, cell.row, cell.column + cell.span - 1, "")
    for table in sheet.tables:
        # One body row stands in for all, because XlsxWriter keeps a record of every cell that a table covers.
        options = {"style": "Table Style Light 1", "autofilter": table.filters}
        worksheet.add_table(table.row, table.column, table.row + 1, table_area(table).last_column, options)
    for row, column, _ in linked[:_MOST_LINKS]:
        worksheet.write_url(row, column, "internal:A1")  # a stand-in
    if sheet.frozen_rows or sheet.frozen_columns:
        worksheet.freeze_panes(sheet.frozen_rows, sheet.frozen_columns)
    if not sheet.gridlines:
        worksheet.hide_gridlines(2)
    if sheet.tab_colour:
        worksheet.set_tab_color("#" + sheet.tab_colour)
    worksheet.ignore_errors({"number_stored_as_text": used})  # a product may be called "1001"


def _set_up_printing(worksheet: Any, sheet: Sheet) -> None:
    if sheet.landscape:
        worksheet.set_landscape()
    else:
        worksheet.set_portrait()
    worksheet.fit_to_pages(sheet.pages_wide, 0)
    worksheet.set_margins(**MARGINS)
    worksheet.set_footer("&L&A&RPage &P of &N")  # &A is the sheet's name, so an "&" in it needs no escaping
    worksheet.set_h_pagebreaks(list(sheet.page_breaks))


def _complete_table(root: Element, table: Table, table_id: int) -> None:
    root.attrib.update({"id": str(table_id), "name": table.name, "displayName": table.name})
    for element in (root, *root.findall("{*}autoFilter")):
        element.set("ref", address(table_area(table)))
    for element, column in zip(root.find("{*}tableColumns"), table.columns, strict=True):
        element.set("name", escape(column.header).replace("\n", "_x000a_"))
