"""The sheets of a plan worked out by hand, and sums that must hold for any plan."""

from datetime import datetime
from pathlib import Path

import pytest
from pytest import approx

from scplan_xl.io.frames import result_frames
from scplan_xl.io.template import author_workbook
from scplan_xl.io.xlsx.save import save_results
from scplan_xl.report.build import build_report
from tests.periods.random_cases import random_sheets
from tests.support import PRESS, case_of, outcome_of

# Period 1: 40 A take 4 days, the changeover 2, and 40 B the other 4. They cost 80 + 20 + 80 freight, paid by a
# loan of 180. Period 2 makes 100 B, of which 20 are late for period 1; 10 of period 2's demand stay short.
PLANT = {
    "Settings": "Setting|Value; Start|2027-01-01; Currency|EUR; Opening cash|0",
    "Lines": "Line|Site|Kind|Initial mode; Reactor|Plant|campaign|A",
    "Production": "Line|Product|Rate|Unit cost; Reactor|A|10|1; Reactor|B|10|1",
    "Changeovers": "Line|From|To|Time|Cost; Reactor|A|B|2|20; Reactor|B|A|9|900",
    "Lanes": "From|To|Unit cost; Plant|Depot|1",
    "Stock": "Site|Product|Backlog cost|Period; Depot|B|0.1|1",
    "Customers": "Customer|Payment terms; X|10",
    "Demand": """Site|Product|Period|Customer|Quantity|Price
        Depot|A|1|X|40|30; Depot|B|1|X|60|20; Depot|B|2|X|90|10""",
    "Loans": "Loan|Term|Rate|Rate per; Bank|10|0.01|term",
}


def report_of(case):
    report = build_report(case, outcome_of(case))
    return report, result_frames(report.sheets)


@pytest.fixture(scope="module")
def plant():
    return report_of(case_of((10, 10), **PLANT))


def rows(frame, *columns):
    return list(frame[list(columns)].itertuples(index=False, name=None))


def test_key_figures(plant):
    assert plant[0].kpis == approx(
        {
            "profit": 3200 - 401.8,
            "sales": 1200 + 1200 + 800,
            "cost": 180 + 20 + 180 + 20 + 1.8,
            "volume": 180,
            "demand": 190,
            "delivered": 180,
            "service_level": 180 / 190,
            "on_time": 160 / 190,
            "utilisation": 1,
            "changeovers": 1,
            "closing_stock": 0,
            "shipped": 180,
            "closing_cash": 2000 - 200 - 181.8,
            "lowest_cash": 0,
            "peak_debt": 180,
            "interest_paid": 1.8,
        }
    )


def test_the_schedule_has_dates(plant):
    day = {number: datetime(2027, 1, number) for number in (1, 5, 7, 11, 21)}
    assert rows(plant[1]["Production plan"], "Campaign", "Product", "Quantity", "Start", "End") == [
        (1, "A", 40, day[1], day[5]),
        (2, "B", 40, day[7], day[11]),
        (2, "B", 100, day[11], day[21]),
    ]
    assert rows(plant[1]["Changeover plan"], "From", "To", "Start", "End", "Cost") == [("A", "B", day[5], day[7], 20)]


def test_gantt_bars_are_as_long_as_their_time(plant):
    gantt = next(sheet for sheet in plant[0].sheets if sheet.name == "Gantt")
    bars = [cell for cell in gantt.cells if cell.row == 4 and cell.style.fill]
    widths = [sum(gantt.widths[bar.column + step] for step in range(bar.span)) for bar in bars]
    assert [bar.value for bar in bars] == ["A", None, "B"]
    assert [width / sum(widths) for width in widths] == approx([0.2, 0.1, 0.7], abs=0.02)


def test_sales_against_demand(plant):
    assert rows(plant[1]["Sales"], "On time", "Late", "Short") == [(40, 0, 0), (40, 20, 0), (80, 0, 10)]


def test_cash_and_loans(plant):
    assert rows(plant[1]["Cash plan"], "Sales", "Closing cash", "Debt") == [(0, 0, 180), (2000, 1618.2, 0)]
    [loan] = rows(plant[1]["Loan plan"], "Drawn", "Amount", "Due", "Repayment", "Effective annual rate")
    assert loan == ("1", 180, "2", 181.8, approx(1.01**36.5 - 1))


def test_named_cells_hold_the_key_figures(plant):
    report = plant[0]
    named = {cell.name: cell.value for cell in report.sheets[0].cells if cell.name}
    assert named == approx({f"scplan_{name}": value for name, value in report.kpis.items()})


@pytest.mark.parametrize("seed", range(100, 120))
def test_the_detail_sheets_add_up_to_the_verifiers_figures(seed, tmp_path):
    lengths, sheets = random_sheets(seed)
    report, tables = report_of(case_of(lengths, **sheets))
    assert save_results(author_workbook({}), report.sheets, tmp_path / "Plan.xlsx").notes == ()
    if not report.kpis:
        assert [sheet.name for sheet in report.sheets] == ["Summary"]
        assert report.advice
        return

    def total(sheet, column):
        return tables[sheet][column].sum() if sheet in tables else 0

    shown = {cell.row: cell.value for cell in report.sheets[0].cells if cell.column == 0}
    items = {}
    for cell in report.sheets[0].cells:
        if cell.column == 2 and isinstance(cell.value, float) and cell.span == 2:
            items.setdefault(shown[cell.row], abs(cell.value))
    for item, sheet, column in (
        ("Sales", "Sales", "Revenue"),
        ("Shortage", "Sales", "Shortage cost"),
        ("Purchases", "Purchases", "Cost"),
        ("Production", "Production plan", "Cost"),
        ("Changeovers and set-ups", "Changeover plan", "Cost"),
        ("Transport", "Shipments", "Cost"),
        ("Holding stock", "Stock plan", "Holding cost"),
    ):
        assert total(sheet, column) == approx(items.get(item, 0), abs=1e-3), item
    stock = tables["Stock plan"]
    assert (stock["Opening"] + stock["In"] - stock["Out"]).tolist() == approx(stock["Closing"].tolist(), abs=1e-4)
    if (cash := tables.get("Cash plan")) is not None:
        moves = cash.loc[:, "Opening cash":"Interest earned"].sum(axis=1)
        assert moves.tolist() == approx(cash["Closing cash"].tolist(), abs=0.05)


def test_downtime_has_its_own_row_in_the_gantt():
    report, _ = report_of(case_of((1, 1), Downtime="Line|Period|Time; Press|2|0.25", **PRESS))
    cells = next(sheet for sheet in report.sheets if sheet.name == "Gantt").cells
    row = next(cell.row for cell in cells if cell.value == "Downtime")
    assert [cell.value for cell in cells if cell.row == row and cell.value] == ["Downtime", 0.25]


def test_money_on_deposit_is_no_cash_squeeze():
    loans = "Loan|Kind|Term|Rate; Fund|deposit|1|0.02"
    report, _ = report_of(case_of((1, 1), Settings="Setting|Value; Opening cash|100", Loans=loans))
    assert report.kpis["lowest_cash"] == 0
    assert any("lowest in period 1, 100 above its minimum" in str(cell.value) for cell in report.sheets[0].cells)


def test_the_docs_list_every_column_and_key_figure():
    page = (Path(__file__).parents[2] / "docs" / "results.md").read_text(encoding="utf-8")
    stores = {"Supply": "Site|Product|Max; Depot|A|1", "Storage": "Site|Store|Product|Capacity; Depot|T|A|5"}
    report, tables = report_of(case_of((10, 10), **PLANT | stores))
    assert len(tables) == 10
    assert all(f"| {name} | {', '.join(frame.columns)} |" in page for name, frame in tables.items())
    assert all(f"`{name}`" in page for name in report.kpis)
