"""A filled cell that the chosen planner cannot honour is an error."""

import pytest

from scplan_xl.data.build import with_flags
from scplan_xl.problems import InvalidInput
from tests.support import PRESS, case_of, problems_of

EVENTS = {"Settings": "Setting|Value; Planner|events"}
RATES = {"Settings": "Setting|Value; Planner|rates"}


@pytest.mark.parametrize(
    ("sheets", "place", "saying"),
    [
        (PRESS | {"Settings": "Setting|Value; Cash carry-over|no"}, "Settings!B2", "set Planner to events"),
        (PRESS | {"Sites": "Site|Latest; Plant|4"}, "Sites!B2", "the column Latest"),
        (EVENTS | {"Storage": "Site|Store|Product|Capacity; Plant|T1|Bolt|5"}, "Storage!A2", "the Storage sheet"),
        (RATES | {"Loans": "Loan|Term|Rate; Bank|1|0.1"}, "Loans!A2", "set Planner to periods"),
    ],
)
def test_what_the_planner_cannot_honour_is_refused(sheets, place, saying):
    [problem] = [problem for problem in problems_of((1, 1), **sheets) if "cannot honour" in problem.message]
    assert f"{problem.sheet}!{problem.cell}" == place
    assert saying in problem.message


def test_a_cell_that_spells_out_its_blank_is_harmless():
    settings = "Setting|Value; Cash carry-over|yes; Goods may wait|no"
    assert case_of((1, 1), **PRESS, Settings=settings).warnings == ()


def test_an_objective_flag_is_checked_against_the_planner():
    with pytest.raises(InvalidInput, match="rates planner cannot aim at volume"):
        with_flags(case_of(**RATES), objective="volume")
