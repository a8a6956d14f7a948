"""Small cases written as text: one keyword a sheet, rows ended by ";" or a line break, cells by "|"."""

import re

from scplan_xl.case.build import build_case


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
