"""Users' own sheets that bear the name of one of ours."""

import pytest

from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.io.load import build_case
from scplan_xl.io.parse.tidy import tidy_tables

from .support import bare, book, read, refusal, told

OWN = "Kept by Ann; Who|What|Hours; Ann|Call the bank|7.5"
SPARE = [name for name, sheet in SHEETS.items() if name not in (*book(), "Settings")]


@pytest.mark.parametrize("name", SPARE)
def test_a_sheet_with_none_of_the_headers_is_left_alone(name):
    case = read(**{name: OWN})
    assert bare(case) == read()
    expected = [] if SHEETS[name].asks else [f"{name}!A1: This sheet is not read"]
    assert [warning.partition(",")[0] for warning in told(case.warnings)] == expected
    assert name not in [title for title, _, _ in tidy_tables(book(**{name: OWN}))]


def test_a_to_do_list_is_left_alone():
    assert bare(read(Tasks="Task|Owner|Status; Call the bank|Ann|open")) == read()


@pytest.mark.parametrize(
    "sheets",
    [
        {"Supply": "Bought in; Plant|Bolt|5|3"},
        {"Products": "Bolt|box"},
        {"Demand": OWN},
        {"Settings": "Time unit|week"},
    ],
)
def test_input_that_has_lost_its_header_is_refused(sheets):
    assert "No header row" in refusal(**sheets)


def test_a_table_with_figures_under_other_headers_is_refused():
    with pytest.raises(ValueError, match="Term is missing"):
        build_case(book(Loans="Loan|Days|Interest; Bank|30|0.05"))


def test_a_wide_table_needs_no_header_but_its_periods():
    assert read(Cash_flows="Overheads|by month; Item|1|2; Rent|-5|-6").cash


@pytest.mark.parametrize(
    "supply",
    ["Unit cost|Unit cost (EUR); Plant|Bolt||3", "Unit cost|Unit cots; Plant|Bolt||3", "Max|Price; Plant|Bolt||3"],
)
def test_a_column_that_may_be_meant_for_ours_is_not_skipped_in_silence(supply):
    [warning] = told(read(Supply=f"Site|Product|{supply}").warnings)
    assert warning.startswith("Supply!D1: The column")
    assert "Unit cost" in warning.partition("is not read")[2]
