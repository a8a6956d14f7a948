"""Implements `Native` for Excel on Windows, through its COM objects."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import Any

from xlwings import constants
from xlwings.utils import hex_to_rgb, rgb_to_int

from ...data.grid import ErrorValue
from ...report.layout import Sheet
from ..xlsx import charts
from ..xlsx.render import MARGINS
from .native import Native, Rows, as_rows

_ERROR_BASE = -2146828288  # COM gives an error cell as this plus its number, and every real number as a float
_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
    2050: "#CALC!",
}


class Windows(Native):
    def location(self) -> str:
        return str(self.book.api.FullName)

    def date1904(self) -> bool:
        return bool(self.book.api.Date1904)

    def protected(self, sheet: Any = None) -> bool:
        return bool(self.book.api.ProtectStructure if sheet is None else sheet.api.ProtectContents)

    def international(self, setting: str) -> str:
        index = getattr(constants.ApplicationInternational, "xl" + setting.title().replace("_", ""))
        settings = self.app.api.International  # pywin32 makes it a tuple or a method, depending on its binding
        return str(settings[index - 1] if isinstance(settings, tuple) else settings(index))

    def calculate_all(self) -> None:
        self.app.api.CalculateFull()

    def define(self, name: str, formula: str, sheet: Any = None, hidden: bool = False) -> None:
        (self.book if sheet is None else sheet).api.Names.Add(name, "=" + formula, not hidden)

    def redefinition(self, name: Any) -> Callable[[], None]:
        return partial(setattr, name.api, "RefersToR1C1", name.api.RefersToR1C1)

    def values(self, cells: Any) -> Rows:
        rows = as_rows(cells.raw_value)
        rounded = any(isinstance(value, Decimal) for row in rows for value in row)  # money comes with four decimals
        exact = as_rows(cells.api.Value2) if rounded else rows
        return [list(map(_value, *pair)) for pair in zip(rows, exact, strict=True)]

    def union(self, sheet: Any, address: str) -> Any:
        return sheet.range(address)

    def set_formulas(self, cells: Any, formulas: Rows) -> None:
        cells.api.Formula = formulas

    def set_local_format(self, holder: Any, code: str) -> None:
        holder.NumberFormatLocal = code

    def set_indent(self, cells: Any, level: int) -> None:
        cells.api.IndentLevel = level

    def link(self, cell: Any, target: str) -> None:
        cell.api.Hyperlinks.Add(Anchor=cell.api, Address="", SubAddress=target)

    def delete_table(self, table: Any) -> None:
        table.api.Delete()

    def reset_sizes(self, sheet: Any) -> None:
        used = sheet.used_range.api
        used.EntireRow.Hidden = False
        used.EntireRow.UseStandardHeight = True
        columns = sheet.api.Columns
        columns.Hidden = False
        columns.ColumnWidth = sheet.api.StandardWidth

    def set_view(self, sheet: Any, layout: Sheet) -> None:
        window = self.app.api.ActiveWindow
        window.FreezePanes = window.Split = False
        window.ScrollRow = window.ScrollColumn = 1  # a split counts from the first cell in view
        window.SplitRow, window.SplitColumn = layout.frozen_rows, layout.frozen_columns
        window.FreezePanes = bool(layout.frozen_rows or layout.frozen_columns)
        window.DisplayGridlines = layout.gridlines
        if layout.tab_colour:
            sheet.api.Tab.Color = _colour(layout.tab_colour)

    def set_printing(self, sheet: Any, layout: Sheet) -> None:
        setup = sheet.api.PageSetup
        try:
            self.app.api.PrintCommunication = False  # or each setting is a visit to the printer
            setup.Orientation = getattr(constants.PageOrientation, "xlLandscape" if layout.landscape else "xlPortrait")
            setup.Zoom = setup.FitToPagesTall = False
            setup.FitToPagesWide = layout.pages_wide or False
            for side, inches in MARGINS.items():
                setattr(setup, side.title() + "Margin", 72 * inches)
        finally:
            with suppress(Exception):  # it fails where there is no printer, and then it was never off
                self.app.api.PrintCommunication = True
        setup.PrintTitleRows = f"$1:${layout.frozen_rows}" if layout.frozen_rows else ""
        sheet.api.ResetAllPageBreaks()
        for row in layout.page_breaks:
            sheet.api.HPageBreaks.Add(sheet.range(f"A{row + 1}").api)

    def add_series(self, chart: Any, name: str, categories: Any, values: Any) -> None:
        series = chart.api[1].SeriesCollection().NewSeries()
        series.Values = values.api
        series.XValues = categories.api
        series.Name = name

    def delete_series(self, series: Any) -> None:
        series.api.Delete()

    def labels(self, axis: Any) -> Any:
        return axis.api.TickLabels

    def style_chart(self, chart: Any, bars: bool, scatter: bool) -> None:
        holder, drawn = chart.api
        across, along = chart.category_axis.api, chart.value_axis.api
        if not scatter:
            across.CategoryType = constants.CategoryType.xlCategoryScale
        across.TickLabelPosition = constants.TickLabelOrientation.xlTickLabelPositionLow
        across.HasMajorGridlines, along.HasMajorGridlines = False, True
        along.MajorGridlines.Border.Color = _colour(charts.GRID)
        for axis in (across, along):
            axis.MajorTickMark = constants.TickMark.xlTickMarkNone
            axis.TickLabels.Font.Size, axis.TickLabels.Font.Color = charts.LABEL_SIZE, _colour(charts.LABELS)
        if drawn.HasTitle:
            drawn.ChartTitle.Font.Size, drawn.ChartTitle.Font.Bold = charts.TITLE_SIZE, True
        if bars:
            drawn.ChartGroups(1).GapWidth = charts.GAP
        drawn.ChartArea.Border.LineStyle = constants.LineStyle.xlLineStyleNone
        holder.Placement = constants.Placement.xlMove


def _value(value: object, exact: object) -> object:
    if isinstance(value, int) and not isinstance(value, bool):
        return ErrorValue(_ERRORS.get(value - _ERROR_BASE, "#ERROR"))
    if isinstance(value, datetime):  # pywin32's subclass, with a time zone that means nothing
        return datetime.combine(value.date(), value.time())
    return exact if isinstance(value, Decimal) else None if value == "" else value


def _colour(colour: str) -> int:
    return int(rgb_to_int(hex_to_rgb(colour)))
