"""Finds the period that a cell means, whether it holds its name, its date or another spelling of that."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from datetime import timedelta
from itertools import pairwise

from ..names import as_name, fold, loose
from . import BadValue
from .dates import DateReading, readings, serial_date
from .locales import Locale, day_order


class PeriodNames:
    def __init__(self, cells: Iterable[object] = (), date1904: bool = False, serials: bool = True) -> None:
        """Indexes the periods that `cells` name. With `serials`, numbers that can all be dates are named as dates."""
        cells = list(cells)
        self._date1904 = date1904
        self._serials = serials and all(serial_date(cell, date1904) for cell in cells if as_name(cell).isdecimal())
        self._names: dict[str, str] = {}
        self._alike: dict[str, list[str]] = defaultdict(list)
        self._spans: list[tuple[DateReading, str]] = []
        self._found: dict[tuple[str, Locale], list[str]] = {}
        day_first = day_order(cells)
        for cell in cells:
            name = self.name(cell)
            if fold(name) not in self._names:
                self._names[fold(name)] = name
                self._alike[loose(name)].append(name)
                self._spans += [(span, name) for span in readings(name, day_first, date1904)]
        self._days = self._days_apart()

    def name(self, cell: object) -> str:
        """Returns the name that a cell of the Periods sheet gives its period."""
        return as_name((self._serials and serial_date(cell, self._date1904)) or cell)

    def find(self, cell: object, locale: Locale) -> str | None:
        """Returns the name of the period that the cell means, or None. Raises BadValue if it may mean several."""
        text = as_name(cell)
        if name := self._names.get(fold(text)):
            return name
        if (text, locale) not in self._found:
            self._found[text, locale] = self._alike.get(loose(text)) or self._by_date(cell, locale)
        found = self._found[text, locale]
        if len(found) > 1:
            raise BadValue(f'"{text}" could be the period {found[0]} or {found[1]}. Type it as Periods does.')
        return found[0] if found else None

    def _by_date(self, cell: object, locale: Locale) -> list[str]:
        given = readings(cell, locale.day_first, locale.date1904)
        return list({name: 0 for span in given for listed, name in self._spans if self._same(span, listed, name)})

    def _same(self, given: DateReading, listed: DateReading, name: str) -> bool:
        if {given.day_first, listed.day_first} == {True, False} and given.first.month != given.first.day <= 12:
            return False  # 03/04 is not 04/03
        if given.has_year and not listed.has_year:
            return False
        if not given.has_year:
            same_month = given.first.month == listed.first.month
            if given.days:
                return same_month and 27 <= (listed.days or self._days.get(name, 0)) <= 35
            return same_month and not listed.days and given.first.day == listed.first.day
        if bool(given.days) == bool(listed.days):
            return (given.first, given.days) == (listed.first, listed.days)
        if listed.days:  # a month may be named by its first day or its last, but any other day is only part of it
            return given.first in (listed.first, listed.first + timedelta(listed.days - 1))
        inside = given.first <= listed.first < given.first + timedelta(given.days)
        return inside and 0.85 <= self._days.get(name, given.days) / given.days <= 1.25

    def _days_apart(self) -> dict[str, int]:
        """Returns the length in days of each period that is named by a date, judged by its neighbour's date."""
        days = {}
        for (span, name), (following, next_name) in pairwise(self._spans):
            days[name] = days[next_name] = (following.first - span.first).days
        return days
