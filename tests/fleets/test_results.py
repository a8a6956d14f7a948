"""The sheets and key figures about fleets, and the blends example."""

import pytest
from pytest import approx

import scplan_xl
from scplan_xl.data.plan.outcome import Outcome
from scplan_xl.features.fleets.records import Cargo, Trip
from scplan_xl.features.stock.records import Stock
from scplan_xl.features.supply.records import Purchase
from scplan_xl.io.load import build_case
from scplan_xl.report.build import build_report
from tests.support import write_book
from tests.verify.support import accepted, plan_of
from tools import blends

from .support import haulage, sheets_of

CASE = haulage(
    "Count=3|Fixed cost=5|Time cost=2",
    wanted="A|0; B|0",
    Vehicles="Vehicle|Fleet; Ann|Trucks",
    Compartments="Fleet|Compartment|Product|Capacity; Trucks|Dry|A|30; Trucks|Cold|B|10",
)
PLAN = plan_of(
    *(Trip("Trucks", 0, 2, "Port", "Town"), Trip("Trucks", 0, 3, "Town", "Port")),
    *(Cargo("Trucks", 0, 2, "Dry", "A", None, 15), Cargo("Trucks", 0, 2, "Cold", "B", None, 10)),
    *(Purchase("Port", "A", None, 2, 15), Purchase("Port", "B", None, 2, 10)),
    *(Stock("Town", "A", None, 3, 15), Stock("Town", "B", None, 3, 10)),
)


@pytest.fixture(scope="module")
def report():
    return build_report(CASE, Outcome("optimal", plan=PLAN, accounts=accepted(CASE, PLAN), objective=-19, bound=-19))


def sheet_of(report, name):
    return next(sheet for sheet in report.sheets if sheet.name == name)


def test_key_figures(report):
    assert [report.kpis[name] for name in ("loaded_trips", "vehicle_fill", "shipped")] == approx([1, 25 / 40, 25])


def test_the_dispatch_list_has_each_product_and_the_empty_trip(report):
    out, back = ["3", 2, 3, "Trucks", "Ann", "Port", "Town"], ["4", 3, 4, "Trucks", "Ann", "Town", "Port"]
    assert sheet_of(report, "Dispatch list").tables[0].rows == [
        [*out, "Loaded", None, "Dry", "A", None, 15, None, approx(0.625, abs=0.005), 2],
        [*out, "Loaded", None, "Cold", "B", None, 10, None, None, None],
        [*back, "Empty", *[None] * 7, 2],
    ]


def test_the_gantt_has_a_row_for_each_working_vehicle(report):
    assert {"Ann", "Town: A, B", "2 not used", "Empty trip"} <= {
        c.value for c in sheet_of(report, "Vehicle Gantt").cells
    }


def test_the_summary_adds_up_the_fleet(report):
    cells = sheet_of(report, "Summary").cells
    row = next(cell.row for cell in cells if cell.value == "Trucks")
    figures = [cell.value for cell in cells if cell.row == row and isinstance(cell.value, int | float)]
    assert figures == approx([3, 1, 1, 0.625, 1 / 12, 1 / 12, 3 * 5 + 4], abs=0.006)


def test_a_workbook_with_fleets_is_planned_twice(tmp_path):
    book = write_book(tmp_path / "Trucks.xlsx", **sheets_of("Capacity=10"))
    for _ in range(2):
        result = scplan_xl.optimize(book, solver="highs")
        result.save(book)
        assert (result.objective, result.kpis["loaded_trips"]) == approx((200, 2))


def test_blends_has_the_size_of_the_papers_case_and_no_warnings():
    tables = blends.tables()
    case = build_case({name: dict(enumerate([headers, *rows], 1)) for name, (headers, rows) in tables.items()})
    assert case.warnings == ()
    assert (len(case.calendar.names), len(case.sites), len(case.tasks)) == (40, 19, 9)
    assert [vehicle.name for fleet in case.fleets for vehicle in fleet.listed] == [f"v{n}" for n in range(1, 33)]
    assert sum(fleet.count for fleet in case.fleets) == 32
    assert {row[-1] for row in tables["Routes"].rows} == {"assumed"}
