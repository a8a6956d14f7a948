"""Draws a result sheet's charts in the open workbook."""

from __future__ import annotations

from typing import Any

from xlwings.utils import hex_to_rgb

from ...report.layout import Area, Chart
from ..areas import address, size
from ..xlsx.cells import CellLookup
from ..xlsx.charts import OFFSET, axis_min, label_format, split, x_range
from ..xlsx.ownership import text_formula
from ..xlsx.text import printable
from .native import Native
from .regional_settings import RegionalSettings

_POINTS = 0.75  # to a pixel
_TYPES = {
    "column": "column_clustered",
    "stacked column": "column_stacked",
    "bar": "bar_clustered",
    "stacked bar": "bar_stacked",
    "line": "line",
    "scatter": "xy_scatter_lines_no_markers",
}


def draw(
    native: Native, regional: RegionalSettings, worksheet: Any, chart: Chart, cells: CellLookup, date1904: bool
) -> None:
    corner = worksheet.range(address(Area(chart.row, chart.column, chart.row, chart.column)))
    left, top = corner.left + _POINTS * OFFSET[0], corner.top + _POINTS * OFFSET[1]
    drawn = worksheet.charts.add(left, top, _POINTS * chart.width, _POINTS * chart.height, style=None)
    for _ in range(len(drawn.series)):  # Excel may plot the cells around the selection unasked
        native.delete_series(drawn.series[0])
    bars, lines = split(chart)
    scatter = chart.kind == "scatter"
    categories = worksheet.range(address(chart.categories))
    for series in bars + lines:
        native.add_series(drawn, _series_name(series.name), categories, worksheet.range(address(series.values)))
    drawn.chart_type = _TYPES[chart.kind if bars or scatter else "line"]
    for position, series in enumerate(bars + lines):
        plotted, colour = drawn.series[position], hex_to_rgb(series.colour)
        if position < len(bars):
            plotted.fill_color = colour
            continue
        if bars:
            plotted.chart_type = "line"
        plotted.line_color = colour
        if size(series.values) == 1:  # a line through one point shows nothing
            plotted.set(marker_style="circle", marker_foreground_color=colour, marker_background_color=colour)

    title = printable(chart.title, 250)
    drawn.title = (" " + title if title.startswith("=") else title) or None
    if len(chart.series) > 1:
        drawn.legend.position = "bottom"
    else:
        drawn.legend.visible = False
    drawn.value_axis.set(minimum_scale=axis_min(chart, cells), maximum_scale=chart.axis_max)
    native.set_local_format(native.labels(drawn.value_axis), regional.number_format(chart.number_format))
    if chart.kind.endswith("bar"):  # listed from the top down, with the values' axis still at the bottom
        drawn.category_axis.set(reverse_order=True, crosses="maximum")
    if scatter:
        first, last = x_range(chart, cells, date1904)
        drawn.category_axis.set(minimum_scale=first, maximum_scale=last)
        code = label_format(chart.categories, cells)
        native.set_local_format(native.labels(drawn.category_axis), regional.number_format(code))
    native.style_chart(drawn, bool(bars), scatter)


def _series_name(name: str) -> str:
    """Returns a series' name, quoted if Excel would take it for a reference, as it would "Q1!A1" or "=x"."""
    text = printable(name, 120)
    return "=" + text_formula(text) if text.startswith("=") or "!" in text else text
