"""Matches the titles of a workbook's sheets to the input sheets of the schema."""

from __future__ import annotations

from collections.abc import Iterable

from ...problems import Problem
from ...schema.sheets import SHEETS
from ..names import fold_label, nearest
from ..rows import Findings
from ..sheet_names import input_sheet


def match_sheets(titles: Iterable[str], findings: Findings) -> dict[str, str]:
    """Maps each input sheet's name to its title in the workbook. Question sheets such as Scenarios are left out."""
    found: dict[str, str] = {}
    others = []
    for title in titles:
        sheet = input_sheet(title)
        if sheet is None:
            others.append(title)
        elif not sheet.asks and found.setdefault(sheet.name, title) != title:
            message = f'This sheet and "{found[sheet.name]}" both read as {sheet.name}. Rename one of them.'
            findings.error(Problem(title, "A1", message))
    absent = [name for name, sheet in SHEETS.items() if name not in found and not sheet.asks]
    for title in others:
        # Such as "Demand 2027" or "Stock (2)".
        numbered = fold_label(title).strip("0123456789()")
        meant = next((name for name in absent if fold_label(name) == numbered), None)
        if meant := meant or nearest(title, absent, likeness=0.82):
            findings.warn(Problem(title, "A1", f'This sheet is not read. Did you mean to name it "{meant}"?'))
        elif findings.only_input:
            findings.warn(Problem(title, "A1", "This is not the name of an input sheet, so it is not read."))
    return found
