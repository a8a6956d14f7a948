"""Writes the Guide sheet of a new workbook, and groups the input sheets into topics for it and the tab colours."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, groupby, zip_longest
from typing import Any, NamedTuple

from ..data.schema.declare import Sheet
from ..data.schema.sheets import SHEETS

NAVY = "#1F3864"
PALE = "#DDE5F2"


class Topic(NamedTuple):
    title: str
    colour: str


# Each by its first sheet. It runs on to the next, so a sheet that is added to the schema joins its neighbours.
_TOPICS = {
    "Settings": Topic("Basics", NAVY),
    "Lines": Topic("Making", "#2E75B6"),
    "Supply": Topic("Buying and storing", "#2A7F76"),
    "Lanes": Topic("Moving", "#A23B5A"),
    "Customers": Topic("Selling", "#B55A1B"),
    "Loans": Topic("Money", "#548235"),
    "Calendars": Topic("Working time", "#8A6D00"),
    "Locks": Topic("Already decided, and carried over", "#5F6B76"),
    "Scenarios": Topic("What if", "#7A4B9E"),
}
_OPENERS: Iterator[str] = accumulate(SHEETS, lambda opener, name: name if name in _TOPICS else opener)
TOPIC_OF = {name: _TOPICS[opener] for name, opener in zip(SHEETS, _OPENERS, strict=True)}

_NAMES, _WORDS = 17, 64  # column widths
_STEPS = (
    (
        "1  Describe",
        "Periods, Products, Sites, Lines, Production and Demand are enough for a first plan. "
        "Fill other sheets when you need them.",
    ),
    (
        "2  Check",
        "Click Check data. A Problems sheet links to every cell to mend.",
        "Save, and run:  scplan check BOOK.xlsx",
    ),
    (
        "3  Optimize",
        "Click Optimize. The plan comes back on new sheets, after these.",
        "Close the workbook, and run:  scplan optimize BOOK.xlsx",
    ),
    (
        "4  What if",
        "Fill Scenarios and click Compare scenarios.",
        "Fill Scenarios, and run:  scplan compare BOOK.xlsx",
    ),
)
_HINTS = (
    ("No scplan tab?", 'Run "scplan addin install" once, and restart Excel.'),
    ("Headers", "Dark ones are required. Point at a header to read what it means."),
    ("Blanks", "A blank cost or minimum is 0, a blank maximum is no limit, and a blank Period is every period."),
    ("Time", "Every length, time, rate and holding cost is in the Time unit of Settings."),
)


def write_guide(book: Any, about: str, sections: Sequence[tuple[str, Sequence[Sheet]]]) -> None:
    """Adds the Guide sheet to an XlsxWriter workbook. Each of `sections` is a heading and the sheets under it."""
    guide = _Guide(book)
    if about:
        guide.line("Example", about)
    guide.heading("Steps", "In Excel, on the scplan tab", "In a terminal")
    for line in (*_STEPS, *_HINTS):
        guide.line(*line)
    for heading, sheets in sections:
        if sheets:
            guide.heading(heading)
            guide.index(sheets)


class _Guide:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._page = page = book.add_worksheet("Guide")
        self._row = 1
        self._text = book.add_format({"text_wrap": True, "valign": "vcenter"})
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 1)
        page.set_tab_color(NAVY)
        for first, width in enumerate((2, _NAMES, _WORDS, _NAMES, _WORDS)):
            page.set_column(first, first, width)
        page.set_row(0, 33)
        page.write_string(0, 1, "Supply-chain plan", self._format(bold=True, font_size=18))

    def heading(self, *texts: str) -> None:
        self._row += self._row > 1
        band = self._format(bold=True, bg_color=PALE)
        for column, text in zip_longest(range(1, 5), texts):
            self._page.write(self._row, column, text, band)
        self._row += 1

    def line(self, label: str, words: str, beside: str = "") -> None:
        page, row = self._page, self._row
        page.write_string(row, 1, label, self._format(bold=True))
        if beside:
            page.write_string(row, 2, words, self._text)
        page.merge_range(row, 3 if beside else 2, row, 4, beside or words, self._text)
        self._end_row(len(words) / (_WORDS if beside else 2 * _WORDS + _NAMES))

    def index(self, sheets: Sequence[Sheet]) -> None:
        """Writes links to the sheets, topic by topic, in two columns of about the same length."""
        blocks: list[list[Topic | Sheet]] = [
            [topic, *members] for topic, members in groupby(sheets, lambda sheet: TOPIC_OF[sheet.name])
        ]
        lengths = list(accumulate(map(len, blocks)))
        cut = 1 + min(range(len(blocks)), key=lambda last: abs(2 * lengths[last] - lengths[-1] - 0.5))
        for pair in zip_longest(chain(*blocks[:cut]), chain(*blocks[cut:])):
            for column, entry in zip((1, 3), pair, strict=True):
                if isinstance(entry, Topic):
                    rule = self._format(bold=True, font_color=entry.colour, bottom=1, bottom_color=entry.colour)
                    self._page.merge_range(self._row, column, self._row, column + 1, entry.title, rule)
                elif entry:
                    link = self._format(font_color="#0563C1", underline=1)
                    self._page.write_url(self._row, column, f"internal:'{entry.name}'!A1", link, entry.name)
                    self._page.write_string(self._row, column + 1, entry.help, self._text)
            self._end_row(max(len(entry.help) / _WORDS if isinstance(entry, Sheet) else 1 for entry in pair))

    def _end_row(self, widths: float) -> None:
        """Sets the row's height for text `widths` columns long, since Excel does not fit merged rows to their text."""
        self._page.set_row(self._row, 15 * math.ceil(widths / 1.1) + 2)
        self._row += 1

    def _format(self, **look: object) -> Any:
        return self._book.add_format({"font_color": NAVY, "valign": "vcenter"} | look)
