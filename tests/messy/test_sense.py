"""Goods from nothing, profit without end, and sizes that are likely slips."""

import pytest

from scplan_xl.optimizing.unbounded import refuse_unbounded
from scplan_xl.problems import InvalidInput

from .support import read, refusal, settings, told


def making(recipes):
    return {
        "Products": "Product",
        "Production": "Line|Product|Rate; Press|Bolt|10; Press|A|10; Press|B|10",
        "Recipes": f"Product|Input|Quantity; {recipes}",
    }


@pytest.mark.parametrize(
    "recipes",
    [
        "A|B|0.5; B|A|1",
        "A|B|1000000; B|A|0.0000009",
        "A|B|1; B|Bolt|3; Bolt|A|0.3",
        "A|B|1; A|Bolt|1; B|A|0.4; Bolt|A|0.5",
        "A|B|1; A|Slag|-0.6; B|A|2; Bolt|Slag|1; Bolt|B|-1",
    ],
)
def test_a_loop_that_gains_is_refused(recipes):
    problem = refusal(**making(recipes))
    assert problem.startswith("Recipes!C")
    assert "goods come from nothing" in problem


@pytest.mark.parametrize(
    "recipes",
    [
        "A|B|1; B|A|1",
        "A|B|12; B|A|0.0833",
        "A|B|1.1; B|A|1",
        "A|B|1; A|Bolt|1; B|A|0.6; Bolt|A|0.5",
        "A|B|0.1; A|Water|1; B|A|1",
        "Bolt|A|2; Bolt|Dirty|-2; A|Dirty|1",
    ],
)
def test_a_loop_that_loses_keeps_or_is_fed_from_outside_is_taken(recipes):
    assert read(**making(recipes)).recipes


def test_a_task_that_yields_more_of_its_own_input_is_refused():
    def tasks(out):
        return {
            "Lines": "Line|Site|Kind; Press|Plant|; Vat|Plant|batch",
            "Tasks": "Task|Line|Duration|Max; Rework|Vat|1|5",
            "Task_materials": f"Task|Product|In|Out; Rework|Bolt|1|{out}",
        }

    assert refusal(**tasks(1.2)).startswith("Task materials!C2: Going round Bolt → Bolt")
    read(**tasks(1))


def test_endless_profit_is_found_without_planning_unless_something_limits_it():
    sheets = {
        "Sites": "Site; Plant; Port",
        "Supply": "Site|Product|Unit cost; Port|Bolt|3",
        "Stock": "Site|Product|Final value; Plant|Bolt|4",
    }
    with pytest.raises(InvalidInput, match="Stock!C2: Bolt is worth more"):
        refuse_unbounded(read(**sheets, Lanes="From|To; Port|Plant"))
    refuse_unbounded(read(**sheets, Lanes="From|To|Max; Port|Plant|50"))


def test_sizes_that_are_likely_slips():
    [warning] = told(read(Stock="Site|Product|Max; Plant|Bolt|1e12").warnings)
    assert warning.startswith("Stock!C2: Max is 1e+12")
    assert warning.endswith("leave the cell blank.")
    assert told(read(Settings=settings(Gap=1)).warnings) == ["Settings!B2: Gap is 100%. For 1%, type 0.01."]


def test_endless_salvage_is_found_without_planning():
    supply = "Site|Product|Unit cost; Plant|Bolt|3"
    with pytest.raises(InvalidInput, match="Disposal!C2: Bolt fetches more"):
        refuse_unbounded(read(Supply=supply, Disposal="Site|Product|Salvage price; Plant|Bolt|4"))
    refuse_unbounded(read(Supply=supply, Disposal="Site|Product|Salvage price|Unit cost; Plant|Bolt|4|2"))


def test_shares_typed_as_percent_get_one_warning():
    def points(low, high):
        return read(Price_points=f"Site|Product|Price|Share; Plant|Bolt|8|{low}; Plant|Bolt|12|{high}").warnings

    assert told(points(120, 80)) == ["Price points!D2: Share is 12000%. For 120%, type 1.2."]
    assert not points(2.5, 0.8)
