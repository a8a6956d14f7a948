"""The notation of the cases in this folder, and the building blocks that they share.

A case is written as in tests/support.py, with one cell marked `old->new`. Either side may be blank. The mark tells
which column the case is about. Where a name must stay in its list, two marked cells of one column swap their names.

The tests of this folder and tests/test_references.py reach the package's internals only through this file.
"""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import openpyxl
import pandas as pd

import scplan_xl
from scplan_xl.analysis.infeasibility.oracle import MODELS, first_plan
from scplan_xl.analysis.whatif import running
from scplan_xl.data.schema.settings import SETTINGS
from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.features.registry import LIMITS as DECLARED  # noqa: F401
from scplan_xl.milp.constraints import ConstraintTable
from scplan_xl.planners.rates.formulate import formulate as formulate_rates
from scplan_xl.report.build import build_report
from tests.support import build_case, grids, with_flags, write_book

ARROW = "->"
# Each setting counts as a column, and together they stand for the column Value.
COLUMNS = {(sheet.name, column.name) for sheet in SHEETS.values() for column in sheet.columns} - {("Settings", "Value")}
COLUMNS |= {("Settings", name) for name in SETTINGS}


@dataclass(frozen=True, eq=False)
class Change:
    """A small input before and after a change of one cell."""

    sheet: str
    column: str  # on Settings, the setting
    cell: str
    before: dict[str, str]
    after: dict[str, str]
    variant: str
    last_run: dict[str, str] | None

    @property
    def name(self):
        return f"{self.sheet}.{self.column}" + (f" ({self.variant})" if self.variant else "")

    def load(self, sheets):
        """Returns `before` or `after` as a Book."""
        return _load_after_run(sheets, self.before | self.last_run) if self.last_run else load(sheets)


def change(*blocks, variant="", last_run=None, **own):
    """Returns the case made of these sheets. A later sheet replaces an earlier one, but Settings rows add up.

    `variant` tells apart several cases of one column. `last_run` has the sheets that differed when the plan that the
    workbook holds was made.
    """
    blocks = (*blocks, own)
    sheets = {name: text for block in blocks for name, text in block.items()}
    sheets["Settings"] = ";".join(["Setting|Value", *(block.get("Settings", "") for block in blocks)])
    marks = [
        (title, row[0] if title == "Settings" and at else grid[1][at], f"{chr(ord('A') + at)}{number}")
        for title, grid in grids(**sheets).items()
        for number, row in grid.items()
        for at, value in enumerate(row)
        if ARROW in str(value)
    ]
    assert len({mark[:2] for mark in marks}) == 1, f"Mark cells of exactly one column, not {marks}."
    before, after = ({name: _side(text, side) for name, text in sheets.items()} for side in (0, -1))
    return Change(*marks[0], before, after, variant, last_run)


def _side(text, side):
    return ";".join("|".join(cell.split(ARROW)[side] for cell in row.split("|")) for row in text.split(";"))


def load(sheets):
    """Returns the sheets as a Book, by way of DataFrames."""
    tables = {title: list(grid.values()) for title, grid in grids(**sheets).items()}
    return scplan_xl.load(
        {title: pd.DataFrame(rows, columns=header, dtype=object) for title, (header, *rows) in tables.items()}
    )


def _load_after_run(sheets, earlier):
    with tempfile.TemporaryDirectory() as folder:
        path = write_book(Path(folder) / "Plant.xlsx", **earlier)
        scplan_xl.optimize(path).save()
        book = openpyxl.load_workbook(path)
        for title, grid in grids(**sheets).items():
            for number, row in grid.items():
                for at, value in enumerate(row, 1):
                    book[title].cell(number, at).value = value
        book.save(path)
        return scplan_xl.load(path)


def in_this_process():
    """Returns a context in which scenarios and orders are planned without the cost of a process for each."""
    return mock.patch.object(running, "_run_here", lambda tasks, stop, *_: [task(stop) for task in tasks])


def example_case(tables):
    """Returns the Case of an example's tables: by sheet, the headers and the rows."""
    return with_flags(
        build_case({name: dict(enumerate([headers, *rows], 1)) for name, (headers, rows) in tables.items()})
    )


def model_size(case):
    planner = case.settings.planner
    formulation = formulate_rates(case) if planner == "rates" else MODELS[planner](case, lambda: False)
    matrix = formulation.model.matrix(formulation.goals[-1].expression)
    return {"variables": len(matrix.lower), "integers": len(matrix.integers), "constraints": len(matrix.row_lower)}


def columns_in_constraints(sheets):
    """Returns the sheet and column of each cell that is behind a Param of the model."""
    case = with_flags(build_case(grids(**sheets)))
    table = ConstraintTable(MODELS[case.settings.planner](case, lambda: False).model)
    return {(cell.limit.sheet, cell.limit.column) for param in table.params for cell in param.cells}


def any_plan(case):
    """Returns the outcome of a search that ends at its first verified plan."""
    return first_plan(case, 600, lambda: False)


def result_headers(case, outcome):
    """Returns the column headers of each result table, by "sheet: table"."""
    return {
        f"{sheet.name}: {table.name}": " | ".join(column.header for column in table.columns)
        for sheet in build_report(case, outcome).sheets
        for table in sheet.tables
    }


# The plant is P and the depot D. Products are A and B, lines L and M, customers C and K.


def periods(*lengths):
    return {"Periods": "Period|Length;" + ";".join(f"{n}|{length}" for n, length in enumerate(lengths, 1))}


def need(quantity, site="P", period=1):
    """Returns demand for A that must be met and earns nothing."""
    return {"Demand": f"Site|Product|Period|Customer|Quantity|Min; {site}|A|{period}|C|{quantity}|{quantity}"}


def sell(quantity, site="P", period=1):
    """Returns demand for A that may be met, at a price of 10."""
    return {"Demand": f"Site|Product|Period|Customer|Quantity|Price; {site}|A|{period}|C|{quantity}|10"}


TWO_PERIODS = periods(1, 1)
NEED_BOTH = {"Demand": "Site|Product|Period|Quantity|Min; P|A|1|4|4; P|B|1|4|4"}
SELL_BOTH = {"Demand": "Site|Product|Period|Quantity|Price; P|A|1|50|10; P|B|1|50|7"}
SELL_TWICE = TWO_PERIODS | {"Demand": "Site|Product|Period|Quantity|Price; P|A|1|50|10; P|A|2|50|7"}
SELL_AT_TWO = {"Demand": "Site|Product|Quantity|Price; P|A|50|10; D|A|50|7"}
SELL_TO_TWO = {"Demand": "Site|Product|Customer|Quantity|Price; P|A|C|50|10; P|A|K|50|7"}
BUY_AT_TWO = {"Supply": "Site|Product; P|A; D|A"}
BUY = {"Supply": "Site|Product; P|A"}
BUY_BOTH = {"Supply": "Site|Product; P|A; P|B"}
BUY_EARLY = TWO_PERIODS | {"Supply": "Site|Product|Period; P|A|1"}
LINE = {"Lines": "Line|Site; L|P", "Production": "Line|Product|Rate; L|A|10"}
TWO_MODES = LINE | {"Production": "Line|Product|Rate; L|A|10; L|B|10"}
TWO_LINES = {"Lines": "Line|Site; L|P; M|P", "Production": "Line|Product|Rate; L|A|10; M|A|20"}
CAMPAIGN = TWO_MODES | {"Lines": "Line|Site|Kind|Initial mode; L|P|campaign|A"}
BATCH = TWO_PERIODS | {
    "Lines": "Line|Site|Kind; L|P|batch",
    "Tasks": "Task|Line|Duration|Max; T|L|1|10",
    "Task_materials": "Task|Product|Out; T|A|1",
}
# There is time for one round trip.
TRUCK = periods(10) | BUY | {"Fleets": "Fleet|Base|Capacity; F|P|10", "Routes": "From|To|Time; P|D|4"}
# Open for the first half of a period of length 1, and never again.
MORNING = {"Calendars": "Calendar|From|To; Morning|0|0.5"}
# Cash is planned and there is none, so any payment leaves no plan.
NO_CASH = {"Settings": "Opening cash|0"}
EVENTS = periods(10) | LINE | {"Settings": "Planner|events", "Lanes": "From|To; P|D"}
EVENTS |= {"Demand": "Site|Product|Quantity|Min; D|A|50|50"}
