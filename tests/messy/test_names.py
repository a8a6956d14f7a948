"""Codes, names and periods that are spelled differently from sheet to sheet."""

from datetime import date, datetime

import pytest

from scplan_xl.data.grid import Uncalculated, formatted
from scplan_xl.data.references import spelling

from .support import read, refusal, rows, settings, told


def selling(product, listed):
    return {
        "Products": rows(["Product"], ["Bolt"], *([name] for name in listed)),
        "Supply": rows(["Site", "Product"], *(["Plant", name] for name in listed)),
        "Demand": rows(["Site", "Product", "Period", "Quantity"], ["Plant", product, 1, 5]),
    }


@pytest.mark.parametrize(
    ("cell", "listed"),
    [
        (42, "0042"),
        ("1001.0", "1001"),
        ("000000000000001001", "1001"),
        ("m8 NUT", "M8nut"),
        ("\u200bA\u00a0–\u00a01", "A-1"),
        ("СОЛЬ", "Соль"),
        ("ﾎﾞﾙﾄ１", "ボルト1"),
        ("Cafe\u0301", "Café"),
    ],
)
def test_a_name_finds_its_listed_spelling(cell, listed):
    case = read(**selling(cell, [listed]))
    assert (case.demand[0].product, case.warnings) == (listed, ())


def test_codes_that_differ_only_in_zeros_stay_apart():
    both = ["0042", "42"]
    for cell, name in (("0042", "0042"), ("42", "42"), (formatted(42, "0000"), "0042")):
        case = read(**selling(cell, both))
        assert (case.demand[0].product, case.warnings) == (name, ())
    assert 'also has "0042"' in told(read(**selling(42, both)).warnings)[0]
    assert 'could be "0042" or "042"' in refusal(**selling(42, ["0042", "042"]))


def test_without_a_list_a_code_keeps_its_zeros():
    case = read(**selling(42, ["0042"]) | {"Products": "Product"})
    assert (set(case.products), case.demand[0].product) == ({"Bolt", "0042"}, "0042")
    case = read(**selling("42", ["0042", "42"]) | {"Products": "Product"})
    assert set(case.products) == {"Bolt", "0042", "42"}
    assert "count as two names" in told(case.warnings)[0]


def dated(periods, *cells, **facts):
    return {
        "Periods": rows(["Period", "Length"], *([period, 30] for period in periods), **facts),
        "Demand": rows(["Site", "Product", "Period", "Quantity"], *(["Plant", "Bolt", c, 5] for c in cells), **facts),
    }


MONTHS = [date(2027, 2, 1), date(2027, 3, 1), date(2027, 4, 1)]


@pytest.mark.parametrize(
    "cell",
    [
        *(46447, "46447", 202703, 20270301, datetime(2027, 3, 1), "2027-03-01T00:00:00", "2027/3/1", "01.03.2027"),
        *("1/3/27", "3/1/2027", "1-Mar-27", "March 1st, 2027", "Mon 1 March 2027", "2027年3月1日", "2027-03"),
        *("03/2027", "Mar-27", "März 2027", "mars 2027", "2027M03", "March"),
    ],
)
def test_a_period_in_another_spelling(cell):
    assert read(**dated(MONTHS, cell)).demand[0].period == 1
    wide = rows(["Site", "Product", cell], ["Plant", "Bolt", 5])
    assert read(**dated(MONTHS) | {"Demand": wide}).demand[0].period == 1


@pytest.mark.parametrize(
    ("periods", "cell"),
    [
        (["Feb 2027", "Mar 2027"], date(2027, 3, 1)),
        (["Feb 2027", "Mar 2027"], date(2027, 3, 31)),
        ([date(2027, 2, 28), date(2027, 3, 31)], "Mar 2027"),
        (["2027-W01", "2027-W02"], "KW 2/2027"),
        ([date(2027, 1, 4), date(2027, 1, 11)], "2027-W02"),
        (["Q1 2027", "Q2 2027"], "2027-Q2"),
        (["Feb", "Mar"], "March"),
        (["01", "02"], 2),
        (["03/04", "04/03"], "04/03"),
    ],
)
def test_periods_keep_their_names(periods, cell):
    case = read(**dated(periods, cell))
    assert (case.demand[0].period, case.calendar.names) == (1, tuple(map(str, periods)))


@pytest.mark.parametrize(
    ("periods", "cell"),
    [
        (["Feb 2027", "Mar 2027"], date(2027, 3, 15)),
        ([date(2027, 2, 22), date(2027, 3, 1)], "Mar 2027"),
        (MONTHS, 3),
        (["1.1", "1.2"], "2.1"),
    ],
)
def test_a_part_of_a_period_is_not_that_period(periods, cell):
    assert "not listed in Periods" in refusal(**dated(periods, cell))


def test_serial_numbers_follow_the_date_system():
    for serials, date1904 in (([46419, 46447], False), ([44957, 44985], True)):
        case = read(**dated(serials, date(2027, 3, 1), serials[0], date1904=date1904))
        assert (case.calendar.start, [row.period for row in case.demand]) == (datetime(2027, 2, 1), [1, 0])


def test_day_and_month_need_a_proof_where_both_orders_are_periods():
    periods = [date(2027, 3, 4), date(2027, 4, 3), date(2027, 4, 30)]
    for cell in ("03/04/2027", "03/04"):
        assert refusal(**dated(periods, cell)).startswith(f'Demand!C2: "{cell}" could be the period')
    assert read(**dated(periods, "03/04/2027", "30/04/2027")).demand[0].period == 1
    assert read(**dated(periods, "03/04/2027", "04/30/2027")).demand[0].period == 0
    case = read(**dated(periods, "30/04/2027"), Settings=settings(Start="04/03/2027"))
    assert case.calendar.start == datetime(2027, 3, 4)


def test_a_date_that_only_the_periods_settle_gives_a_warning():
    assert "Demand!C2: Dates here could have the day" in told(read(**dated(MONTHS, "03/01/2027")).warnings)[0]


def test_a_period_header_that_was_never_calculated_is_refused():
    wide = rows(["Site", "Product", 1, Uncalculated()], ["Plant", "Bolt", 5, 15])
    assert refusal(Demand=wide).startswith("Demand!D1: This formula has never been calculated")


@pytest.mark.parametrize(
    ("cell", "answer"), [("Ja", True), ("OUI", True), ("✓", True), (True, True), ("Nein", False), (0, False)]
)
def test_yes_and_no(cell, answer):
    assert read(Customers=rows(["Customer", "Single origin"], ["A", cell])).customers["A"].single_origin is answer


def test_spelling():
    assert [spelling(cell, ["0042", "2027-03-01"]) for cell in (42, "1 Mar 2027", "43")] == ["0042", "2027-03-01", None]
