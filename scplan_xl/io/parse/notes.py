"""Removes notes and headings from raw tables."""

from __future__ import annotations

import re
from collections.abc import Collection

from ...data.names import as_name, loose
from ...data.rows import Findings
from ...data.values import looks_numeric
from .raw_table import RawTable

_PROSE = re.compile(
    r"^(?:[*#†]|//|(?:notes?|source|comments?|remarks?|nb)\b[:. ])|:(?: |$)|(?:\S+ +){4}|\S+ \S+ \S+\.$", re.I
)


def drop_notes(table: RawTable, tables: Collection[RawTable], findings: Findings) -> None:
    """Removes the rows that read like notes, have no numbers, and have no name that is used elsewhere."""
    numbers = list(table.rows)
    suspects = [
        (previous, number)
        for previous, number in zip([table.header.row, *numbers], numbers, strict=False)
        if not any(looks_numeric(table.rows[number][index]) for index in table.figures)
        and (len(table.filled(table.rows[number])) == 1 or table.lacking(table.rows[number]) or table.figures)
    ]
    known: set[str] | None = None
    below_gap = False
    for previous, number in suspects:
        cells = table.rows[number]
        filled = table.filled(cells)
        lacking = table.lacking(cells)
        if not all(isinstance(cells[index], str) for index in filled[:1]):
            continue
        prose = any(isinstance(cells[index], str) and _PROSE.search(as_name(cells[index])) for index in filled)
        below_gap = (number > previous + 1 and previous != table.header.row) or (
            below_gap and previous not in table.rows
        )
        heading = len(filled) == 1 and len(lacking) > 1
        if not (prose and (lacking or len(filled) == 1 or below_gap)) and not (lacking and (below_gap or heading)):
            continue
        known = _names_in_use(tables, table, {number for _, number in suspects}) if known is None else known
        if any(loose(as_name(cells[index])) in known for index in filled if index in table.names):
            continue
        del table.rows[number]
        if not prose:
            message = f"This row is taken for a note and is not read. If it is data, fill in {lacking[0]}."
            findings.warn(table.problem(number, filled[0], message))


def _names_in_use(tables: Collection[RawTable], own: RawTable, suspects: set[int]) -> set[str]:
    """Returns the names in complete rows, except prose that is alone in its row, such as a footer on every sheet."""
    names = set()
    for table in tables:
        for number, cells in table.rows.items():
            if not (table is own and number in suspects) and not table.lacking(cells):
                texts = [as_name(cells[index]) for index in table.names if cells[index] is not None]
                if len(table.filled(cells)) > 1 or not any(map(_PROSE.search, texts)):
                    names.update(texts)
        names.update(table.header.periods)
    return {loose(part) for name in names for part in (name, *re.split("[,;]", name))}
