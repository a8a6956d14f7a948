"""Curves: for each product, charts of production against demand and of stock and backlog, above their figures."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...data.plan.rates_flows import Pair
from .. import look
from ..layout import Area, Chart, Series, Sheet, Value
from ..listing import HEADER_ROW, Field, Kind, listing
from ..moments import moment_note
from ..numbers import axis_format
from ..words import sentences, with_unit
from .figures import RateFigures

_MOST_PRODUCTS = 30
_CHART_ROWS = 13
_ROW_HEIGHT = 15.0
_PRODUCTS_A_PAGE = 5
_LEAST_WIDTH = 18.0  # of a column, so that two charts fit above the table
_CHARTS = {
    "production and demand so far": {"Production": look.BLUE, "Demand": look.AMBER},
    "stock and backlog": {"Stock": look.GREEN, "Backlog": look.RED},
}
_FIELDS = (
    Field("Site"),
    Field("Product"),
    Field("Time", Kind.MOMENT),
    *(Field(header, Kind.NUMBER) for series in _CHARTS.values() for header in series),
)
_COLUMN = {field.header: position for position, field in enumerate(_FIELDS)}


def curves(figures: RateFigures) -> Sheet:
    points = {pair: list(_points(figures, pair)) for pair in figures.paths}
    charted = set(sorted(points, key=figures.waiting_cost, reverse=True)[:_MOST_PRODUCTS])
    note = sentences(
        "Production counts from opening stock and Demand from opening backlog, so the distance between them is "
        "stock or backlog. The figures stand below the charts.",
        f"The {len(charted)} products that cost most are charted." if len(charted) < len(points) else "",
        moment_note(figures.case),
    )
    rows: list[list[Value]] = [
        [*pair, figures.moment(time), *amounts] for pair, own in points.items() for time, *amounts in own
    ]
    sheet = listing("Curves", note, _FIELDS, rows, "Nothing is made, held or wanted.")

    # The table moves down to make room. Filters would empty the charts.
    room = _CHART_ROWS * len(charted)
    sheet.tables = [replace(sheet.tables[0], row=HEADER_ROW + room, filters=False)]
    sheet.heights = {row + room * (row >= HEADER_ROW): height for row, height in sheet.heights.items()}
    sheet.heights |= dict.fromkeys(range(HEADER_ROW, HEADER_ROW + room), _ROW_HEIGHT)
    sheet.widths = {column: max(sheet.widths[column], _LEAST_WIDTH) for column in _COLUMN.values()}
    sheet.cells = [replace(cell, span=len(_FIELDS)) for cell in sheet.cells]
    sheet.frozen_rows, sheet.landscape = 0, False
    page = _CHART_ROWS * _PRODUCTS_A_PAGE
    sheet.page_breaks = list(range(HEADER_ROW + page, HEADER_ROW + room + 1, page))

    top, first = HEADER_ROW, HEADER_ROW + room + 1
    for pair, own in points.items():
        if pair in charted:
            sheet.charts += _charts(figures, pair, sheet, top, range(first, first + len(own)), own)
            top += _CHART_ROWS
        first += len(own)
    return sheet


def _points(figures: RateFigures, pair: Pair) -> Iterator[tuple[float, ...]]:
    """Yields each corner of a product's curves: its time, then the amounts in the order of the columns."""
    path = figures.paths[pair]
    supply = max(0.0, path[0].opening)
    for stretch in (path[0]._replace(end=0.0, closing=path[0].opening), *path):
        supply += stretch.making * (stretch.end - stretch.start)
        yield stretch.end, supply, supply - stretch.closing, max(0.0, stretch.closing), max(0.0, -stretch.closing)


def _charts(
    figures: RateFigures, pair: Pair, sheet: Sheet, top: int, rows: range, points: list[tuple[float, ...]]
) -> Iterator[Chart]:
    def area(header: str) -> Area:
        return Area(rows[0], _COLUMN[header], rows[-1], _COLUMN[header])

    site, product = pair
    name = f"{product} at {site}" if len(figures.case.sites) > 1 else product
    height = round(_CHART_ROWS * _ROW_HEIGHT / 0.75) - 8
    for (title, colours), columns in zip(_CHARTS.items(), (range(4), range(4, 7)), strict=True):
        series = [Series(header, area(header), colour) for header, colour in colours.items()]
        axis = axis_format(point[_COLUMN[header] - _COLUMN["Time"]] for point in points for header in colours)
        width = sum(look.pixels(sheet.widths[column]) for column in columns) - 12
        caption = with_unit(f"{name}: {title}", figures.case.products[product].unit)
        yield Chart("scatter", caption, area("Time"), series, top, columns[0], width, height, axis)
