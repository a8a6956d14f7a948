"""Implements `Native` for Excel on macOS, through its AppleScript dictionary."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import xlwings as xw
from appscript import k  # type: ignore[import-not-found]
from xlwings.utils import hex_to_rgb

from ...data.grid import ErrorValue
from ...report.layout import Sheet
from ..xlsx import charts
from ..xlsx.render import MARGINS
from ..xlsx.text import on_sheet
from .native import Native, Rows, as_rows
from .suspend import restore

_ANY_NUMBER_OF_PAGES = 9999


class Mac(Native):
    def location(self) -> str:
        alerts = self.app.display_alerts
        try:
            self.app.display_alerts = False  # or a sheet with a password asks for it
            return str(self.book.api.properties().get(k.full_name))
        finally:
            restore(self.app, "display_alerts", alerts)

    def date1904(self) -> bool:
        return bool(self.book.api.date_1904.get())

    def protected(self, sheet: Any = None) -> bool:
        return bool((self.book.api.protect_structure if sheet is None else sheet.api.protect_contents).get())

    def international(self, setting: str) -> str:
        return str(self.app.api.get_international(data_type=getattr(k, setting)))

    def calculate_all(self) -> None:
        self.app.api.calculate_full()

    def define(self, name: str, formula: str, sheet: Any = None, hidden: bool = False) -> None:
        # The scope is spelled out, and `visible` is given at once, since looking a name up again may find a local one.
        scoped = name if sheet is None else on_sheet(sheet.name, name)
        properties = {k.references: "=" + formula, k.name: scoped, k.visible: not hidden}
        self.book.api.make(at=self.book.api, new=k.named_item, with_properties=properties)

    def redefinition(self, name: Any) -> Callable[[], None]:
        formula = name.impl.xl.reference_r1c1.get()
        return lambda: name.impl.xl.reference_r1c1.set(formula)  # looked up afresh, as its position may change

    def values(self, cells: Any) -> Rows:
        def value(typed: object, exact: object, shown: object) -> object:
            if typed in ("", k.missing_value):  # errors too; xlwings would know only their English names
                return ErrorValue(shown) if isinstance(shown, str) and shown.startswith("#") else None
            return exact if isinstance(typed, float) and isinstance(exact, float) else typed

        blocks = (as_rows(view.get()) for view in (cells.api.value, cells.api.value2, cells.api.string_value))
        return [list(map(value, *rows)) for rows in zip(*blocks, strict=True)]

    def union(self, sheet: Any, address: str) -> Any:
        # Sheet.range would cut the address at its first colon.
        return xw.Range(impl=xw._xlmac.Range(sheet.impl, address))

    def set_formulas(self, cells: Any, formulas: Rows) -> None:
        cells.api.formula.set(formulas)

    def set_local_format(self, holder: Any, code: str) -> None:
        holder.number_format_local.set(code)

    def set_indent(self, cells: Any, level: int) -> None:
        cells.api.indent_level.set(level)

    def link(self, cell: Any, target: str) -> None:
        cell.api.make(at=cell.api, new=k.hyperlink, with_properties={k.address: "", k.sub_address: target})

    def delete_table(self, table: Any) -> None:
        table.api.delete()

    def reset_sizes(self, sheet: Any) -> None:
        used = sheet.used_range.api
        used.entire_row.hidden.set(False)
        used.entire_row.use_standard_height.set(True)
        columns = sheet.range("A1:XFD1").api.entire_column
        columns.hidden.set(False)
        columns.column_width.set(sheet.api.standard_width.get())

    def set_view(self, sheet: Any, layout: Sheet) -> None:
        window = self.book.api.windows[1]  # not the active one: macOS cannot keep the user out meanwhile
        window.freeze_panes.set(False)
        window.split.set(False)
        window.scroll_row.set(1)  # a split counts from the first cell in view
        window.scroll_column.set(1)
        window.split_row.set(layout.frozen_rows)
        window.split_column.set(layout.frozen_columns)
        window.freeze_panes.set(bool(layout.frozen_rows or layout.frozen_columns))
        window.display_gridlines.set(layout.gridlines)
        if layout.tab_colour:
            sheet.api.sheet_tab.color.set(hex_to_rgb(layout.tab_colour))

    def set_printing(self, sheet: Any, layout: Sheet) -> None:
        setup = sheet.api.page_setup_object
        setup.page_orientation.set(k.landscape if layout.landscape else k.portrait)
        setup.zoom.set(False)
        setup.fit_to_pages_tall.set(_ANY_NUMBER_OF_PAGES)
        setup.fit_to_pages_wide.set(layout.pages_wide or _ANY_NUMBER_OF_PAGES)
        for side, inches in MARGINS.items():
            getattr(setup, side + "_margin").set(72 * inches)
        setup.print_title_rows.set(f"$1:${layout.frozen_rows}" if layout.frozen_rows else "")
        sheet.api.reset_all_page_breaks()
        for row in layout.page_breaks:
            sheet.range(f"{row + 1}:{row + 1}").api.page_break.set(k.page_break_manual)

    def add_series(self, chart: Any, name: str, categories: Any, values: Any) -> None:
        drawn = chart.api[1]
        drawn.make(at=drawn.end, new=k.series)
        series = drawn.series_collection[drawn.count(each=k.series)]
        series.series_values.set(values.api)
        series.xvalues.set(categories.api)
        series.name.set(name)

    def delete_series(self, series: Any) -> None:
        series.api.delete()

    def labels(self, axis: Any) -> Any:
        return axis.api.tick_labels

    def style_chart(self, chart: Any, bars: bool, scatter: bool) -> None:
        holder, drawn = chart.api
        across, along = chart.category_axis.api, chart.value_axis.api
        if not scatter:
            across.category_type.set(k.category_scale)
        across.tick_label_position.set(k.tick_label_position_low)
        across.has_major_gridlines.set(False)
        along.has_major_gridlines.set(True)
        along.major_gridlines.border.color.set(hex_to_rgb(charts.GRID))
        for axis in (across, along):
            axis.major_tick_mark.set(k.tick_mark_none)
            axis.tick_labels.font_object.font_size.set(charts.LABEL_SIZE)
            axis.tick_labels.font_object.color.set(hex_to_rgb(charts.LABELS))
        if drawn.has_title.get():
            drawn.chart_title.font_object.font_size.set(charts.TITLE_SIZE)
            drawn.chart_title.font_object.bold.set(True)
        if bars:
            drawn.chart_groups[1].gap_width.set(charts.GAP)
        drawn.chart_area_object.border.line_style.set(k.line_style_none)
        holder.placement.set(k.placement_move)
