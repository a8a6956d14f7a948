"""The sheets about prices, substitutes and disposal, from a plan written by hand."""

import pytest
from pytest import approx

from scplan_xl.data.plan.outcome import Outcome
from scplan_xl.features.demand.records import Delivery
from scplan_xl.features.disposal.records import Disposal
from scplan_xl.features.prices.records import ListPrices, Price
from scplan_xl.features.substitutes.records import Substitution
from scplan_xl.features.supply.records import Purchase
from scplan_xl.io.load import build_case
from scplan_xl.report.build import build_report
from tests.support import case_of
from tests.verify.support import accepted, plan_of
from tools import pricing

CASE = case_of(
    (1, 1),
    Settings="Setting|Value; Price fixed at|delivery",
    Supply="Site|Product; S|A; S|B",
    Stock="Site|Product|Backlog cost; S|A|1; S|B",
    Demand="Site|Product|Period|Quantity|Slope|Price|Highest price; S|A|1|100|1|50|80; S|A|2|100|1|50|80",
    Substitutes="Product|Substitute|Quantity|Penalty; A|B|2|3",
    Disposal="Site|Product|Unit cost|Salvage price; S|B|1|0.5",
)
# Of the 40 wanted at 60, 25 come on time and 15 a period late at 80, 5 of them as B. The 20 wanted at 80 never come.
PLAN = plan_of(
    *(Price(0, 60.0), Price(1, 80.0)),
    *(Purchase("S", "A", None, 0, 25), Delivery(0, None, 0, 25)),
    *(Purchase("S", "A", None, 1, 10), Delivery(0, None, 1, 10)),
    *(Purchase("S", "B", None, 1, 14), Substitution(0, "B", None, 1, 10), Disposal("S", "B", None, 1, 4)),
)
PROFIT = 25 * 60 + 15 * 80 - (15 + 20) - 5 * 3 - 4 * 0.5


def report(list_prices=None):
    return build_report(CASE, Outcome("feasible", PLAN, accepted(CASE, PLAN), PROFIT, list_prices=list_prices))


def sheet(name, list_prices=None):
    return next(sheet for sheet in report(list_prices).sheets if sheet.name == name)


def columns(name, *headers):
    (table,) = sheet(name).tables
    places = [[column.header for column in table.columns].index(header) for header in headers]
    return [[row[place] for place in places] for row in table.rows]


def test_the_price_plan_goes_by_the_period_of_delivery():
    headers = "List price", "Price", "Limit", "Demand", "Sales", "By substitutes", "Backlog", "Revenue"
    assert columns("Price plan", *headers) == [
        [50, 60, None, 40, 25, 0, 15, 1500],
        [50, 80, "highest", 20, 15, 5, 20, 1200],
    ]
    drawn = [[series.name for series in chart.series] for chart in sheet("Price plan").charts]
    assert drawn == [["List price", "Price"], ["Demand", "Sales", "Backlog"]]


def test_what_late_goods_gain_is_said():
    for name in ("Summary", "Price plan"):
        assert any("Late goods fetch 300 more" in str(cell.value) for cell in sheet(name).cells)


def test_a_price_stands_in_a_period_without_orders():
    sheets = {"Supply": "Site|Product; S|A", "Stock": "Site|Product|Backlog cost; S|A|1"}
    case = case_of((1, 1, 1), Demand="Site|Product|Period|Quantity|Slope; S|A|1|100|1", **sheets)
    plan = plan_of(Price(0, 60.0), Purchase("S", "A", None, 1, 40), Delivery(0, None, 1, 40))
    built = build_report(case, Outcome("feasible", plan, accepted(case, plan), 2360))
    prices = next(sheet for sheet in built.sheets if sheet.name == "Price plan")
    assert [list(row[6:10]) for row in prices.tables[0].rows] == [[60, None, 40, 0], [60, "no new orders", 0, 40]]
    assert not any("Late goods fetch" in str(cell.value) for cell in prices.cells)


def test_sales_go_by_the_period_of_the_order():
    headers = "Demand", "On time", "Late", "Short", "Price", "Revenue", "By substitutes"
    assert columns("Sales", *headers) == [[40, 25, 15, 0, 60, 2700, 5], [20, 0, 0, 20, 80, 0, 0]]


def test_substitutes_and_disposal_are_listed_and_leave_the_stock():
    assert columns("Substitution plan", "Due", "Period", "Demand met", "Quantity", "Penalty") == [["1", "2", 5, 10, 15]]
    assert columns("Disposal plan", "Quantity", "Cost", "Salvage") == [[4, 4, 2]]
    assert columns("Stock plan", "In", "Out", "Delivered", "Disposed of")[-1] == [14, 14, 10, 4]


@pytest.mark.parametrize(
    ("listed", "gain", "saying"),
    [
        (ListPrices("optimal", 2000.0, 2000.0), 648, "a profit of 2,000. These prices add 648 (32.4%)."),
        (ListPrices("feasible", 2700.0, None), -52, "in the time given has a profit of 2,700. These prices give up 52"),
        (ListPrices("infeasible", None, None), None, "no plan keeps all the rules"),
        (ListPrices("no_plan", None, None), None, "is not known"),
    ],
)
def test_the_gain_over_list_prices(listed, gain, saying):
    assert report(listed).kpis.get("price_gain") == approx(gain)
    for name in ("Summary", "Price plan"):
        assert any(saying in str(cell.value) for cell in sheet(name, listed).cells)


def test_the_example_is_sound_and_says_what_is_assumed():
    tables = pricing.tables()
    case = build_case({name: dict(enumerate(map(list, [t.headers, *t.rows]), 1)) for name, t in tables.items()})
    assert case.warnings == ()
    assert (len(case.calendar.names), len(case.sites), len(case.customers), len(case.markets.prices)) == (30, 4, 5, 3)
    assert [name for name, table in tables.items() if "Source" not in table.headers] == ["Settings"]
