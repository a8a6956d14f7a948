"""Matches the text of a header cell to a column of the schema."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...data.names import fold_label
from ...data.schema.declare import Column, Sheet, Type
from ...data.values.units import read_unit


def spread_column(sheet: Sheet) -> str | None:
    """Returns the column whose values a wide table spreads over the periods, or None if the sheet cannot be wide."""
    if "Period" not in sheet.by_name or sheet.by_name["Period"].refers != "Periods":
        return None
    needed = [column.name for column in sheet.columns if column.required and column.type is Type.NUMBER]
    return "Quantity" if "Quantity" in sheet.by_name else needed[0] if len(needed) == 1 else None


def match_column(text: str, columns: Iterable[Column]) -> tuple[Column, str] | None:
    """Returns the column that a header's text names and the unit after the name, or None if it names none."""
    by_label = {fold_label(column.name): column for column in columns}
    if column := by_label.get(fold_label(text)):
        return column, ""
    for cut in reversed([match.start() for match in re.finditer(r"[\W_]", text[:80])]):
        if column := by_label.get(fold_label(text[:cut])):
            rest = " ".join(text[cut:].split()).strip(" ,:*_-")
            if rest[:1] in "([{（":
                return column, rest[1:-1].strip() if rest[-1:] in ")]}）" else rest
            unit = read_unit(rest)
            telling = any(word.kind != "any unit" for word in (*unit.above, *unit.below))
            if unit.known and telling and column.type in (Type.NUMBER, Type.WHOLE):
                return column, rest
    return None
