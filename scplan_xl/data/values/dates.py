"""Parses dates, weeks, months and quarters in their common spellings, and Excel's serial numbers."""

from __future__ import annotations

import re
import unicodedata
from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from ..names import as_name

# The years 1982 to 2119. Other numbers are not taken for dates.
_SERIALS = (30_000, 80_000)
_ANY_YEAR = 2000  # a leap year, so that every day exists
# In English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTHS = (
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_WEEKDAY = re.compile(r"^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\b")
_CLOCK = re.compile(r"[ t](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)?(?:z|[+-]\d\d:?\d\d)?$")
_FILLERS = ("st", "nd", "rd", "th", "of", "de", "年", "月", "日", "년", "월", "일")
_LETTERS = dict.fromkeys(("w", "wk", "week", "cw", "kw"), "W") | {"q": "Q", "m": "P"}


class DateReading(NamedTuple):
    """One date, week, month or quarter that a cell may mean."""

    first: datetime
    days: int = 0  # of a week, month or quarter; 0 for a date
    has_year: bool = True
    day_first: bool | None = None  # the order that this reading assumes, if any


def from_serial(serial: float, date1904: bool) -> datetime:
    # Excel counts a 29 February 1900 that never was.
    epoch = datetime(1904, 1, 1) if date1904 else datetime(1899, 12, 30 if serial >= 60 else 31)
    return epoch + timedelta(seconds=round(serial * 86400))


def to_serial(moment: datetime, date1904: bool) -> float:
    return (moment - (datetime(1904, 1, 1) if date1904 else datetime(1899, 12, 30))) / timedelta(days=1)


def serial_date(value: object, date1904: bool) -> datetime | None:
    """Returns the date of a cell that has lost its date format, or None if it holds no plausible serial number."""
    text = as_name(value)
    if re.fullmatch(r"\d{5}(?:\.\d+)?", text) and _SERIALS[0] <= float(text) <= _SERIALS[1]:
        return from_serial(float(text), date1904)
    return None


def readings(value: object, day_first: bool | None = None, date1904: bool = False) -> list[DateReading]:
    """Returns every date or period that the cell may mean. `day_first` decides where both orders would do."""
    if isinstance(value, datetime):
        return [DateReading(value.replace(tzinfo=None))]
    if isinstance(value, date):
        return [DateReading(datetime(value.year, value.month, value.day))]
    if serial := serial_date(value, date1904):
        return [DateReading(serial)]
    spans = _spelled(as_name(value))
    if day_first is not None and any(span.day_first is day_first for span in spans):
        return [span for span in spans if span.day_first in (None, day_first)]
    return list(spans)


def in_either_order(value: object, day_first: bool | None) -> bool:
    """Returns whether the text is one date with the day first and another with the month first."""
    spans = readings(value, day_first) if isinstance(value, str) else ()
    return len({span.first for span in spans if span.day_first is not None}) > 1


def proven_order(value: object) -> bool | None:
    """Returns True for a text like 31/01/2027, False for one like 01/31/2027, and None if it proves no order."""
    spans = _spelled(as_name(value)) if isinstance(value, str) else ()
    return spans[0].day_first if len(spans) == 1 and spans[0].has_year else None


@lru_cache(maxsize=4096)
def _spelled(text: str) -> tuple[DateReading, ...]:
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    text = _WEEKDAY.sub("", unicodedata.normalize("NFC", text))
    time = timedelta()
    if clock := _CLOCK.search(text):
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
        time, text = timedelta(hours=hour, minutes=int(clock[2]), seconds=int(clock[3] or 0)), text[: clock.start()]
    if packed := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)?", text):
        text = " ".join(filter(None, packed.groups()))
    shape, numbers = "", []
    for word in re.findall(r"\d+|[^\W\d_]+", text):
        if word.isdecimal() and len(word) in (1, 2, 4):
            shape += "Y" if len(word) == 4 else "n"
            numbers.append(int(word))
        elif month := _month(word):
            shape += "M"
            numbers.append(month)
        elif word not in _FILLERS:
            shape += _LETTERS.get(word, "?")
    # Everyone who writes dates with dots puts the day first.
    dotted = bool(re.fullmatch(r"\d\d?\. ?\d\d?\. ?(?:\d\d|\d{4})?", text))
    spans = []
    for roles in _roles(shape, dotted):
        with suppress(ValueError):
            span = _span(dict(zip(roles, numbers, strict=True)))
            order = roles.startswith("d") if shape in ("nn", "nnn", "nnY") and "d" in roles and not dotted else None
            spans.append(span._replace(first=span.first + time, day_first=order))
    return tuple(spans)


def _roles(shape: str, dotted: bool) -> Iterator[str]:
    """Yields each order of year, month, day, week and quarter that the numbers of a date of this shape may have."""
    for shapes, roles in (
        ("Ynn YMn", "ymd"),
        ("nnY nnn nMY nMn", "dmy"),
        ("MnY Mnn" if dotted else "MnY Mnn nnY nnn", "mdy"),
        ("Yn YM YPn", "ym"),
        ("nY MY Mn PnY" if dotted else "nY MY Mn PnY nn", "my"),
        ("nn nM", "dm"),
        ("Mn" if dotted else "Mn nn", "md"),
        ("M", "m"),
        ("YWn", "yw"),
        ("WnY Wnn", "wy"),
        ("YQn", "yq"),
        ("QnY Qnn nQY nQn", "qy"),
    ):
        if shape in shapes.split():
            yield roles


def _span(parts: dict[str, int]) -> DateReading:
    year = parts.get("y", _ANY_YEAR)
    year += 2000 if year < 100 else 0
    if not 1900 <= year < 2200:
        raise ValueError(year)
    if "w" in parts:
        return DateReading(datetime.fromisocalendar(year, parts["w"], 1), 7)
    if "d" in parts:
        return DateReading(datetime(year, parts["m"], parts["d"]), 0, "y" in parts)
    months = range(3 * parts["q"] - 2, 3 * parts["q"] + 1) if "q" in parts else [parts["m"]]
    return DateReading(datetime(year, months[0], 1), sum(monthrange(year, month)[1] for month in months), "y" in parts)


def _month(word: str) -> int | None:
    found = [n for n, names in enumerate(_MONTHS, 1) if any(name.startswith(word) for name in names.split())]
    return found[0] if len(word) >= 3 and len(found) == 1 else None
