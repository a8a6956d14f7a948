"""Builds native charts: XlsxWriter draws them with placeholder text and ranges, and `complete` fills those in."""

from __future__ import annotations

from itertools import chain
from typing import Any

from xlsxwriter.utility import xl_range_abs

from ...report.layout import Area, Chart, Series
from ..areas import size
from .cells import CellLookup, display_style, stored_value
from .markup import Element, add, ensure
from .text import on_sheet, printable

_MAX_SERIES = 255
_STAND_IN = "=Sheet1!$A$1"
_TEXT, LABELS, _AXIS, GRID = "#262626", "#595959", "#BFBFBF", "#E7E7E7"
LABEL_SIZE, TITLE_SIZE = 9, 11
GAP = 60  # between bars, in percent of their width
OFFSET = (8, 2)  # pixels from the corner of its cell, to clear the borders

# XlsxWriter omits these, as Excel 2007 did. What an omission means depends on the program that the host workbook
# names as its author: under a newer one it hides the axes, rounds the corners and lays the title over the plot.
# Each is (parent, element, value, the siblings that come before it).
_BEFORE_TICKS = ("axId", "scaling", "delete", "axPos", "majorGridlines", "numFmt", "majorTickMark")
_EXPLICIT_DEFAULTS = (
    ("chartSpace", "roundedCorners", "0", ("date1904", "lang")),
    ("title", "overlay", "0", ("tx", "layout")),
    ("legend", "overlay", "0", ("legendPos", "layout")),
    ("chart", "dispBlanksAs", "gap", ("plotArea", "legend", "plotVisOnly")),
    ("barChart", "varyColors", "0", ("barDir", "grouping")),
    ("lineChart", "varyColors", "0", ("grouping",)),
    ("scatterChart", "varyColors", "0", ("scatterStyle",)),
    ("catAx", "delete", "0", ("axId", "scaling")),
    ("valAx", "delete", "0", ("axId", "scaling")),
    ("catAx", "minorTickMark", "none", _BEFORE_TICKS),
    ("valAx", "minorTickMark", "none", _BEFORE_TICKS),
    ("catAx", "auto", "0", ("crossAx", "crosses")),  # periods are evenly spaced labels, even when they are dates
    ("catAx", "noMultiLvlLbl", "0", ("auto", "lblAlgn", "lblOffset")),
)


def drawable(chart: Chart) -> bool:
    area = chart.categories
    return bool(chart.series) and area.first_row <= area.last_row and area.first_column <= area.last_column


def draw(workbook: Any, chart: Chart, cells: CellLookup, date1904: bool) -> Any:
    """Returns an XlsxWriter chart with the final styling and placeholder data."""
    bars, lines = split(chart)
    horizontal = chart.kind.endswith("bar")
    options = {"type": "bar" if horizontal else "column"}
    if chart.kind.startswith("stacked"):
        options["subtype"] = "stacked"
    elif not bars:
        options = {"type": "scatter", "subtype": "straight"} if chart.kind == "scatter" else {"type": "line"}
    drawn = workbook.add_chart(options)
    stand_ins = {"name": "Series", "categories": _STAND_IN, "values": _STAND_IN}
    for series in bars:
        drawn.add_series({**stand_ins, "fill": {"color": "#" + series.colour}, "border": {"none": True}, "gap": GAP})
    overlay = workbook.add_chart({"type": "line"}) if bars and lines else drawn
    for series in lines:
        colour = {"color": "#" + series.colour}
        style: dict[str, object] = {"line": {**colour, "width": 2}}
        if size(series.values) == 1:  # a line through one point shows nothing
            style["marker"] = {"type": "circle", "size": 6, "fill": colour, "border": colour}
        overlay.add_series(stand_ins | style)
    if overlay is not drawn:
        drawn.combine(overlay)

    font = {"name": "Calibri", "size": LABEL_SIZE, "color": LABELS}
    axis = {"num_font": font, "major_tick_mark": "none"}
    categories = {
        **axis,
        "line": {"color": _AXIS},
        "major_gridlines": {"visible": False},
        "label_position": "low",
        "reverse": horizontal,
    }
    if chart.kind == "scatter":
        categories["min"], categories["max"] = x_range(chart, cells, date1904)
    values = {
        **axis,
        "line": {"none": True},
        "major_gridlines": {"visible": True, "line": {"color": GRID, "width": 0.75}},
        "num_format": printable(chart.number_format),
        "min": axis_min(chart, cells),
        "max": chart.axis_max,
        "label_position": "high" if horizontal else "low",  # listing bars top-down takes this axis to the top
    }
    drawn.set_x_axis(values if horizontal else categories)
    drawn.set_y_axis(categories if horizontal else values)
    title_font = {**font, "size": TITLE_SIZE, "bold": True, "color": _TEXT}
    drawn.set_title({"name": "Title", "name_font": title_font} if chart.title else {"none": True})
    drawn.set_legend({"position": "bottom", "font": font} if len(chart.series) > 1 else {"none": True})
    drawn.set_chartarea({"border": {"none": True}, "fill": {"color": "#FFFFFF"}})
    drawn.set_plotarea({"fill": {"none": True}})
    drawn.set_size({"width": chart.width, "height": chart.height})
    return drawn


def axis_min(chart: Chart, cells: CellLookup) -> float | None:
    """Returns 0 for bars without negative values, else None. Excel would cut the feet off bars of similar length."""
    points = (stored_value(value, False) for series in chart.series for value in chain(*cells.rows(series.values)))
    return 0 if split(chart)[0] and not any(isinstance(point, float) and point < 0 for point in points) else None


def x_range(chart: Chart, cells: CellLookup, date1904: bool) -> tuple[float | None, float | None]:
    """Returns the least and greatest x of a scatter chart, or None for both if it has fewer than two."""
    points = (stored_value(value, date1904) for value in chain(*cells.rows(chart.categories)))
    numbers = {point for point in points if isinstance(point, float)}
    return (min(numbers), max(numbers)) if len(numbers) > 1 else (None, None)


def label_format(area: Area, cells: CellLookup) -> str:
    return display_style(*cells.at(area.first_row, area.first_column)).number_format


def complete(root: Element, chart: Chart, title: str, cells: CellLookup, date1904: bool) -> None:
    """Fills in a chart's text and data. XlsxWriter would take "Q1!A1" for a formula, and "007" for a number."""
    ensure(root, "date1904").set("val", str(int(date1904)))
    for parent_tag, tag, value, after in _EXPLICIT_DEFAULTS:
        for parent in list(root.iter("{*}" + parent_tag)):
            ensure(parent, tag, after).set("val", value)
    if chart.title:
        root.find(".//{*}title//{*}t").text = printable(chart.title)
    bars, lines = split(chart)
    x, y, x_axis = ("xVal", "yVal", "valAx") if chart.kind == "scatter" else ("cat", "val", "catAx")
    for position, (element, series) in enumerate(zip(root.findall(".//{*}ser"), bars + lines, strict=True)):
        element.find("{*}tx/{*}v").text = printable(series.name)
        _refer(element.find("{*}" + x), chart.categories, title, cells, date1904, labels=x == "cat")
        _refer(element.find("{*}" + y), series.values, title, cells, date1904, labels=False)
        if position < len(bars):
            ensure(element, "invertIfNegative", after=("tx", "spPr")).set("val", "0")
        else:
            ensure(element, "smooth", after=(y,)).set("val", "0")
    if code := root.findtext(f".//{{*}}{x}//{{*}}formatCode"):  # or LibreOffice labels dates with serial numbers
        number_format = ensure(root.find(".//{*}" + x_axis), "numFmt", after=("delete", "axPos"))
        number_format.attrib.update({"formatCode": code, "sourceLinked": "0"})


def split(chart: Chart) -> tuple[list[Series], list[Series]]:
    """Returns the series drawn as bars or columns, and those drawn as lines. Horizontal bars take no line."""
    bars: list[Series] = []
    lines: list[Series] = []
    for series in chart.series[:_MAX_SERIES]:
        is_line = chart.kind in ("line", "scatter") or (series.as_line and chart.kind.endswith("column"))
        (lines if is_line else bars).append(series)
    return bars, lines


def _refer(holder: Element, area: Area, title: str, cells: CellLookup, date1904: bool, labels: bool) -> None:
    """Points a series at an area and caches its values, from which previews and Protected View draw."""
    holder.clear()
    formula = on_sheet(title, xl_range_abs(area.first_row, area.first_column, area.last_row, area.last_column))
    if labels and area.first_row < area.last_row and area.first_column < area.last_column:
        add(add(holder, "multiLvlStrRef"), "f").text = formula
        return
    points = [stored_value(value, date1904) for value in chain(*cells.rows(area))]
    kind = "str" if labels and any(isinstance(point, str) for point in points) else "num"
    reference = add(holder, kind + "Ref")
    add(reference, "f").text = formula
    cache = add(reference, kind + "Cache")
    if kind == "num":
        add(cache, "formatCode").text = printable(label_format(area, cells)) if points else "General"
    add(cache, "ptCount", val=len(points))
    for index, point in enumerate(points):
        if isinstance(point, float):
            add(add(cache, "pt", idx=index), "v").text = repr(point).removesuffix(".0")
        elif point is not None and kind == "str":
            add(add(cache, "pt", idx=index), "v").text = printable(point)
