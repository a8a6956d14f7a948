"""The colours and text styles of all result sheets, and how much room text takes."""

from __future__ import annotations

import math
import unicodedata

from .layout import Style

NAVY = "1F3A5F"
BLUE = "3E7CB1"
AMBER = "E3A33B"
RED = "C0504D"
GREEN = "4C8C5A"
SLATE = "5F6B76"
GREY = "A6AEB5"
RULE = "D9DEE3"
PAPER = "F2F5F8"
LINK = "0563C1"
WHITE = "FFFFFF"
PALE_GREEN = "E4F1E6"
PALE_AMBER = "FCF1D8"
PALE_RED = "F9E2E0"

TITLE = Style(bold=True, size=18, colour=NAVY, valign="center")
NOTE = Style(size=10, colour=SLATE, wrap=True, valign="top")
HEADER = Style(bold=True, colour=WHITE, fill=NAVY, valign="center", rule_left=WHITE)
TITLE_HEIGHT = 30.0

_CHARACTER = 7  # pixels of a digit in 11-point Calibri, which is the unit of column widths
_PADDING = 5


def text_width(text: str, size: float = 11) -> float:
    """Estimates a text's width in column units, generously, because text that is cut off is worse than a gap."""
    return sum(map(_letter_width, text)) * size / 11


def _letter_width(letter: str) -> float:
    if letter in " .,:;'|!iIjlft()-":
        return 0.6
    if letter in "mwMW%@":
        return 1.7
    if unicodedata.east_asian_width(letter) in "WF":
        return 2.2
    return 1.25 if letter.isupper() else 1.05


def wrapped_height(text: str, width: float, size: float = 11) -> float:
    """Estimates the height of wrapped text in points. Spreadsheet programs do not fit a row to merged cells."""
    lines = sum(max(1, math.ceil(text_width(line, size) / width)) for line in text.split("\n"))
    return min(409.0, 0.75 * math.ceil((lines * size * 1.3 + 2) / 0.75))


def pixels(width: float) -> int:
    return round(width * _CHARACTER) + _PADDING if width else 0


def column_width(pixel_count: int) -> float:
    """Converts pixels to a column width. Excel scales the padding too in a column narrower than one character."""
    one = _CHARACTER + _PADDING
    return pixel_count / one if pixel_count < one else (pixel_count - _PADDING) / _CHARACTER
