"""Shorthand for the sheets of the examples."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from scplan_xl.io.template import InputTable


def table(headers: str, rows: Iterable[Sequence[object]], source: str | None = None) -> InputTable:
    """Short rows end in blanks. A `source` goes into a last column of every row."""
    names = headers.split(", ")
    filled = [[*row, *[None] * (len(names) - len(row))] for row in rows]
    return InputTable([*names, "Source"], [[*row, source] for row in filled]) if source else InputTable(names, filled)
