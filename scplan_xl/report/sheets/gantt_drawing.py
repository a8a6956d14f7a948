"""Draws a Gantt chart with filled cells."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import cycle, islice, pairwise

from .. import look
from ..layout import Cell, Sheet, Style, Value
from ..words import sentences
from .gantt_bars import Axis, Bar, GanttRow, Pause
from .time_columns import LABEL_SIZE, STEP, TimeColumns, label_fits

_COLOURS = (
    *("8DB9E2", "F4BE7E", "9CCF9A", "E9A0A0", "BFA9DB", "F0DE84", "84CFCB", "E8AFD2", "C9AE94", "C3D67C"),
    *("C5DCF1", "FADDBB", "CDE8CB", "F5CFCF", "DED2EE", "A3A9E0", "BFE7E4", "D9B65C", "E58F6F", "7FB5A0"),
)
_PAUSES = {
    Pause.CHANGEOVER: "30363C",
    Pause.EMPTY: look.GREY,
    Pause.IDLE: look.PAPER,
    Pause.DOWN: look.GREY,
    Pause.CLOSED: "D5D9DE",
}
_BAR = Style(size=LABEL_SIZE, align="center", valign="center", rule_left=look.WHITE, rule_above=look.WHITE)
_NAME = Style(size=10, valign="center")
_HEADER_ROW = 3
_NAMES = 2  # columns before the time axis
_LEGEND_STEPS = 360
_MOST_CELLS = 300_000  # beyond this a spreadsheet program is slow to draw the sheet, and nobody reads it


def draw_gantt(
    title: str,
    headers: tuple[str, str],
    axis: Axis,
    tracks: Sequence[GanttRow],
    kinds: Iterable[str],
    note: str,
    table: str,
) -> Sheet:
    """Returns the chart. `kinds` orders the legend, and `table` names the sheet that has any rows left out."""
    edges = {*axis.edges, *(edge for track in tracks for bar in track.bars for edge in (bar.first, bar.end))}
    shown = tracks[: _MOST_CELLS // len(edges)]
    cut = f"Only the first {len(shown):,} of {len(tracks):,} rows are drawn; {table} has them all."
    note = sentences("Width is proportional to time.", note, cut if len(shown) < len(tracks) else "")
    return _Gantt(shown, kinds, axis, edges).sheet(title, headers, note)


class _Gantt:
    def __init__(self, shown: Sequence[GanttRow], kinds: Iterable[str], axis: Axis, edges: set[int]) -> None:
        self._tracks, self._axis = shown, axis
        used = {bar.what for track in shown for bar in track.bars}
        modes = [mode for mode in dict.fromkeys(kinds) if mode in used]
        self._fills: dict[str | Pause, str] = dict(zip(modes, cycle(_COLOURS)))
        self._fills.update(_PAUSES.items())
        # The rows of a lots line bear their mode's name and need no legend.
        unnamed = {bar.what for track in shown if not track.loads for bar in track.bars}
        self._keys = _keys([mode for mode in modes if mode in unnamed])
        self._legend = list(self._place_legend([what for what in self._fills if what in unnamed]))
        edges = edges | {edge for _, bar, end in self._legend for edge in (bar.first, bar.end, end)}
        self._columns = TimeColumns(edges, _NAMES)

    def sheet(self, title: str, headers: tuple[str, str], note: str) -> Sheet:
        sheet = Sheet(title, frozen_rows=_HEADER_ROW + 1, frozen_columns=_NAMES, tab_colour=look.BLUE)
        sheet.pages_wide = self._axis.pages
        groups, names = [track.group for track in self._tracks], [track.name or "" for track in self._tracks]
        sheet.widths = {0: _name_width([*groups, headers[0]]), 1: _name_width(names) if any(names) else 0}
        sheet.widths |= self._columns.widths()

        note_end = max(edge for edge in self._columns.at if edge <= _LEGEND_STEPS) or self._axis.steps
        sheet.cells += [
            Cell(0, 0, title, look.TITLE),
            self._columns.cell(0, 0, note_end, note, replace(look.NOTE, valign="center")),
        ]
        note_height = look.wrapped_height(note, look.column_width(note_end * STEP), look.NOTE.size)
        sheet.heights = {0: max(look.TITLE_HEIGHT, note_height), 1: 3, 2: 3, _HEADER_ROW: 21}
        sheet.cells += [Cell(_HEADER_ROW, column, name, look.HEADER) for column, name in enumerate(headers)]
        sheet.cells += self._columns.period_labels(_HEADER_ROW, self._axis.calendar.names, self._axis.edges)
        previous = None
        for row, track in enumerate(self._tracks, _HEADER_ROW + 1):
            sheet.heights[row] = 16.5 if track.loads else 25.5
            sheet.cells += self._track(row, track, track.group != previous)
            previous = track.group

        top = _HEADER_ROW + len(self._tracks) + 2
        if self._legend:
            sheet.cells.append(Cell(top, 0, "Legend", replace(_NAME, bold=True, colour=look.SLATE)))
        for row, swatch, end in self._legend:
            key = self._keys[swatch.what] if isinstance(swatch.what, str) else None
            name = swatch.what if isinstance(swatch.what, str) else swatch.what.value
            sheet.cells += [
                self._columns.cell(
                    top + row, swatch.first, swatch.end, key, replace(_BAR, fill=self._fills[swatch.what])
                ),
                self._columns.cell(top + row, swatch.end, end, name, replace(_NAME, indent=1)),
            ]
            sheet.heights[top + row] = 18
        return sheet

    def _track(self, row: int, track: GanttRow, opens_group: bool) -> Iterator[Cell]:
        rule = look.GREY if opens_group else None
        yield Cell(row, 0, track.group if opens_group else None, replace(_NAME, bold=True, rule_above=rule))
        yield Cell(row, 1, track.name, replace(_NAME, rule_above=rule))
        if track.loads:
            taken = {step for bar in track.bars for step in range(bar.first, bar.end)}
            empty = Style(rule_above=rule, rule_left=look.RULE)
            for first, end in pairwise(sorted({*self._axis.edges, *(edge for bar in track.bars for edge in bar[:2])})):
                if first not in taken:
                    yield self._columns.cell(row, first, end, None, empty)
        styles: dict[str | Pause, Style] = {}
        for bar in track.bars:
            if bar.what not in styles:
                code = "0%" if track.loads else "General"
                fill = self._fills[bar.what]
                styles[bar.what] = replace(_BAR, fill=fill, rule_above=rule or look.WHITE, number_format=code)
                if bar.what is Pause.CHANGEOVER:  # a white edge would take a third of the shortest
                    styles[bar.what] = replace(styles[bar.what], rule_left=None)
            yield self._columns.cell(row, bar.first, bar.end, self._label(bar), styles[bar.what])

    def _label(self, bar: Bar) -> Value:
        steps = bar.end - bar.first
        if bar.load is not None:
            return round(bar.load, 6) if label_fits("100%", steps) else None
        if isinstance(bar.what, Pause):
            return None
        names = bar.what, self._keys[bar.what]
        detailed = [f"{name}: {bar.detail}" for name in names] if bar.detail else []
        return next((text for text in (*detailed, *names) if label_fits(text, steps)), None)

    def _place_legend(self, entries: list[str | Pause]) -> Iterator[tuple[int, Bar, int]]:
        """Yields each legend entry's row, its swatch and the step at which its name ends."""
        swatch = 10
        names = [what.value if isinstance(what, Pause) else what for what in entries]
        width = min(swatch + 6 + look.pixels(max(map(look.text_width, names), default=0)) // STEP, _LEGEND_STEPS)
        for position, what in enumerate(entries):
            row, place = divmod(position, _LEGEND_STEPS // width)
            yield row, Bar(place * width, place * width + swatch, what), (place + 1) * width


def _keys(modes: list[str]) -> dict[str, str]:
    """Returns short labels for bars too narrow for their mode's name. No label is the name of another mode."""
    if all(len(mode) <= 3 for mode in modes):
        return {mode: mode for mode in modes}
    names = set(modes)
    numbers = (label for number in range(1, 2 * len(modes) + 1) if (label := str(number)) not in names)
    return dict(zip(modes, islice(numbers, len(modes)), strict=True))


def _name_width(names: list[str]) -> float:
    return min(60.0, max(9.0, *(look.text_width(name) + 1 for name in set(names))))
