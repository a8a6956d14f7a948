"""Infers how to read "1,234" and "03/04/2027" from the other cells of the column, else sheet, else workbook."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import chain

from ...data.grid import address
from ...data.names import as_name
from ...data.rows import Findings
from ...data.schema.declare import Column, Type
from ...data.values.dates import proven_order
from ...data.values.locales import Locale, agreed
from ...data.values.numerals import numeral
from ...problems import Problem
from .raw_table import RawTable


class _Evidence:
    """The decimal marks and day-month orders that the text cells of one column prove."""

    def __init__(self, table: RawTable, column: Column, indexes: list[int]) -> None:
        self.marks: dict[str, str] = {}  # each with a cell that proves it
        self.orders: set[bool | None] = set()
        self.in_doubt: Problem | None = None
        figures = column.type in (Type.NUMBER, Type.WHOLE, Type.ANY)
        dates = column.type in (Type.DATE, Type.ANY) or "Periods" in (column.refers, table.sheet.name)
        for number, cells in table.rows.items() if figures or dates else ():
            for index in indexes:
                if not isinstance(cells[index], str):
                    continue
                text = as_name(cells[index])
                if dates:
                    self.orders.add(proven_order(text))
                if figures and (found := numeral(text)) and not (found.unit and column.type is Type.ANY):
                    if found.mark and found.mark not in self.marks:
                        self.marks[found.mark] = f'"{text}" in {table.title}!{address(number, index)}'
                    elif found.ambiguous and not self.in_doubt:
                        self.in_doubt = Problem(table.title, address(number, index), text)


def infer_locales(tables: Collection[RawTable], findings: Findings) -> dict[str, dict[str, Locale]]:
    """Returns the locale of each column, by sheet name and column name."""
    proofs = {
        table.sheet.name: {
            name: _Evidence(table, table.sheet.by_name[name], indexes) for name, indexes in table.indexes.items()
        }
        for table in tables
    }
    everywhere = [proof for columns in proofs.values() for proof in columns.values()]
    locales: dict[str, dict[str, Locale]] = {name: {} for name in proofs}
    for table in tables:
        on_sheet = proofs[table.sheet.name]
        for name, own in on_sheet.items():
            scopes = ([own], on_sheet.values(), everywhere)
            mark = agreed(*(chain.from_iterable(proof.marks for proof in scope) for scope in scopes))
            order = agreed(*(chain.from_iterable(proof.orders for proof in scope) for scope in scopes))
            point = table.grid.decimal_point and not any("," in proof.marks for proof in everywhere)
            locales[table.sheet.name][name] = Locale(mark, order, table.grid.date1904, point)
            if mark and own.in_doubt and not point and not any(proof.marks for proof in on_sheet.values()):
                findings.warn(_settled_elsewhere(own.in_doubt, mark, everywhere))
            if "," in own.marks:
                for problem in _half_converted(table, name, own.marks[","]):
                    findings.warn(problem)
    return locales


def _settled_elsewhere(cell: Problem, mark: str, proofs: list[_Evidence]) -> Problem:
    found = numeral(cell.message)
    assert found
    proof = next(proof.marks[mark] for proof in proofs if proof.marks)
    message = (
        f'The text "{cell.message}" is read as {found.by_mark[mark]:g}, going by {proof}. '
        "If that is wrong, retype this column as numbers."
    )
    return Problem(cell.sheet, cell.cell, message)


def _half_converted(table: RawTable, name: str, proof: str) -> Iterator[Problem]:
    """Yields a warning if a fraction may be a misread "1.234": Excel converts that on pasting, but not "2,5"."""
    for number, cells in table.rows.items():
        for index in table.indexes[name]:
            value = cells[index]
            if isinstance(value, float) and 1 <= abs(value) < 1000 and round(value, 2) != round(value, 3) == value:
                message = (
                    f"This cell holds the fraction {value:g}, but {proof} has a decimal comma. "
                    f"If {value * 1000:.0f} was pasted here, retype it."
                )
                yield Problem(table.title, address(number, index), message)
                return
