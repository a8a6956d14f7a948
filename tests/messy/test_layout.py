"""Titles, totals, notes, merged cells and hidden rows."""

import pytest

from scplan_xl.data.grid import Merge, Uncalculated

from .support import bare, read, refusal, rows, told

HEADER = ["Site", "Product", "Period", "Quantity", "Price"]
ONE, TWO = ["Plant", "Bolt", 1, 5, 10], ["Plant", "Bolt", 2, 15, 10]


@pytest.mark.parametrize(
    "extra",
    [
        [["Total", None, None, 20]],
        [[None, None, None, 20]],
        [["Plant", "Bolt Total", None, 20], ["Plant Total", None, None, 20], ["Grand Total", None, None, 20]],
        [["Plant", "Bolt", "Total", 20, 10]],
        [["", "", None, 0, 0]],
        [["Summe", None, None, 999]],
        [["TOTAL:", None, None, Uncalculated()]],
        [[None, None, None, 20, None, "Total"]],
        [[], ["Source: SAP, run of 3 May"], ["* prices are net"]],
        [["-----"] * 5, HEADER],
    ],
)
def test_totals_and_notes_below_a_table(extra):
    assert read(Demand=rows(HEADER, ONE, TWO, *extra)) == read()


@pytest.mark.parametrize(
    "sheets",
    [
        {"Periods": "Period|Length; 1|1; 2|1; Total|2"},
        {"Products": "Product|Unit; Bolt|box; Total; Note: agreed with sales"},
        {"Sites": "Site; Plant; This list is kept by the plant office"},
        {"Settings": "Setting|Value; Note: ask before changing"},
        {"Demand": "Site|Product|Price|1|2|Total; Plant|Bolt|10|5|15|20; Plant|Total||5|15|20; Total|||5|15|20"},
    ],
)
def test_totals_and_notes_in_lists_and_wide_tables(sheets):
    assert read(**sheets) == read()


def test_a_product_may_be_called_total():
    case = read(
        Products="Product; Bolt; Total",
        Supply="Site|Product; Plant|Total",
        Demand="Site|Product|Period|Quantity; Plant|Bolt|1|5; Plant|Total|1|5; Total|||10",
    )
    assert ([row.product for row in case.demand], case.warnings) == (["Bolt", "Total"], ())


def test_a_supplier_may_be_called_total_unless_its_row_adds_up():
    supply = "Site|Product|Supplier|Max; Plant|Bolt|A|3; Plant|Bolt|B|4; Plant|Bolt|Total|{}"
    kept, dropped = read(Supply=supply.format(9)), read(Supply=supply.format(7))
    assert {offer.supplier for offer in kept.supply.values()} == {"A", "B", "Total"}
    assert {offer.supplier for offer in dropped.supply.values()} == {"A", "B"}
    assert [warning.cell for warning in (*kept.warnings, *dropped.warnings)] == ["C4", "C4"]


def test_a_name_or_remark_with_total_in_it_is_data_even_if_it_adds_up():
    top = "Site|Product|Period|Quantity|Customer|Remark; Plant|Bolt|1|5|A; Plant|Bolt|1|5|B; Plant|Bolt|1|10|"
    for end in ("Total Energies", "C|total as agreed"):
        case = read(Demand=top + end)
        assert (len(case.demand), len(case.warnings)) == (3, 1)


def test_a_subtotal_that_only_the_users_column_marks_is_not_paid_twice():
    case = read(Cash_flows="What|Period|Amount; Rent|1|-3; Tax|1|-4; Subtotal|1|-7")
    assert case.cash.flows == (-7, 0)


@pytest.mark.parametrize(
    ("sheets", "start"),
    [
        ({"Demand": rows(HEADER, ONE, ["Plant", "Total care", 2, 7, 10])}, 'Demand!B3: "Total care" is not listed'),
        ({"Demand": rows(HEADER, ONE, [None, "Bolt", 2, 15, 10])}, "Demand!A3: Site is blank"),
        ({"Lines": "Line|Site; Press|Plant; Lathe"}, "Lines!B3: Site is blank"),
        ({"Lines": rows(["Line", "Site"], ["Lathe", "Plant"], [], ["Press"])}, "Lines!B4: Site is blank"),
    ],
)
def test_a_faulty_row_is_no_total_or_note(sheets, start):
    assert refusal(**sheets).startswith(start)


def test_a_heading_between_rows_gives_a_warning():
    case = read(Demand=rows(HEADER, ["North"], ONE, TWO))
    assert bare(case) == read()
    assert told(case.warnings)[0].startswith("Demand!A2: This row is taken for a note")


def test_merged_names_and_prices_hold_for_each_row():
    merged = [Merge(1, 0, 1, 4), Merge(3, 0, 5, 0), Merge(3, 1, 4, 1), Merge(3, 4, 4, 4)]
    assert read(Demand=rows(["Forecast"], HEADER, ONE, [None, None, 2, 15], [], merged=merged)) == read()


def test_a_header_of_two_rows():
    merged = [Merge(1, 0, 2, 0), Merge(1, 1, 2, 1), Merge(1, 2, 2, 2), Merge(1, 3, 1, 4)]
    top = ["Site", "Product", "Price", "Quantity"], [None, None, None, 1, 2]
    assert read(Demand=rows(*top, ["Plant", "Bolt", 10, 5, 15], merged=merged)) == read()


def test_a_caption_gives_the_unit_of_a_wide_table():
    demand = rows([None, None, "Quantity (kg)"], ["Site", "Product", 1, 2], ["Plant", "Bolt", 5000, 15000])
    assert [row.quantity for row in read(Products="Product|Unit; Bolt|t", Demand=demand).demand] == [5, 15]


def test_a_row_of_data_is_no_wide_header():
    assert "No header row" in refusal(Cash_flows="1|-5; 2|-7")


def test_a_merged_amount_is_refused():
    down = rows(HEADER, ONE, ["Plant", "Bolt", 2, None, 10], merged=[Merge(2, 3, 3, 3)])
    across = rows(["Site", "Product", 1, 2], ["Plant", "Bolt", 20], merged=[Merge(2, 2, 2, 3)])
    assert refusal(Demand=down).startswith("Demand!D2: This cell is merged")
    assert refusal(Demand=across).startswith("Demand!C2: This cell is merged")


@pytest.mark.parametrize(
    ("sheets", "start"),
    [
        ({"Demand": rows(HEADER, ONE, TWO, hidden_rows=[3, 9])}, "Demand!A3: Hidden and filtered rows are planned"),
        ({"Demand": rows(["All figures in thousands"], HEADER, ONE, TWO)}, 'Demand!A1: This says "thousands"'),
        ({"Stock": "Site|Product||Holding cost; Plant|Bolt|4|1"}, "Stock!C1: This column has numbers but no header"),
        ({"Lanes_2027": "From|To"}, 'Lanes 2027!A1: This sheet is not read. Did you mean to name it "Lanes"?'),
    ],
)
def test_what_is_read_as_it_stands_but_may_surprise(sheets, start):
    case = read(**sheets)
    assert bare(case) == read()
    [warning] = told(case.warnings)
    assert warning.startswith(start)


def test_other_sheets_may_be_wide():
    wide = read(Cash_flows="What|1|2; Rent|-3|-3; Tax||-4; Total|-3|-7", Downtime="Line|1|2; Press||0.5")
    assert (wide.cash.flows, wide.lines["Press"].downtime) == ((-3, -7), (0, 0.5))


def test_a_table_may_be_wide_beside_the_templates_empty_columns():
    assert read(Cash_flows="Period|Amount|1|2; ||-3|-4").cash.flows == (-3, -4)
