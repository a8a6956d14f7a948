"""Names that look like formulas, references or links stay text in every planner's results."""

import csv
import re
import zipfile
from itertools import cycle
from pathlib import Path

import pytest

import scplan_xl
from scplan_xl.data.schema.declare import Type
from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.io.xlsx.sheet_reader import parse
from tests.support import PRESS, write_book

TEMPLATES = Path(__file__).parents[2] / "templates"
FORMS = ("=1+1+{}", 'A&B\'s "1+1" <{}>', "@1+1+{}", "{{=1+1+{}}}", "='1+1'!$A${}", "-1+1+{}", "mailto:1+1+{}")
FORMULAS = ("f", "formula", "formula1", "definedName", "calculatedColumnFormula")


def renamed(tables):
    forms, names = cycle(FORMS), {}

    def rename(name):
        if name not in names and isinstance(name, str) and name != "other":
            names[name] = next(forms).format(len(names) + 1)
        return names.get(name, name)

    for title, frame in tables.items():
        for column in SHEETS[title].columns if title != "Settings" else ():
            if column.type is Type.NAME and column.name in frame:
                frame[column.name] = frame[column.name].map(rename)
        frame.columns = [name if name in SHEETS[title].by_name else names.get(name, name) for name in frame]
    return tables


@pytest.mark.parametrize("example", ["press", "loans", "workshop"])
def test_names_stay_text(tmp_path, example):
    book = TEMPLATES / f"{example}.xlsx"
    if example == "press":
        demand = "Site|Product|Customer|Early|Late|Price; Plant|Bolt|Ann|5|25|10"
        loans = "Loan|Term|Rate; Bank|1|0.1"
        sheets = PRESS | {"Periods": "Period|Length; Early|1; Late|1", "Demand": demand, "Loans": loans}
        book = write_book(tmp_path / "Press.xlsx", **sheets)
    (folder := tmp_path / "data").mkdir()
    for title, frame in renamed(scplan_xl.load(book).tables).items():
        frame.to_csv(folder / f"{title}.csv", index=False)
    result = scplan_xl.optimize(folder, gap=0.5)

    files = result.save().path.glob("*.csv")
    cells = [cell for file in files for row in csv.reader(file.read_text("utf-8-sig").splitlines()) for cell in row]
    assert any(cell.startswith("'=") for cell in cells)
    assert not [cell for cell in cells if "1+1" in cell and re.match("[=+@-]", cell)]

    with zipfile.ZipFile(result.save(tmp_path / "Plan.xlsx").path) as archive:
        parts = [parse(archive.read(name)) for name in archive.namelist() if name.endswith((".xml", ".rels"))]
    elements = [(element.tag.rpartition("}")[2], element) for part in parts for element in part.iter("{*}*")]
    live = [element.text or "" for tag, element in elements if tag in FORMULAS]
    live += [element.get(name, "") for _, element in elements for name in ("location", "Target", "formatCode")]
    assert any(live)
    assert not [text for text in live if "1+1" in text]
    assert any(element.text.startswith("=1+1") for tag, element in elements if tag == "t" and element.text)
