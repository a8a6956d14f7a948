"""Parses the Where cell of a scenario, such as "Product = Resin, Glue; Period >= Mar; Price < 20"."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from ....data.names import did_you_mean, fold, fold_label
from ....data.references import spelling
from ....data.rows import Row, Tables
from ....data.schema.declare import Column, Sheet, Type
from ....data.schema.sheets import SHEETS
from ....data.values import BadValue, parse

_SIGN = r"<>|!=|<=|>=|=|<|>|≤|≥|≠"
_ORDER: dict[str, Callable[[Any, Any], bool]] = {
    **{"<": operator.lt, "<=": operator.le, "≤": operator.le},
    **{">": operator.gt, ">=": operator.ge, "≥": operator.ge},
}
NUMBERS = (Type.NUMBER, Type.WHOLE)


@dataclass(frozen=True)
class Filter:
    column: Column
    holds: Callable[[Any], bool]  # of a cell's value, or None for a blank
    named: tuple[Any, ...] = ()  # the values that it asks for, if they can be listed

    def matches(self, row: Row) -> bool:
        return self.holds(cell_value(row, self.column))


def cell_value(row: Row, column: Column) -> Any:
    """Returns a cell's value, or the default that a blank stands for, or None."""
    if column.name in row:
        return row[column.name]
    if column.name == "Mode":
        return row.get("Product")
    if column.type is Type.NAME or column.type is Type.NAMES:
        return column.blank if column.blank in column.choices else None
    try:
        return parse(column.blank, column) if re.fullmatch(r"[\w.]+", column.blank) else None
    except BadValue:
        return None


def column_named(sheet: Sheet, name: str) -> Column:
    names = [column.name for column in sheet.columns]
    for column in sheet.columns:
        if fold_label(column.name) == fold_label(name):
            return column
    hint = did_you_mean(name, names) or f" Its columns are {', '.join(names)}."
    raise BadValue(f'{sheet.name} has no column "{name}".{hint}')


def parse_filters(text: str, sheet: Sheet, tables: Tables) -> list[Filter]:
    """Returns a filter for each condition in the text. Raises BadValue."""
    labels = "|".join(re.escape(column.name).replace(r"\ ", r"\s*") for column in sheet.columns)
    # A comma or "and" may be part of a name, so it ends a condition only before the next column.
    cut = rf"(?:[;\n](?=[^;\n]*(?:{_SIGN}))|(?:,|\band\b)(?=\s*(?:{labels})\s*(?:{_SIGN})))"
    found = []
    for part in filter(None, (part.strip("; \n") for part in re.split(cut, text, flags=re.IGNORECASE))):
        match = re.fullmatch(rf"(.+?)\s*({_SIGN})\s*(.*)", part, re.DOTALL)
        if match is None:
            raise BadValue(f'"{part}" names no column. Write it like: {sheet.columns[0].name} = {part}')
        column = column_named(sheet, match[1])
        found.append(_filter(column, match[2], match[3], _known(sheet, column, tables)))
    return found


def listed_names(sheet: str, tables: Tables) -> list[str]:
    column = SHEETS[sheet].key[0]
    return [row[column] for row in tables[sheet] if column in row]


def _known(sheet: Sheet, column: Column, tables: Tables) -> list[str]:
    """Lists the names that the column may hold, and periods in their order."""
    if column.type is not Type.NAME:
        return []
    names = listed_names(column.refers, tables) if column.refers else []
    used = (cell_value(row, column) for row in tables[sheet.name])
    for name in dict.fromkeys(used):
        if name is not None and spelling(name, names) is None:
            names.append(name)
    return names


def _filter(column: Column, sign: str, text: str, known: list[str]) -> Filter:
    def canonical(value: Any) -> Any:
        return (spelling(value, known) or fold(value)) if isinstance(value, str) else value

    values = _values(text, column, known)
    if sign not in _ORDER:
        wanted = {canonical(value) for value in values}
        equal = sign == "="
        return Filter(column, lambda value: (canonical(value) in wanted) == equal, values if equal else ())
    if len(values) != 1 or values[0] is None:
        raise BadValue(f"{column.name} {sign} needs one value after it.")
    compare, edge = _ORDER[sign], values[0]
    if column.type in NUMBERS:
        endless = float("inf") if column.blank == "no limit" else 0.0
        return Filter(column, lambda value: compare(endless if value is None else value, edge))
    if column.name != "Period":
        raise BadValue(f"{sign} compares numbers or periods. For {column.name}, use = or <>.")
    periods = tuple(name for at, name in enumerate(known) if compare(at, known.index(edge)))
    return Filter(column, lambda value: canonical(value) in periods, periods)


def _values(text: str, column: Column, known: Collection[str]) -> tuple[Any, ...]:
    if not text:
        return (None,)
    if column.type is not Type.NAME:
        return (parse(text, column),)
    parts = [text] if spelling(text, known) else re.split(r"\s*[,;]\s*|\s+or\s+", text)
    values = []
    for part in filter(None, parts):
        name = spelling(part, known) or spelling(part.strip("\"'“”"), known)
        if name is None and (column.refers or column.name == "Period") and fold(part) not in column.choices:
            raise BadValue(f'There is no {column.name} "{part}".{did_you_mean(part, known)} Correct the name.')
        values.append(name or part)
    return tuple(values)
