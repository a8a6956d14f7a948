"""Generated files are current, and data moves one way."""

import ast
import io
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import openpyxl
import pytest

from scplan_xl.schema.sheets import SHEETS
from scplan_xl.workbook.template import author_workbook
from scplan_xl.workbook.xlsx.package import Package
from tests.excel.vba import read_back
from tools.generate import EXAMPLES, ROOT, generated

MAY_IMPORT = {
    "schema": set(),
    "case": {"schema", "problems"},
    "plan": {"case"},
    "solving": set(),
    "planners": {"schema", "case", "plan", "solving", "problems"},
    "verify": {"schema", "case", "plan"},
    "report": {"schema", "case", "plan"},
    "optimizing": {"schema", "case", "plan", "planners", "solving", "verify", "problems"},
    "questions": {"schema", "case", "plan", "planners", "solving", "optimizing", "verify", "report", "problems"},
    "workbook": {"schema", "case", "report", "problems"},
}
for layer in ("planners", "verify", "report", "optimizing", "questions", "workbook"):
    MAY_IMPORT[layer].add("garbage")
MAY_IMPORT["cycle"] = MAY_IMPORT["questions"] | {"questions"}
MAY_IMPORT["api"] = MAY_IMPORT["cycle"] - {"planners", "solving", "verify"} | {"cycle", "workbook", "exporting"}
# The two ways in go through the application object, and know no planner, solver or verifier.
_FRONT = {"api", "schema", "case", "questions", "report", "workbook", "problems"}
MAY_IMPORT |= {"addin": _FRONT, "cli": _FRONT | {"addin", "exporting"}}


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


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_each_layer_imports_only_what_comes_before_it(layer):
    imported = set()
    for path in (ROOT / "scplan_xl" / layer).rglob("*.py"):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                imported |= {f"{module}.{alias.name}" for alias in node.names}
            elif isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
    assert {name.split(".")[1] for name in imported if name.startswith("scplan_xl.")} <= MAY_IMPORT[layer] | {layer}
    assert layer == "solving" or {name.split(".")[0] for name in imported}.isdisjoint({"pulp", "highspy"})
    # Others reach a solver through solve, or through LoadedModel for duals, and never hold one of HiGHS's objects.
    inner = ("highs", "with_highs", "cbc", "pool", "search", "bounding", "heuristics")
    assert layer == "solving" or not {".".join(name.split(".")[1:3]) for name in imported} & {
        f"solving.{module}" for module in inner
    }


def test_every_layer_has_its_place_in_the_flow():
    assert {path.parent.name for path in (ROOT / "scplan_xl").glob("*/__init__.py")} == set(MAY_IMPORT)


def import_graph():
    """Maps each module to the modules of the package that it imports, also in functions and for type checking."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "scplan_xl").rglob("*.py")
    }
    graph = {module: set() for module in paths}
    for module, path in paths.items():
        package = ".".join(path.parent.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                names = (f"{source}.{alias.name}" for alias in node.names)
                graph[module] |= {name if name in paths else source for name in names}
            elif isinstance(node, ast.Import):
                graph[module] |= {alias.name for alias in node.names}
    return {module: imported & paths.keys() for module, imported in graph.items()}


# The imports that close a cycle and are still to be removed, as (importer, imported).
KNOWN_CYCLES = {
    ("scplan_xl.questions.cluster", "scplan_xl.questions.running"),
    ("scplan_xl.questions.response", "scplan_xl.questions.solved"),
}


def test_no_modules_import_each_other_in_a_cycle():
    graph = import_graph()
    for importer, imported in KNOWN_CYCLES:
        graph[importer].remove(imported)
    TopologicalSorter(graph).prepare()  # raises CycleError, which lists the modules


def test_the_parser_and_the_code_that_builds_records_share_only_the_basics():
    basics = {"grid", "names", "rows", "sheet_names", "values"}
    parts = [
        (module.split(".")[2], name.split(".")[2])
        for module, imported in import_graph().items()
        for name in imported
        if module.startswith("scplan_xl.case.") and name.startswith("scplan_xl.case.")
    ]
    assert {importer for importer, imported in parts if imported == "parse"} == {"parse"}
    assert {imported for importer, imported in parts if importer in {"parse", *basics}} == {"parse", *basics}
