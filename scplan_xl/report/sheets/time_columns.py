"""Maps a time axis of whole steps to the columns of a sheet, for the Gantt charts and the Timeline."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from .. import look
from ..layout import Cell, Style, Value

STEP = 3  # pixels
LABEL_SIZE = 9
_PERIOD = replace(look.HEADER, size=LABEL_SIZE, align="center")


class TimeColumns:
    """The columns of a time axis. Each begins at an edge of a bar or period, and its width stands for its time."""

    def __init__(self, edges: Iterable[int], first_column: int) -> None:
        self.at = {edge: column for column, edge in enumerate(sorted(set(edges)), first_column)}

    def widths(self) -> dict[int, float]:
        return {self.at[first]: look.column_width((end - first) * STEP) for first, end in pairwise(self.at)}

    def cell(self, row: int, first: int, end: int, value: Value, style: Style) -> Cell:
        return Cell(row, self.at[first], value, style, self.at[end] - self.at[first])

    def period_labels(self, row: int, names: Sequence[str], edges: Sequence[int]) -> Iterator[Cell]:
        """Yields the header cells. A name that is too long for its period takes the room of the next ones."""
        period = 0
        while period < len(names):
            after = period + 1
            while after < len(names) and not label_fits(names[period], edges[after] - edges[period]):
                after += 1
            if edges[period] < edges[after]:
                style = _PERIOD if after == period + 1 else replace(_PERIOD, align="left")
                yield self.cell(row, edges[period], edges[after], names[period], style)
            period = after


def label_fits(text: str, steps: int) -> bool:
    return look.pixels(look.text_width(text, LABEL_SIZE)) <= steps * STEP
