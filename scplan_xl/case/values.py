"""From one raw cell to a typed value. The only place that interprets what users type."""

from __future__ import annotations

import math
import re
from datetime import date, datetime
from decimal import Decimal
from numbers import Real

from ..schema.declare import Column, Type
from .grid import ErrorValue, Uncalculated
from .names import as_name, did_you_mean, fold_label, one_of

# Solvers read larger numbers as infinite.
LARGEST_NUMBER = 1e15

_PLAIN_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(%?)")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_YES_NO = dict.fromkeys(("yes", "y", "true", "1", "x"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


class BadValue(ValueError):
    """Its text gives the cause and the remedy."""


def not_in_this_version(what: str) -> str:
    return f"This version of scplan-xl cannot plan with {what}."


def parse(value: object, column: Column) -> object:
    """The typed value of a cell that is not blank."""
    if isinstance(value, ErrorValue):
        raise BadValue(f"The cell shows the error {value.text}. Mend its formula or type a value.")
    if isinstance(value, Uncalculated):
        raise BadValue("This formula has never been calculated. Open the workbook in Excel and save it.")
    if column.type in (Type.NUMBER, Type.WHOLE):
        return _in_range(_number(value, column), column)
    if column.type is Type.YES_NO:
        return _yes_no(value, column)
    if column.type is Type.CHOICE:
        return _choice(value, column)
    if column.type is Type.DATE:
        return as_date(value, column.name)
    return value if column.type is Type.ANY else as_name(value)


def _number(value: object, column: Column) -> float:
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return float(value)
    text = as_name(value)
    if _THOUSANDS_OR_DECIMALS.fullmatch(text):
        raise BadValue(f'"{text}" is text, and its separator could mark thousands or decimals. Retype it as a number.')
    if isinstance(value, str) and (match := _PLAIN_NUMBER.fullmatch(text)):
        return float(match[1]) / (100 if match[2] else 1)
    remedy = f", or leave it blank for {column.blank}" if column.blank else ""
    raise BadValue(f'{column.name} must be a number, but it is "{text}". Type a plain number{remedy}.')


def _in_range(number: float, column: Column) -> float:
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
    for spelling in (word, word.removesuffix("s"), word + "s"):
        if spelling in column.choices:
            return spelling
    use = f"Use {one_of(column.choices)}."
    if word in column.reserved_choices:
        raise BadValue(f"{not_in_this_version(f'{column.name} = {word}')} {use}")
    raise BadValue(f'{column.name} cannot be "{text}".{did_you_mean(text, column.choices)} {use}')


def as_date(value: object, what: str) -> datetime:
    if isinstance(value, datetime):
        return value.replace(tzinfo=None)
    if isinstance(value, date):
        return datetime(value.year, value.month, value.day)
    if isinstance(value, str) and re.match(r"\s*\d{4}-\d\d-\d\d", value):
        try:
            return datetime.fromisoformat(value.strip()).replace(tzinfo=None)
        except ValueError:
            pass
    raise BadValue(f'{what} must be a date, but the cell holds "{as_name(value)}". Type it like 2027-01-31.')
