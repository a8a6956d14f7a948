"""Formats a result sheet. Each value of each property is set once, on all the cells that have it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from xlsxwriter.utility import xl_col_to_name
from xlwings.utils import hex_to_rgb

from ...report.layout import Area, Sheet, Style
from ..areas import address, cell_area, table_area
from ..xlsx.cells import display_style
from ..xlsx.styles import FONT
from .blocks import lists, rectangles, stacked
from .native import Native
from .regional_settings import RegionalSettings

_PLAIN = Style()
_EDGES = {"rule_above": "edge_top", "rule_below": "edge_bottom", "rule_left": "edge_left"}


class SheetFormatter:
    def __init__(self, native: Native, regional: RegionalSettings, worksheet: Any) -> None:
        self._native = native
        self._worksheet = worksheet
        self._separator = regional.list_separator(worksheet)
        # In the order they are set: an indent needs its alignment first.
        self._setters: dict[str, Callable[[Any, Any], None]] = {
            "number_format": lambda cells, code: native.set_local_format(cells.api, regional.number_format(code)),
            "font": lambda cells, name: setattr(cells.font, "name", name),
            "size": lambda cells, size: setattr(cells.font, "size", size),
            "bold": lambda cells, bold: setattr(cells.font, "bold", bold),
            "italic": lambda cells, italic: setattr(cells.font, "italic", italic),
            "colour": lambda cells, colour: setattr(cells.font, "color", hex_to_rgb(colour)),
            "fill": lambda cells, colour: setattr(cells, "color", hex_to_rgb(colour)),
            "align": lambda cells, side: setattr(cells, "horizontal_alignment", side),
            "valign": lambda cells, side: setattr(cells, "vertical_alignment", side),
            "wrap": lambda cells, wrap: setattr(cells, "wrap_text", wrap),
            "indent": native.set_indent,
        }

    def apply_styles(self, sheet: Sheet) -> None:
        styled = list(_styled(sheet))
        for name, setter in self._setters.items():
            for value, areas in _by_value(styled, name).items():
                for cells in self._ranges(map(address, rectangles(areas))):
                    setter(cells, value)
        for name, edge in _EDGES.items():
            for colour, areas in _by_value(styled, name).items():
                self._rule(edge, colour, areas)
        for area in stacked(cell_area(cell) for cell in sheet.cells if cell.span > 1):
            self._worksheet.range(address(area)).impl.merge(
                True
            )  # row by row, and without xlwings' switching of alerts

    def set_sizes(self, sheet: Sheet) -> None:
        for width, runs in _runs(sheet.widths).items():
            for cells in self._ranges(f"{xl_col_to_name(first)}:{xl_col_to_name(last)}" for first, last in runs):
                cells.column_width = min(width, 254)
        for height, runs in _runs(sheet.heights).items():
            for cells in self._ranges(f"{first + 1}:{last + 1}" for first, last in runs):
                cells.row_height = min(height, 409)

    def _rule(self, edge: str, colour: str, areas: list[Area]) -> None:
        """Draws a border on one edge of every cell in the areas. Excel needs a separate call for those between rows."""
        joined = stacked(areas) if edge == "edge_left" else rectangles(areas)
        tall = [area for area in joined if area.first_row < area.last_row and edge != "edge_left"]
        for side, ruled in ((edge, joined), ("inside_horizontal", tall)):
            for cells in self._ranges(map(address, ruled)):
                cells.borders.set(side, line_style="continuous", color=hex_to_rgb(colour))

    def _ranges(self, addresses: Iterable[str]) -> Iterator[Any]:
        return (self._native.union(self._worksheet, listed) for listed in lists(addresses, self._separator))


def _styled(sheet: Sheet) -> Iterator[tuple[Area, Style]]:
    for table in sheet.tables:
        last = table_area(table).last_row
        for offset, column in enumerate(table.columns):
            at = table.column + offset
            yield Area(table.row, at, table.row, at), column.header_style
            if table.rows:
                yield Area(table.row + 1, at, last, at), column.style
            if column.style.number_format == "General":
                for row, values in enumerate(table.rows, table.row + 1):
                    if offset < len(values) and isinstance(values[offset], date):
                        yield Area(row, at, row, at), display_style(values[offset], column.style)
    for cell in sheet.cells:
        style = display_style(cell.value, cell.style)
        if style != _PLAIN:
            yield cell_area(cell), replace(style, align="left") if style.indent and not style.align else style


def _by_value(styled: list[tuple[Area, Style]], name: str) -> dict[Any, list[Area]]:
    """Groups areas by their value of one style property. Defaults are skipped, except the font's name and size."""
    areas: defaultdict[Any, list[Area]] = defaultdict(list)
    for area, style in styled:
        value = FONT if name == "font" else getattr(style, name)
        if name in ("font", "size") or value != getattr(_PLAIN, name):
            areas[value].append(area)
    return areas


def _runs(sizes: dict[int, float]) -> dict[float, list[tuple[int, int]]]:
    runs: defaultdict[float, list[tuple[int, int]]] = defaultdict(list)
    for index, extent in sorted(sizes.items()):
        same = runs[extent]
        same.append((same.pop()[0] if same and same[-1][1] == index - 1 else index, index))
    return runs
