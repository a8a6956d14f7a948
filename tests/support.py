"""Small cases written as text: one keyword a sheet, rows ended by ";" or a line break, cells by "|"."""

import re

import openpyxl
import pytest

from scplan_xl.data.build import with_flags
from scplan_xl.io.load import build_case
from scplan_xl.optimizing import optimize_case
from scplan_xl.problems import InvalidInput


def _value(text):
    text = text.strip()
    try:
        return float(text)
    except ValueError:
        return text or None


def grids(periods=(1,), **sheets):
    """`periods` gives the lengths of periods named 1, 2, ...; Cash_flows stands for the sheet "Cash flows"."""
    sheets = {"Periods": "Period|Length;" + ";".join(f"{n}|{length}" for n, length in enumerate(periods, 1))} | sheets
    return {
        name.replace("_", " "): {
            number: [_value(cell) for cell in row.split("|")]
            for number, row in enumerate(filter(str.strip, re.split("[;\n]", text)), 1)
        }
        for name, text in sheets.items()
    }


def case_of(periods=(1,), **sheets):
    return build_case(grids(periods, **sheets))


def outcome_of(case, **flags):
    return optimize_case(with_flags(case, **{"gap": 0, **flags}))


def solve(periods=(1,), **sheets):
    """The proven best plan of a small case."""
    outcome = outcome_of(case_of(periods, **sheets))
    assert (outcome.status, outcome.notes) == ("optimal", ())
    return outcome


def status_of(periods=(1,), **sheets):
    return outcome_of(case_of(periods, **sheets)).status


def problems_of(periods=(1,), **sheets):
    with pytest.raises(InvalidInput) as caught:
        case_of(periods, **sheets)
    return caught.value.problems


def write_book(path, periods=(1,), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, grid in grids(periods, **sheets).items():
        sheet = book.create_sheet(title)
        for cells in grid.values():
            sheet.append(cells)
    book.save(path)
    return path


# One press and two periods. Period 2 can make 10 of the 15 it wants, so 5 are made early and held for 1 each:
# sales 20 × 10, less production 20 × 2, less holding 5, is a profit of 155.
PRESS = {
    "Products": "Product|Unit; Bolt|box",
    "Sites": "Site; Plant",
    "Lines": "Line|Site; Press|Plant",
    "Production": "Line|Product|Rate|Unit cost; Press|Bolt|10|2",
    "Stock": "Site|Product|Holding cost; Plant|Bolt|1",
    "Demand": "Site|Product|Period|Quantity|Price; Plant|Bolt|1|5|10; Plant|Bolt|2|15|10",
}
