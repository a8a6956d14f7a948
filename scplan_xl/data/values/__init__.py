"""Converts one raw cell to the type of its column. Flags and scenario values are converted the same way."""

from __future__ import annotations

import math
from datetime import date, datetime
from decimal import Decimal
from numbers import Real

from ..grid import ErrorValue, Uncalculated
from ..names import as_name, did_you_mean, fold_label, one_of
from ..schema.declare import Column, Type
from .dates import readings
from .locales import UNKNOWN_LOCALE, Locale
from .numerals import numeral
from .units import currency, read_unit

# Solvers read larger numbers as infinite.
LARGEST_NUMBER = 1e15

DASHES = ("-", "–", "—")  # how accounting formats show 0

_YES = "yes y true 1 x on ja j wahr oui vrai si sí sì sim verdadero vero waar tak да 是 はい ✓ ✔ ☑"
_NO = "no n false 0 off nein falsch non faux não nao falso nee onwaar nie нет 否 いいえ ☐"
_YES_NO = dict.fromkeys(map(fold_label, _YES.split()), True) | dict.fromkeys(map(fold_label, _NO.split()), False)
_SHORT_FOR = {"h": "hour", "hr": "hour", "hourly": "hour", "d": "day", "daily": "day", "wk": "week", "weekly": "week"}
_SHORT_FOR |= {"monthly": "month", "yr": "year", "yearly": "year", "annual": "year", "annum": "year", "pa": "year"}


class BadValue(ValueError):
    """A value does not fit its column. The message gives the cause and the remedy."""


def parse(value: object, column: Column, locale: Locale = UNKNOWN_LOCALE, factor: float = 1.0) -> object:
    """Returns the typed value of a filled cell, or raises BadValue. `factor` converts a number to the column's unit."""
    if column.type is Type.NUMBER and type(value) in (float, int) and factor == 1:  # most cells of a large table
        return _in_range(as_float(value), column)
    refuse_broken(value)
    if column.type in (Type.NUMBER, Type.WHOLE):
        number = _number(value, column, locale)
        # Rounded, so that 36 hours are exactly 1.5 days.
        return _in_range(number if factor == 1 else float(f"{number * factor:.15g}"), column)
    if column.type is Type.YES_NO:
        return _yes_no(value, column)
    if column.type is Type.CHOICE:
        return _choice(value, column)
    if column.type is Type.DATE:
        return as_date(value, column.name, locale, or_month=True)
    return value if column.type is Type.ANY else as_name(value)


def refuse_broken(value: object) -> None:
    if isinstance(value, ErrorValue):
        raise BadValue(f"The cell shows the error {value.text}. Mend its formula or type a value.")
    if isinstance(value, Uncalculated):
        raise BadValue("This formula has never been calculated. Open the workbook in Excel and save it.")


def is_number(value: object) -> bool:
    return isinstance(value, (float, int, Real, Decimal)) and not isinstance(value, bool)


def as_float(number: object) -> float:
    try:
        return float(number)  # type: ignore[arg-type]
    except OverflowError:
        return math.inf


def looks_numeric(value: object) -> bool:
    """Returns whether the cell holds a number, also one that is stored as text or has a known unit."""
    if not isinstance(value, str):
        return is_number(value)
    found = numeral(value)
    return found is not None and (not found.unit or read_unit(found.unit).known)


def _number(value: object, column: Column, locale: Locale) -> float:
    if is_number(value):
        return as_float(value)
    if isinstance(value, date) and column.unit == "time" and value.year > 1904:
        raise BadValue(f"{column.name} is a number of time units, but it is the date {as_name(value)}. Type a number.")
    if isinstance(value, date):
        raise BadValue(
            f"{column.name} must be a number, but it is the date {as_name(value)}. "
            "Give the cell a number format and retype it."
        )
    text = as_name(value)
    if text in DASHES and (column.blank == "0" or (column.required and column.unit in ("quantity", "money"))):
        return 0.0
    found = numeral(text) if isinstance(value, str) else None
    if not found or not (found.unit in ("", "%") or (currency(found.unit) and column.unit.startswith("money"))):
        remedy = f", or leave it blank for {column.blank}" if column.blank else ""
        raise BadValue(f'{column.name} must be a number, but it is "{text}". Type a plain number{remedy}.')
    number = next(iter(found.by_mark.values()))
    if found.ambiguous:
        mark = locale.decimal_mark or ("." if locale.decimal_point and "." in text else None)
        if not mark:
            raise BadValue(
                f'"{text}" is text, and its separator could mark thousands or decimals. Retype it as a number.'
            )
        number = found.by_mark[mark]
    return float(f"{number / 100:.15g}") if found.unit == "%" else number


def _in_range(number: float, column: Column) -> float:
    if 0 < number <= LARGEST_NUMBER and not column.least and column.most is None and column.type is Type.NUMBER:
        return number

    def refuse(must: str, remedy: str = "Correct the value.") -> BadValue:
        return BadValue(f"{column.name} must be {must}, but it is {number:g}. {remedy}")

    if not math.isfinite(number) or abs(number) > LARGEST_NUMBER:
        raise refuse(f"a number no larger than {LARGEST_NUMBER:g}", "For no limit, leave the cell blank.")
    if column.type is Type.WHOLE and not number.is_integer():
        raise refuse("a whole number")
    if column.least is not None and column.above and number <= column.least:
        raise refuse(f"more than {column.least:g}")
    if column.least is not None and number < column.least:
        raise refuse(f"{column.least:g} or more")
    if column.most is not None and number > column.most:
        if column.unit == "fraction" and number <= 100 * column.most:
            raise refuse(f"at most {column.most:g}", f"For {number:g}%, type {number / 100:g}.")
        raise refuse(f"at most {column.most:g}")
    return number


def _yes_no(value: object, column: Column) -> bool:
    answer = _YES_NO.get(fold_label(as_name(value)))
    if answer is None:
        raise BadValue(f'{column.name} cannot be "{as_name(value)}". Type yes or no.')
    return answer


def _choice(value: object, column: Column) -> str:
    text = as_name(value)
    word = fold_label(text)
    if "yes" in column.choices and word in _YES_NO:
        word = "yes" if _YES_NO[word] else "no"
    choices = {fold_label(choice): choice for choice in column.choices}
    for spelling in (word, word.removesuffix("s"), word + "s", _SHORT_FOR.get(word.removesuffix("s"))):
        if spelling in choices:
            return choices[spelling]
    use = f"Use {one_of(column.choices)}."
    raise BadValue(f'{column.name} cannot be "{text}".{did_you_mean(text, column.choices)} {use}')


def as_date(value: object, what: str, locale: Locale = UNKNOWN_LOCALE, or_month: bool = False) -> datetime:
    """Returns the cell's date, or raises BadValue. With `or_month`, a week, month or quarter gives its first day."""
    spans = readings(value, locale.day_first, locale.date1904)
    dates = sorted({span.first for span in spans})
    if not spans or not all(span.has_year and (or_month or not span.days) for span in spans):
        raise BadValue(f'{what} must be a date, but the cell holds "{as_name(value)}". Type it like 2027-01-31.')
    if len(dates) > 1:
        either = " or ".join(f"{date.day} {date:%B %Y}" for date in dates)
        raise BadValue(f'"{as_name(value)}" could be {either}. Type it like 2027-01-31.')
    return dates[0]
