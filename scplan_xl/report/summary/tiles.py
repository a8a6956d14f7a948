"""Key figures as tiles and as named cells, with what each means, for the Summary of any planner."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from .. import look
from ..layout import Cell, Style
from ..listing import Kind
from ..numbers import as_shown
from ..words import MIXED_UNITS
from .page import COLUMNS, Page, figure_format

_TILES_IN_ROW = 6
_TILE = Style(fill=look.PAPER, align="left", indent=1, rule_left=look.WHITE)
_ENTRY = Style(size=10, valign="center", rule_below=look.RULE)


class KeyFigure(NamedTuple):
    name: str  # its key in the KPIs
    label: str
    kind: Kind
    meaning: str
    value: float
    unit: str = ""
    tiled: bool = True  # otherwise it stands only among the definitions


def add_tiles(page: Page, figures: Sequence[KeyFigure]) -> None:
    tiled = [figure for figure in figures if figure.tiled]
    for first in range(0, len(tiled), _TILES_IN_ROW):
        # The first column is as wide as two others.
        tiles = [
            (figure, max(0, 2 * n - 1), 2 if n else 1) for n, figure in enumerate(tiled[first : first + _TILES_IN_ROW])
        ]
        page.next_row(4.5)
        for figure, column, span in tiles:
            page.put(column, figure.label, replace(_TILE, size=10, bold=True, colour=look.SLATE), span)
        page.next_row(18)
        for figure, column, span in tiles:
            value, code = _shown(figure, figures)
            style = replace(_TILE, size=18, bold=True, colour=look.RED if value < 0 else look.NAVY, number_format=code)
            page.put(column, value, style, span, f"scplan_{figure.name}")
        page.next_row(24)
        for figure, column, span in tiles:
            page.put(column, figure.unit or None, replace(_TILE, size=9, colour=look.SLATE, valign="top"), span)
        page.next_row(15)


def add_definitions(page: Page, figures: Sequence[KeyFigure]) -> None:
    note = "To use a figure in a formula, type its name from the last column: its address may change with the next run."
    page.section("What the key figures mean", note)
    for figure in figures:
        name = f"scplan_{figure.name}"
        value, code = _shown(figure, figures)
        page.put(0, figure.label, replace(_ENTRY, bold=True))
        page.put(1, value, replace(_ENTRY, number_format=code, align="right"), name=None if figure.tiled else name)
        mixed = " Different units are added up." if MIXED_UNITS in figure.unit else ""
        unit = f" In {figure.unit}." if figure.kind is Kind.NUMBER and figure.unit and not mixed else ""
        page.put(2, figure.meaning + mixed + unit, replace(_ENTRY, indent=1, wrap=True), COLUMNS - 4)
        label = Cell(page.row, COLUMNS - 2, name, replace(_ENTRY, colour=look.SLATE), 2, quotes_name=True)
        page.sheet.cells.append(label)
        page.next_row()


def _shown(figure: KeyFigure, figures: Sequence[KeyFigure]) -> tuple[float, str]:
    # All money shares its decimals, or a trace of cash would show with six beside millions with none.
    scale = max(abs(other.value) for other in figures if other.kind is figure.kind)
    value = figure.value if figure.kind is not Kind.MONEY or abs(figure.value) > 1e-9 * scale else 0.0
    code, places = figure_format([value], figure.kind, zero=None)
    return as_shown(value, places), code
