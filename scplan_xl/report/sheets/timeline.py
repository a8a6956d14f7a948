"""A chart of events against time, drawn with filled cells beside their dates and times."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from typing import NamedTuple

from ...data.case import Case
from ...data.events.instants import horizon
from .. import look
from ..figures.financing import Deal
from ..layout import Cell, Sheet, Style
from ..moments import DATE_AND_TIME, moment, moment_note, places_for
from ..numbers import decimals, number_format, tidy
from ..words import sentences
from .time_columns import TimeColumns

_COLOURS = {
    "Runs": look.BLUE,
    "Waiting": look.GREY,
    "Shipments": "84CFCB",
    "Deliveries": look.NAVY,
    "Loans": look.AMBER,
    "Deposits": look.GREEN,
}
_HEADERS = ("What", "Detail", "Amount", "Start", "End")
_HEADER_ROW = 3
_STEPS = 220
_MOST_TRACKS = 200  # in a section
_TEXT = Style(size=10, valign="center", rule_below=look.RULE)
_SECTION = Style(bold=True, colour=look.NAVY, valign="bottom", rule_below=look.GREY)


class TimelineRow(NamedTuple):
    """One row of a timeline."""

    name: str
    detail: str
    amount: float | None
    bars: Sequence[tuple[float, float]]  # start and end


def credit_rows(case: Case, deals: Sequence[Deal]) -> dict[str, list[TimelineRow]]:
    return {
        title: [
            TimelineRow(
                deal.loan.name,
                case.settings.currency if deal.is_new else "open at the start",
                deal.amount,
                [(deal.start, deal.end)],
            )
            for deal in deals
            if deal.loan.kind == kind
        ]
        for title, kind in (("Loans", "loan"), ("Deposits", "deposit"))
    }


def timeline(case: Case, name: str, note: str, sections: Mapping[str, Sequence[TimelineRow]]) -> Sheet:
    cut = [title.lower() for title, tracks in sections.items() if len(tracks) > _MOST_TRACKS]
    note = sentences(
        "Width is proportional to time; very short bars are widened to be seen.",
        note,
        moment_note(case),
        f"Only the first {_MOST_TRACKS} rows of {' and '.join(cut)} are drawn." if cut else "",
        "" if any(sections.values()) else "Nothing happens in this plan.",
    )
    shown = {title: _in_order(tracks)[:_MOST_TRACKS] for title, tracks in sections.items() if tracks}
    return _Timeline(case, shown).sheet(name, note)


def _in_order(tracks: Sequence[TimelineRow]) -> list[TimelineRow]:
    """Sorts rows by their start, but keeps those of one name together."""
    by_name: dict[str, list[TimelineRow]] = {}
    for track in sorted(tracks, key=lambda track: min(track.bars)):
        by_name.setdefault(track.name, []).append(track)
    return [track for named in by_name.values() for track in named]


class _Timeline:
    def __init__(self, case: Case, sections: Mapping[str, Sequence[TimelineRow]]) -> None:
        self._calendar, self._sections = case.calendar, sections
        self._tracks = [track for tracks in sections.values() for track in tracks]
        self._periods = [self._step(time) for time in case.calendar.boundaries]
        edges = {edge for track in self._tracks for bar in track.bars for edge in self._steps(*bar)}
        self._columns = TimeColumns((*self._periods, *edges), len(_HEADERS))
        times = [time for track in self._tracks for bar in track.bars for time in bar]
        self._time_format = number_format(places_for(case.calendar, times), None)

    def _step(self, time: float) -> int:
        return min(_STEPS, round(time / horizon(self._calendar) * _STEPS))

    def _steps(self, start: float, end: float) -> tuple[int, int]:
        first = min(self._step(start), _STEPS - 2)
        return first, max(first + 2, self._step(end))

    def sheet(self, name: str, note: str) -> Sheet:
        sheet = Sheet(name, frozen_rows=_HEADER_ROW + 1, frozen_columns=1, tab_colour=look.BLUE)
        texts = [track.name for track in self._tracks], [track.detail for track in self._tracks]
        amount = look.text_width(f"{max((track.amount or 0 for track in self._tracks), default=0):,.2f}", 10)
        widths = [min(50.0, max([11.0, *(look.text_width(text, 10) + 1.5 for text in column)])) for column in texts]
        widths += [max(9.0, amount + 1), *[16.0 if self._calendar.start else 10.0] * 2]
        sheet.widths = dict(enumerate(widths))
        sheet.widths |= self._columns.widths()
        sheet.cells += [Cell(0, 0, name, look.TITLE), Cell(1, 0, note, look.NOTE, len(_HEADERS))]
        note_height = look.wrapped_height(note, sum(widths), look.NOTE.size)
        sheet.heights = {0: look.TITLE_HEIGHT, 1: note_height, 2: 3, _HEADER_ROW: 21}
        for column, header in enumerate(_HEADERS):
            style = replace(look.HEADER, align="left" if column < 2 else "center")
            sheet.cells.append(Cell(_HEADER_ROW, column, header, style))
        sheet.cells += self._columns.period_labels(_HEADER_ROW, self._calendar.names, self._periods)

        row = _HEADER_ROW + 1
        for title, tracks in self._sections.items():
            sheet.cells += [Cell(row, 0, title, _SECTION), Cell(row, 1, None, _SECTION, self._columns.at[_STEPS] - 1)]
            sheet.heights[row] = 22.5
            code = number_format(
                decimals((track.amount or 0 for track in tracks), money=title in ("Loans", "Deposits"))
            )
            for row, track in enumerate(tracks, row + 1):  # noqa: B020
                sheet.cells += [*self._labels(row, track, code), *self._bars(row, track, _COLOURS[title])]
                sheet.heights[row] = 15.75
            row += 1
        return sheet

    def _labels(self, row: int, track: TimelineRow, code: str) -> Iterator[Cell]:
        yield Cell(row, 0, track.name, _TEXT)
        yield Cell(row, 1, track.detail or None, _TEXT)
        yield Cell(row, 2, track.amount and tidy(track.amount), replace(_TEXT, align="right", number_format=code))
        for column, time in ((3, min(track.bars)[0]), (4, max(end for _, end in track.bars))):
            shown = moment(self._calendar, time)
            code = DATE_AND_TIME if isinstance(shown, datetime) else self._time_format
            yield Cell(row, column, shown, replace(_TEXT, align="center", number_format=code))

    def _bars(self, row: int, track: TimelineRow, colour: str) -> Iterator[Cell]:
        bars = [self._steps(*bar) for bar in track.bars]
        filled = {step for first, end in bars for step in range(first, end)}
        turns = (edge for bar in bars for edge in bar if (edge in filled) != (edge - 1 in filled))
        for first, end in pairwise(sorted({*self._periods, *turns})):
            if first in filled:
                style = Style(fill=colour, rule_above=look.WHITE, rule_below=look.WHITE)
            else:
                style = Style(rule_below=look.RULE, rule_left=look.RULE if first in self._periods else None)
            yield self._columns.cell(row, first, end, None, style)
