"""Adapts number formats and address lists to the regional settings, by which Excel reads them outside VBA."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import cache
from typing import Any

from .native import Native

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+])[^]]*]|General|m+|.', re.DOTALL)
_SETTINGS = {
    ".": "decimal_separator",
    ",": "thousands_separator",
    ":": "time_separator",
    "y": "year_code",
    "d": "day_code",
    "h": "hour_code",
    "s": "second_code",
    "General": "general_format_name",
}


class RegionalSettings:
    def __init__(self, native: Native) -> None:
        self._native = native
        self._setting = cache(native.international)

    def number_format(self, code: str) -> str:
        """Translates a number format: in Germany #,##0.00 becomes #.##0,00 and yyyy becomes JJJJ."""
        local = []
        after_hours = False
        for token in _TOKEN.findall(code):
            if token[0] == "m":
                local.append(self._setting("minute_code" if after_hours else "month_code") * len(token))
            else:
                local.append(self._setting(_SETTINGS[token]) if token in _SETTINGS else token)
            after_hours = token == "h" or (after_hours and token not in ("y", "d", ";"))
        return "".join(local)

    def list_separator(self, sheet: Any) -> str | None:
        """Finds the separator of address lists by trial, as versions differ. Returns None if Excel takes no list."""
        for separator in (",", ";"):
            with suppress(Exception):
                if "C" in self._native.union(sheet, f"A1{separator}C1").address:
                    return separator
        return None
