"""A small shop to vary, and the paper's example."""

import time

import pytest

from scplan_xl.io.load import build_case
from scplan_xl.solvers.budget import Budget
from scplan_xl.solvers.lp import LinearSolver
from tests import support
from tools import workshop

# The press makes up to 10 bolts in a unit of time, and 5 are wanted in each.
SHOP = {
    "periods": (10,),
    "Settings": "Setting|Value; Planner|rates",
    "Products": "Product; Bolt; Nut",
    "Sites": "Site; Plant",
    "Lines": "Line|Site; Press|Plant",
    "Routings": "Product|Line|Time; Bolt|Press|0.1",
    "Stock": "Site|Product|Holding cost|Backlog cost; Plant|Bolt|1|4",
    "Demand": "Site|Product|Period|Quantity; Plant|Bolt|1|50",
}
# Then 15 are wanted in each, 50 more in all than the press can make in that period.
PEAK = {"periods": (10, 10), "Demand": "Site|Product|Period|Quantity; Plant|Bolt|1|50; Plant|Bolt|2|150"}


def stock(**cells):
    """The Stock sheet of bolts, with further or other cells."""
    cells = {"Holding_cost": 1, "Backlog_cost": 4} | cells
    return f"Site|Product|{'|'.join(cells).replace('_', ' ')}; Plant|Bolt|{'|'.join(map(str, cells.values()))}"


def shop(**sheets):
    return support.case_of(**SHOP | sheets)


def solve(**sheets):
    return support.solve(**SHOP | sheets)


def runs_of(outcome, product="Bolt"):
    return [(run.start, run.end, run.rate) for run in outcome.plan.runs if run.product == product]


def near(*runs):
    return [pytest.approx(run, abs=1e-4) for run in runs]


def example():
    tables = workshop.tables().items()
    return build_case({name: dict(enumerate([table.headers, *map(list, table.rows)], 1)) for name, table in tables})


def linear_solver(name="highs"):
    return LinearSolver(name, Budget(time.time() + 600))
