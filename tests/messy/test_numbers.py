"""Numbers stored as text, and units in headers."""

from datetime import datetime, time, timedelta

import pytest
from pytest import approx

from scplan_xl.data.grid import Percent

from .support import bare, read, refusal, rows, settings, told


def flows(*amounts, header="Amount"):
    return {"Cash_flows": rows(["Period", header], *zip((1, 2), amounts, strict=False))}


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[(text, 1234.5) for text in ("1234,5", "1.234,50", "1,234.50", "1 234,5", "1\u202f234,5", "1'234.5")],
        *[(text, -12) for text in ("-12", "−12", "(12)", "12-", "-€12", "€-12", "($12.00)", "12,00- ")],
        *[(text, 12) for text in ("€ 12", "12 €", "12,-", "EUR 12", "12 zł", "US$12", "１２", "١٢", "'12", "1.2E+1")],
        ("1,234,567", 1234567),
        ("12,34,567", 1234567),
        ("0,125", 0.125),
        ("7,5 %", 0.075),
        ("-", 0),
    ],
)
def test_a_number_as_text(text, number):
    assert read(**flows(text)).cash.flows[0] == number


@pytest.mark.parametrize(
    "text", ["1,23,4", "1.2.3", "10-20", "1/2", "10²", "n/a", "12 34", "--5", "ca. 5", "<5", "~5", "nan", "W1"]
)
def test_text_that_is_no_number(text):
    assert refusal(**flows(text)).startswith("Cash flows!B2: Amount must be a number")


@pytest.mark.parametrize(
    ("proof", "number"), [("2,5", 1.234), ("2.5", 1234), ("1,000,000", 1234), ("1.000.000", 1.234)]
)
def test_another_cell_settles_the_separator(proof, number):
    assert read(**flows("1,234", proof)).cash.flows[0] == number


def test_a_real_number_settles_nothing():
    assert "thousands or decimals" in refusal(**flows("1,234", 2.5))


def test_the_nearest_proof_counts_and_a_distant_one_is_named():
    stock = rows(["Site", "Product", "Holding cost"], ["Plant", "Bolt", "0,5"])
    assert read(Stock=stock, **flows("1,234", "2.5")).cash.flows[0] == 1234
    case = read(Stock=stock, Settings=settings(Opening_cash=0), **flows("1,234"))
    assert case.cash.flows[0] == 1.234
    assert 'going by "0,5" in Stock!C2' in told(case.warnings)[0]


def test_proofs_that_disagree_settle_nothing():
    stock = rows(["Site", "Product", "Holding cost", "Max"], ["Plant", "Bolt", "0,5", "9.5"])
    assert "thousands or decimals" in refusal(Stock=stock, **flows("1,234"))


def test_a_column_that_excel_converted_in_part_gives_a_warning():
    assert "If 1234 was pasted" in told(read(**flows(1.234, "2,5")).warnings)[0]


def test_a_number_that_excel_made_a_date_is_refused():
    assert "the date 2027-05-01" in refusal(**flows(datetime(2027, 5, 1)))


def test_two_currencies_are_refused():
    assert refusal(**flows("€5", "$5")).startswith("Cash flows!B3: This is in")
    assert "one currency" in refusal(Settings=settings(Currency="USD"), **flows(5, header="Amount (EUR)"))
    assert read(Settings=settings(Currency="USD"), **flows("$5")).cash.flows[0] == 5


def production(rate="Rate", cost="Unit cost", values=(10, 2)):
    return rows(["Line", "Product", rate, cost], ["Press", "Bolt", *values])


@pytest.mark.parametrize(
    "sheet",
    [
        production("Rate (boxes/day)", "Unit cost [€/box]"),
        production("Rate per day", "Unit cost, EUR"),
        production("RATE\n(units per day)", "Unit cost $"),
        production(values=("10 units/day", "2 €")),
        rows(["Line", "Product", "Rate", "Unit cost"], [None, None, "box/day", "EUR"], ["Press", "Bolt", 10, 2]),
        rows(["Line (no.)", "Product", "Rate", "Rate (old)", "Unit cost"], ["Press", "Bolt", 10, 7, 2]),
    ],
)
def test_units_that_agree_change_nothing(sheet):
    assert read(Production=sheet) == read()


@pytest.mark.parametrize(
    ("rate", "cost", "values"),
    [
        ("Rate (t/week)", "Unit cost", (70, 2)),
        ("Rate (kg/h)", "Unit cost", (10000 / 24, 2)),
        ("Rate (kt/day)", "Unit cost", (0.01, 2)),
        ("Rate ('000)", "Unit cost", (0.01, 2)),
        ("Rate", "Unit cost (kEUR/t)", (10, 0.002)),
        ("Rate", "Unit cost (€m)", (10, 2e-6)),
        ("Rate", "Unit cost (EUR/100 kg)", (10, 0.2)),
        ("Rate", "Unit cost (ct/kg)", (10, 0.2)),
        ("Rate", "Unit cost (000)", (10, 0.002)),
    ],
)
def test_other_units_are_converted_to_stated_ones_with_a_warning(rate, cost, values):
    stated = {"Settings": settings(Time_unit="day", Currency="EUR"), "Products": "Product|Unit; Bolt|tonnes"}
    case = read(Production=production(rate, cost, values), **stated)
    assert bare(case) == read(**stated)
    [warning] = case.warnings
    assert "is converted to" in warning.message


@pytest.mark.parametrize(
    ("rate", "cost", "words"),
    [
        ("Rate (box/h)", "Unit cost", 'C1: "box/h" is not converted, because Settings names no Time unit'),
        ("Rate (kt)", "Unit cost", "Products gives no Unit that it converts to"),
        ("Rate", "Unit cost (000)", "names no Currency"),
        ("Rate (h/box)", "Unit cost", "Rate is given as quantity per time"),
        ("Rate (box/shift)", "Unit cost", "is not converted"),
        ("Rate", "Unit cost (%)", "is not converted"),
        ("Rate (m)", "Unit cost", "millions or metres"),
    ],
)
def test_units_that_cannot_be_converted_are_refused(rate, cost, words):
    assert words in refusal(Production=production(rate, cost))


def test_tonnes_and_kilograms_need_a_unit_to_meet_in():
    stock = "Site|Product|Initial (kg); Plant|Bolt|5"
    assert "Fill in Unit" in refusal(Products="Product; Bolt", Production=production("Rate (t/day)"), Stock=stock)


def test_a_unit_that_is_not_the_products_gives_a_warning():
    [warning] = read(Production=production("Rate (t/day)")).warnings
    assert "counted in box" in warning.message


def test_an_amount_per_time_must_fit_the_periods():
    demand = "Site|Product|Period|Quantity (box/{})|Price; Plant|Bolt|1|5|10; Plant|Bolt|2|15|10"
    assert read(Demand=demand.format("day")) == read()
    assert "not a rate" in refusal(Demand=demand.format("month"))


def test_a_recipe_is_converted_for_its_input_and_its_product():
    case = read(Products="Product|Unit; Bolt|kg; Steel|t", Recipes="Product|Input|Quantity (kg/t); Bolt|Steel|500")
    assert case.recipes["Bolt"][0].quantity == 0.0005


@pytest.mark.parametrize("value", ["36 h", "1.5 days", timedelta(hours=36)])
def test_a_time_with_its_own_unit(value):
    modes = rows(["Line", "Mode", "Setup time", "Cleanup time"], ["Press", "Bolt", value, time(6)])
    mode = read(Settings=settings(Time_unit="Days"), Modes=modes).mode("Press", "Bolt", 0)
    assert (mode.setup_time, mode.cleanup_time) == (1.5, 0.25)


def loans(header, *rates):
    return rows(["Loan", "Term", header, "Rate per"], *([f"L{n}", 1, rate, "term"] for n, rate in enumerate(rates)))


@pytest.mark.parametrize("rates", [(5,), ("5%",), (Percent(0.05),), ("5", 0.5)])
def test_percent_in_a_header(rates):
    assert read(Loans=loans("Rate (%)", *rates)).loans["L0"].growth == approx(1.05)


def test_percent_in_a_header_that_leaves_doubt():
    assert "could mean 0.05% or 5%" in refusal(Loans=loans("Rate %", 0.05))
    assert "Rate per is term" in refusal(Loans=loans("Rate (% p.a.)", 5))


def test_settings_take_units_and_text():
    given = {"Currency": "EUR", "Opening cash (kEUR)": "1,5", "Time limit": "2 min", "Gap (%)": 1}
    case = read(Settings=settings(**given))
    assert (case.cash.opening, case.settings.time_limit, case.settings.gap) == (1500, 120, 0.01)
    assert "For 5%, type 0.05" in refusal(Settings=settings(Gap=5))


def test_a_holding_cost_in_percent_gives_a_warning():
    [warning] = read(Stock=rows(["Site", "Product", "Holding cost"], ["Plant", "Bolt", Percent(0.2)])).warnings
    assert "not as a share" in warning.message


def test_a_dash_in_a_row_for_one_period_is_refused():
    sheet = "Line|Product|Rate|Unit cost|Period; Press|Bolt|10|2|; Press|Bolt|10|-|2"
    assert refusal(Production=sheet).startswith("Production!D3: A dash could mean")
