"""Generated files are current, and the template explains itself."""

import io

import openpyxl

from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.io.template import author_workbook
from scplan_xl.io.xlsx.package import Package
from tests.excel.vba import read_back
from tools.generate import EXAMPLES, ROOT, generated


def content(path, data):
    """What a user would see and run, which does not depend on the versions of the libraries that wrote it."""
    if path.suffix == ".md":
        return data.decode().splitlines()
    package = Package(data)
    markup = [part for part in package.reachable() if part.startswith(("customUI/", "xl/drawings/drawing"))]
    return {
        "sheets": [(sheet.title, looks(sheet)) for sheet in openpyxl.load_workbook(io.BytesIO(data))],
        "ribbon and buttons": {part: package.read(part).split() for part in markup},
        "macros": path.suffix != ".xlsx" and read_back(data),
    }


def looks(sheet):
    cells = [
        (
            c.value,
            c.number_format,
            c.fill.fgColor.rgb,
            c.comment and c.comment.text,
            c.hyperlink and c.hyperlink.location,
        )
        for row in sheet
        for c in row
    ]
    rules = [(str(rule.sqref), rule.formula1) for rule in sheet.data_validations.dataValidation]
    return cells, rules, tab_colour(sheet)


def tab_colour(sheet):
    return getattr(sheet.sheet_properties.tabColor, "rgb", None)


def test_generated_files_are_current():
    stale = [
        path.name
        for path, data in generated().items()
        if path.read_bytes() != data and content(path, path.read_bytes()) != content(path, data)
    ]
    assert not stale, "Run: python -m tools.generate"


def test_an_example_leads_with_its_own_sheets_and_offers_only_what_its_planner_honours():
    tables = EXAMPLES["workshop"].tables()
    book = openpyxl.load_workbook(io.BytesIO(author_workbook(tables)))
    filled = [name for name in SHEETS if name in tables and tables[name].rows]
    assert book.sheetnames[: len(filled) + 1] == ["Guide", *filled]
    assert [sheet.title for sheet in book if tab_colour(sheet)] == ["Guide", *filled]
    assert {"Downtime", "Scenarios"} <= {*book.sheetnames} and "Loans" not in book
    assert "Price" not in next(book["Demand"].values)
    assert "Opening cash" not in [row[0] for row in book["Settings"].values]
    links = [cell.hyperlink.location for row in book["Guide"] for cell in row if cell.hyperlink]
    assert sorted(links) == sorted(f"'{title}'!A1" for title in book.sheetnames[1:])


def test_the_template_explains_every_column_and_offers_its_choices():
    book = openpyxl.load_workbook(ROOT / "templates" / "blank.xlsx")
    assert book.sheetnames == ["Guide", *(sheet.name for sheet in SHEETS.values())]
    for sheet in list(SHEETS.values())[1:]:
        headers = [(cell.value, cell.comment.text) for cell in book[sheet.name][1]]
        assert headers == [(column.name, column.note) for column in sheet.columns]
    lists = {str(rule.sqref)[0]: rule.formula1 for rule in book["Lines"].data_validations.dataValidation}
    assert "'Sites'!" in lists["B"]
    assert lists["C"] == '"lots,campaign,batch"'
    assert ("Format version", 1) in [row[:2] for row in book["Settings"].values]
